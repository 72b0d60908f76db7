package lidarj.inversion.raman;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Strip;

/**
 * Reads a strip of a weighted signal row by row, with a value in every bin. A gap is bridged by a
 * straight line, and each profile continues beyond its ends with the decay that it has there.
 */
final class FilledRows {
  private final Rows rows;
  private final Samples samples;
  private final Strip strip;
  private final double[] weights;
  private final Bins measured;
  private final int reach;
  private final float[] nothing;
  private final Filling[] fillings;

  /** What stands in for a run of missing samples. */
  private record Filling(Bins bins, IntToDoubleFunction value) {}

  /**
   * Prepares to read a strip.
   *
   * @param weights a factor for each bin after the shot
   * @param reach how many bins a profile continues beyond each end, after which it is zero
   */
  FilledRows(LidarImage signal, Strip strip, double[] weights, int reach) {
    this.rows = new Rows(signal, strip);
    this.samples = new Samples(signal);
    this.strip = strip;
    this.weights = weights;
    this.measured = signal.geometry().afterShot();
    this.reach = reach;
    this.nothing = new float[strip.width()];
    this.fillings = new Filling[strip.width()];
    Arrays.fill(nothing, Float.NaN);
    Arrays.fill(fillings, new Filling(Bins.NONE, bin -> 0));
  }

  /** Fills a row with the values in a bin, which may lie outside the image. */
  void read(int bin, double[] row) {
    boolean inside = measured.contains(bin);
    float[] raw = inside ? rows.read(bin) : nothing;
    double weight = inside ? weights[bin] : 0;
    for (int j = weigh(raw, weight, 0, row); j < row.length; j = weigh(raw, weight, j + 1, row)) {
      row[j] = fill(j, bin);
    }
  }

  /** Weighs samples up to the next missing one, whose column it returns. */
  private static int weigh(float[] raw, double weight, int column, double[] row) {
    int j = column;
    while (j < row.length && Float.isFinite(raw[j])) {
      row[j] = raw[j] * weight;
      j++;
    }
    return j;
  }

  private double fill(int column, int bin) {
    if (!fillings[column].bins().contains(bin)) {
      fillings[column] = fillingAround(strip.first() + column, bin);
    }
    return fillings[column].value().applyAsDouble(bin);
  }

  private Filling fillingAround(int profile, int bin) {
    int near = nextPresent(profile, Math.min(bin, measured.last()), -1);
    int far = nextPresent(profile, Math.max(bin, measured.first()), 1);
    boolean hasNear = measured.contains(near);
    boolean hasFar = measured.contains(far);
    Bins gap =
        new Bins(hasNear ? near + 1 : Integer.MIN_VALUE, hasFar ? far - 1 : Integer.MAX_VALUE);
    if (hasNear && hasFar) {
      return new Filling(gap, line(profile, near, far));
    }
    if (hasNear) {
      return new Filling(gap, continuation(profile, near, 1));
    }
    return new Filling(gap, hasFar ? continuation(profile, far, -1) : at -> 0);
  }

  private IntToDoubleFunction line(int profile, int near, int far) {
    double start = value(profile, near);
    double step = far > near ? (value(profile, far) - start) / (far - near) : 0;
    return bin -> start + step * (bin - near);
  }

  /** The exponential through the means of the two runs of bins before an end. */
  private IntToDoubleFunction continuation(int profile, int end, int outward) {
    int otherEnd = nextPresent(profile, outward > 0 ? measured.first() : measured.last(), outward);
    int run = Math.min(reach, (Math.abs(end - otherEnd) + 1) / 2);
    double outer = mean(profile, end, -outward, run);
    double inner = mean(profile, end - outward * run, -outward, run);
    double rate = outer > 0 && inner > 0 ? Math.log(outer / inner) / run : 0;
    double atEnd = rate == 0 ? outer : outer * run * Math.expm1(-rate) / Math.expm1(-rate * run);
    return bin -> Math.abs(bin - end) > reach ? 0 : atEnd * Math.exp(rate * Math.abs(bin - end));
  }

  private double mean(int profile, int start, int step, int count) {
    double sum = 0;
    for (int i = 0, bin = start; i < count; i++, bin += step) {
      sum +=
          line(profile, nextPresent(profile, bin, -1), nextPresent(profile, bin, 1))
              .applyAsDouble(bin);
    }
    return sum / count;
  }

  private int nextPresent(int profile, int start, int step) {
    int bin = start;
    while (measured.contains(bin) && !Float.isFinite(samples.at(profile, bin))) {
      bin += step;
    }
    return bin;
  }

  private double value(int profile, int bin) {
    return samples.at(profile, bin) * weights[bin];
  }
}
