package lidarj.scene.noise;

import lidarj.core.Bins;
import lidarj.core.util.Statistics;

/**
 * The fourth difference along the beam, which a smooth signal all but cancels. Its samples lie far
 * enough apart to show correlated noise.
 */
final class Roughness {
  private static final double[] DIFFERENCE = {1, -4, 6, -4, 1};

  /** Neighbouring differences share samples, so that this many count as one. */
  private static final double SHARED = 2.7;

  /** The median of a squared standard normal number. */
  private static final double MEDIAN_SQUARE = 0.4549;

  /** A square of more than this many variances is an edge in the sky, not noise. */
  private static final double EDGE = 16;

  /** A signal that changes by this factor within half a difference does not cancel in it. */
  private static final double STEEP = 3;

  private final int lag;
  private final double gain;

  Roughness(Correlation correlation) {
    lag = correlation.apart();
    double sum = 0;
    double independent = 0;
    for (int i = 0; i < DIFFERENCE.length; i++) {
      independent += DIFFERENCE[i] * DIFFERENCE[i];
      for (int j = 0; j < DIFFERENCE.length; j++) {
        sum += DIFFERENCE[i] * DIFFERENCE[j] * correlation.at(Math.abs(i - j) * lag);
      }
    }
    gain = sum / independent;
  }

  /** The bins from one independent difference to the next. */
  int lag() {
    return lag;
  }

  /** The bins on each side that a difference draws on. */
  int margin() {
    return 2 * lag;
  }

  /** The relative error of a variance from the differences in so many bins. */
  double error(double bins) {
    return Math.sqrt(2 * SHARED * lag / bins);
  }

  /** The squared difference around a bin. */
  double square(double[] values, int bin) {
    double difference = difference(values, bin);
    return difference * difference;
  }

  /** Whether the differences in a run keep their sign, as a curve's do and those of noise never. */
  boolean isSmooth(double[] values, Bins run) {
    double sign = run.count() > DIFFERENCE.length * lag ? difference(values, run.first()) : 0;
    int bin = run.first();
    while (sign != 0 && bin <= run.last() && sign * difference(values, bin) > 0) {
      bin++;
    }
    return sign != 0 && bin > run.last();
  }

  private double difference(double[] values, int bin) {
    return values[bin - 2 * lag]
        + values[bin + 2 * lag]
        - 4 * (values[bin - lag] + values[bin + lag])
        + 6 * values[bin];
  }

  /** Whether positive values change so little around a bin that their difference is noise. */
  boolean isGentle(double[] values, int bin) {
    double before = values[bin - 2 * lag] / values[bin];
    double after = values[bin + 2 * lag] / values[bin];
    return Math.max(before, after) < STEEP && Math.min(before, after) > 1 / STEEP;
  }

  /** What that square is on average, for samples with these variances. */
  double expected(double[] variances, int bin) {
    return gain
        * (variances[bin - 2 * lag]
            + variances[bin + 2 * lag]
            + 16 * (variances[bin - lag] + variances[bin + lag])
            + 36 * variances[bin]);
  }

  /**
   * The mean of squares over what is expected of them, less those of edges.
   *
   * @param kept a ratio up to which every square counts: a lone photon is the very noise
   */
  static double level(double[] squares, double kept) {
    double limit = Math.max(kept, EDGE * Statistics.median(squares) / MEDIAN_SQUARE);
    double sum = 0;
    int count = 0;
    for (double square : squares) {
      if (square <= limit) {
        sum += square;
        count++;
      }
    }
    return sum / count;
  }
}
