package lidarj.inversion.clearair;

import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;

/**
 * The mean of a noisy profile over some bins, negative samples included.
 *
 * @param mean NaN without a sample
 * @param error the mean's standard error, from the steps between neighbouring bins
 */
public record Level(double mean, double error) {
  /** Noise alone hardly ever moves a mean by this many standard errors. */
  public static final double SIGNIFICANT = 3;

  /** The level of a profile over some bins. */
  public static Level of(IntToDoubleFunction profile, Bins bins) {
    double sum = 0;
    double steps = 0;
    double previous = 0;
    int count = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      double value = profile.applyAsDouble(bin);
      if (Double.isFinite(value)) {
        sum += value;
        steps += count == 0 ? 0 : (value - previous) * (value - previous);
        previous = value;
        count++;
      }
    }
    return new Level(sum / count, count < 2 ? 0 : Math.sqrt(steps / (2.0 * (count - 1) * count)));
  }

  public boolean isAboveNoise() {
    return mean > SIGNIFICANT * error;
  }

  /** The standard error as a share of the level. */
  public double relativeError() {
    return error / mean;
  }
}
