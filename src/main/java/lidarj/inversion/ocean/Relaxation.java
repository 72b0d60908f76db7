package lidarj.inversion.ocean;

import java.util.Arrays;
import lidarj.core.Bins;

/**
 * Steps a fixed-point iteration by Aitken's rule. Too much assumed scattering gives too little
 * retrieved scattering, so in clear water under a narrow beam full steps would swing for ever.
 */
public final class Relaxation {
  private static final double MIN_STEP = 0.02;

  private final Bins bins;
  private final double[] residual;
  private double step = 1;
  private boolean started;

  /** Borrows an array with room for these bins. */
  public Relaxation(Bins bins, double[] residual) {
    this.bins = bins;
    this.residual = residual;
    Arrays.fill(residual, bins.first(), bins.last() + 1, 0);
  }

  /** Moves the assumed values toward the retrieved ones, and returns their largest difference. */
  public double approach(double[] assumed, double[] retrieved) {
    double along = 0;
    double squares = 0;
    double largest = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      double difference = retrieved[bin] - assumed[bin];
      double change = difference - residual[bin];
      along += residual[bin] * change;
      squares += change * change;
      // Math.max is slow in a chain, and a NaN still shows in the sum of squares.
      if (Math.abs(difference) > largest) {
        largest = Math.abs(difference);
      }
      residual[bin] = difference;
    }
    if (started && squares > 0) {
      step = along < 0 ? Math.max(MIN_STEP, Math.min(1, -step * along / squares)) : step;
    }
    started = true;
    move(assumed, step);
    return Double.isNaN(squares) ? Double.NaN : largest;
  }

  /** Takes back half of the last step, if there was one and it can still be halved. */
  public boolean retreat(double[] assumed) {
    if (!started || step < MIN_STEP) {
      return false;
    }
    step /= 2;
    move(assumed, -step);
    return true;
  }

  private void move(double[] assumed, double share) {
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      assumed[bin] += share * residual[bin];
    }
  }
}
