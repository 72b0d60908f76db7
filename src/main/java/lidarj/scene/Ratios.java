package lidarj.scene;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.core.util.Reading;
import lidarj.scene.noise.Noise;

/** Each profile's signal over that of molecules, cell by cell: the image that the scene reads. */
final class Ratios {
  /** In m. What shows after more noise than this is cut off from the signal before. */
  private static final double LONGEST_PAUSE = 2000;

  /** A background is usually the mean of this share of the bins. */
  private static final double BACKGROUND_SHARE = 0.1;

  final Beam beam;
  final Noise noise;
  private final double[][] byProfile;
  private final double[][] variances;

  /** For each profile, whether any cell has no sample. */
  private final boolean[] gappy;

  /** For each cell, the variance of its ratio when that of a bin's received power is 1. */
  private final double[] unitVariance;

  private final double[] power;

  /** The variance of the background that was taken from a profile, over that of one bin. */
  private final double backgroundShare;

  Ratios(LidarImage signal, Beam beam, Noise noise) {
    this.beam = beam;
    this.noise = noise;
    this.byProfile = new double[signal.profiles()][beam.size];
    this.variances = new double[signal.profiles()][];
    this.gappy = new boolean[signal.profiles()];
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
    return variances[profile][cell];
  }

  /** One profile, in a trace that is reused. */
  Trace fill(Trace trace, int profile) {
    return trace.load(byProfile[profile], variances[profile]);
  }

  /** The same with the noise that it would have if it were like a mean of profiles. */
  Trace fillLike(Trace trace, int profile, Trace mean) {
    double[] brighter = byProfile[profile].clone();
    for (int cell = 0; cell < beam.size; cell++) {
      brighter[cell] =
          Double.isNaN(mean.ratio(cell))
              ? brighter[cell]
              : Math.max(brighter[cell], mean.ratio(cell));
    }
    return trace.load(byProfile[profile], noise.ofMeans(profile, brighter, power, unitVariance));
  }

  /** The mean of some profiles, each up to its own first cell that is not to count. */
  Trace pool(int[] profiles, IntUnaryOperator ceiling) {
    double[] sums = new double[beam.size];
    double[] summedVariances = new double[beam.size];
    int[] ends = new int[beam.size + 1];
    int[] missing = new int[beam.size];
    for (int profile : profiles) {
      int end = ceiling.applyAsInt(profile);
      ends[end]++;
      if (!gappy[profile]) {
        add(byProfile[profile], end, sums);
        add(variances[profile], end, summedVariances);
        continue;
      }
      for (int cell = 0; cell < end; cell++) {
        boolean present = !Double.isNaN(byProfile[profile][cell]);
        sums[cell] += present ? byProfile[profile][cell] : 0;
        summedVariances[cell] += present ? variances[profile][cell] : 0;
        missing[cell] += present ? 0 : 1;
      }
    }
    for (int cell = 0, open = profiles.length; cell < beam.size; cell++) {
      open -= ends[cell];
      double count = open - missing[cell];
      sums[cell] /= count;
      summedVariances[cell] /= count * count;
    }
    return new Trace(beam).load(sums, summedVariances);
  }

  private static void add(double[] values, int end, double[] sums) {
    for (int cell = 0; cell < end; cell++) {
      sums[cell] += values[cell];
    }
  }

  /** A profile's summed signal over the summed molecular one, with the background's error too. */
  Reading over(int profile, Bins cells) {
    double sum = 0;
    double variance = 0;
    double total = 0;
    double ofBackground = 0;
    for (int cell = cells.first(); cell <= cells.last(); cell++) {
      if (!Double.isNaN(byProfile[profile][cell])) {
        double weight = beam.weight[cell];
        sum += weight * byProfile[profile][cell];
        variance += weight * weight * variance(profile, cell);
        total += weight;
        ofBackground += beam.count(cell) * beam.range[cell] * beam.range[cell];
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
    for (int p = strip.first(); p < strip.end(); p++) {
      variances[p] = noise.ofMeans(p, byProfile[p], power, unitVariance);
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
      if (counts[j] < bins.count() || !Double.isFinite(byProfile[strip.first() + j][cell])) {
        byProfile[strip.first() + j][cell] = sums[j] / counts[j] / beam.molecular[cell];
        gappy[strip.first() + j] |= counts[j] == 0;
      }
    }
  }
}
