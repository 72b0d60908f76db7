package lidarj.scene;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;

/** Each profile's signal over that of molecules, cell by cell: the image that the scene reads. */
final class Ratios {
  /** In m. What shows after more noise than this is cut off from the signal before. */
  private static final double LONGEST_PAUSE = 2000;

  /** A background is usually the mean of this share of the bins. */
  private static final double BACKGROUND_SHARE = 0.1;

  final Beam beam;
  final Noise noise;
  private final double[][] byProfile;

  /** For each cell, the variance of its ratio when that of a bin's received power is 1. */
  private final double[] unitVariance;

  private final double[] power;

  /** The variance of the background that was taken from a profile, over that of one bin. */
  private final double backgroundShare;

  Ratios(LidarImage signal, Beam beam, Noise noise) {
    this.beam = beam;
    this.noise = noise;
    this.byProfile = new double[signal.profiles()][beam.size];
    this.power = IntStream.range(0, beam.size).mapToDouble(beam::power).toArray();
    boolean subtracted = signal.seriesNames().contains(LidarImage.BACKGROUND);
    this.backgroundShare =
        subtracted ? noise.correlatedBins() / (BACKGROUND_SHARE * signal.bins()) : 0;
    this.unitVariance = new double[beam.size];
    for (int cell = 0; cell < beam.size; cell++) {
      Bins bins = beam.bins(cell, cell);
      unitVariance[cell] =
          noise.shape((bins.first() + bins.last()) / 2)
              * noise.correlatedBins()
              / (bins.count() * power[cell] * power[cell]);
    }
    double[] correction = Signals.rangeCorrection(signal);
    Strip.forEach(signal.profiles(), strip -> measure(signal, correction, strip));
  }

  int profiles() {
    return byProfile.length;
  }

  /** NaN where a cell has no sample. */
  double at(int profile, int cell) {
    return byProfile[profile][cell];
  }

  double variance(int profile, int cell) {
    return variance(profile, cell, byProfile[profile][cell]);
  }

  private double variance(int profile, int cell, double ratio) {
    return unitVariance[cell] * noise.atLeastFar(profile, ratio * power[cell]);
  }

  /** One profile, in a trace that is reused. */
  Trace fill(Trace trace, int profile) {
    double[] ratios = byProfile[profile];
    for (int cell = 0; cell < beam.size; cell++) {
      // A cell that is dark by chance is no surer than its neighbours.
      double before = ratios[Math.max(0, cell - 1)];
      double after = ratios[Math.min(beam.size - 1, cell + 1)];
      double around = before < after ? before : after;
      trace.set(
          cell,
          ratios[cell],
          variance(profile, cell, around > ratios[cell] ? around : ratios[cell]));
    }
    return trace;
  }

  /** The same with the noise that it would have if it were like a mean of profiles. */
  Trace fillLike(Trace trace, int profile, Trace mean) {
    for (int cell = 0; cell < beam.size; cell++) {
      double ratio = byProfile[profile][cell];
      trace.set(
          cell,
          ratio,
          variance(profile, cell, mean.ratio(cell) > ratio ? mean.ratio(cell) : ratio));
    }
    return trace;
  }

  /** The mean of some profiles, each up to its own first cell that is not to count. */
  Trace pool(int[] profiles, IntUnaryOperator ceiling) {
    double[] sums = new double[beam.size];
    double[] variances = new double[beam.size];
    int[] counts = new int[beam.size];
    for (int profile : profiles) {
      for (int cell = 0, end = ceiling.applyAsInt(profile); cell < end; cell++) {
        if (!Double.isNaN(byProfile[profile][cell])) {
          sums[cell] += byProfile[profile][cell];
          variances[cell] += variance(profile, cell);
          counts[cell]++;
        }
      }
    }
    Trace trace = new Trace(beam);
    for (int cell = 0; cell < beam.size; cell++) {
      trace.set(cell, sums[cell] / counts[cell], variances[cell] / counts[cell] / counts[cell]);
    }
    return trace;
  }

  /** A profile's summed signal over the summed molecular one, with the background's error too. */
  Reading over(int profile, Bins cells) {
    double sum = 0;
    double variance = 0;
    double total = 0;
    double ofBackground = 0;
    for (int cell = cells.first(); cell <= cells.last(); cell++) {
      if (!Double.isNaN(byProfile[profile][cell])) {
        double weight = beam.molecular[cell] * beam.count(cell);
        sum += weight * byProfile[profile][cell];
        variance += weight * weight * variance(profile, cell);
        total += weight;
        ofBackground += weight / power[cell];
      }
    }
    variance += ofBackground * ofBackground * backgroundShare * noise.atLeastFar(profile, 0);
    return new Reading(sum / total, Math.sqrt(variance) / total);
  }

  /**
   * The last of some cells that shows signal, or the one before them. The signal may pause, but
   * what follows a pause must be sure.
   */
  int lastSignal(int profile, Bins cells) {
    int last = cells.first() - 1;
    for (int cell = cells.first(); cell <= cells.last(); cell++) {
      if (last >= cells.first() && beam.range[cell] - beam.range[last] > LONGEST_PAUSE) {
        break;
      }
      double ratio = at(profile, cell);
      double needed = cell == last + 1 && cell > cells.first() ? 1 : Reading.SURE;
      if (ratio > 0 && ratio * ratio > needed * needed * variance(profile, cell)) {
        last = cell;
      }
    }
    return last;
  }

  private void measure(LidarImage signal, double[] correction, Strip strip) {
    Rows rows = new Rows(signal, strip);
    float[] sums = new float[strip.width()];
    for (int cell = 0; cell < beam.size; cell++) {
      Bins bins = beam.bins(cell, cell);
      double scale = correction[bins.last()];
      Arrays.fill(sums, 0);
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        add(rows.read(bin), (float) (correction[bin] / scale / bins.count()), sums);
      }
      double toRatio = scale / beam.molecular[cell];
      boolean complete = true;
      for (int j = 0; j < sums.length; j++) {
        byProfile[strip.first() + j][cell] = sums[j] * toRatio;
        complete &= Float.isFinite(sums[j]);
      }
      if (!complete) {
        measureAroundGaps(rows, correction, strip, cell);
      }
    }
  }

  private static void add(float[] row, float weight, float[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += row[j] * weight;
    }
  }

  private void measureAroundGaps(Rows rows, double[] correction, Strip strip, int cell) {
    Bins bins = beam.bins(cell, cell);
    double[] sums = new double[strip.width()];
    int[] counts = new int[strip.width()];
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      float[] row = rows.read(bin);
      for (int j = 0; j < row.length; j++) {
        if (Float.isFinite(row[j])) {
          sums[j] += row[j] * correction[bin];
          counts[j]++;
        }
      }
    }
    for (int j = 0; j < sums.length; j++) {
      if (counts[j] < bins.count()) {
        byProfile[strip.first() + j][cell] = sums[j] / counts[j] / beam.molecular[cell];
      }
    }
  }
}
