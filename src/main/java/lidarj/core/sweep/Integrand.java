package lidarj.core.sweep;

import java.util.Arrays;
import java.util.Optional;

/**
 * Turns samples into the sweep's integrand, sign(X) |X|^(1/k) with X the weighted sample. Any
 * constant factor cancels in the inversion, so the weights are scaled to a largest value of 1.
 */
final class Integrand {
  private final double[] weights;
  private final Optional<SignedPower> power;

  Integrand(double[] signalWeights, double k) {
    double largest = Arrays.stream(signalWeights).filter(Double::isFinite).max().orElse(1);
    this.weights =
        Arrays.stream(signalWeights).map(w -> SignedPower.exact(w / largest, 1 / k)).toArray();
    this.power = k == 1 ? Optional.empty() : Optional.of(SignedPower.to(1 / k));
  }

  /** One value, not finite where the sample is missing. */
  double of(float sample, int bin) {
    return weights[bin] * (power.isEmpty() ? sample : power.get().of(sample));
  }

  /**
   * A row of values times a sign and the square of each column's {@code rootScale}. A float could
   * not hold the scale itself.
   */
  void fill(float[] samples, int bin, int sign, float[] rootScale, float[] row) {
    double weight = sign * weights[bin];
    if (power.isEmpty()) {
      fillLinear(samples, (float) weight, rootScale, row);
      return;
    }
    SignedPower table = power.get();
    for (int j = 0; j < row.length; j++) {
      double root = rootScale[j];
      row[j] = (float) (table.of(samples[j]) * (weight * root * root));
    }
  }

  private static void fillLinear(float[] samples, float weight, float[] rootScale, float[] row) {
    for (int j = 0; j < row.length; j++) {
      row[j] = samples[j] * rootScale[j] * weight * rootScale[j];
    }
  }
}
