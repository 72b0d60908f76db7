package lidarj.core;

/**
 * sign(x) |x|^p for floats, to about a float's precision and many times faster than {@link
 * Math#pow}: one table for the sign and exponent, and an interpolated one for the mantissa.
 */
final class SignedPower {
  private static final int MANTISSA_BITS = 23;
  private static final int TABLE_BITS = 11;
  private static final int REST_BITS = MANTISSA_BITS - TABLE_BITS;
  private static final int STEPS = 1 << TABLE_BITS;
  private static final int EXPONENTS = 256;

  private final double power;
  private final double[] ofExponent = new double[2 * EXPONENTS];
  private final double[] ofMantissa = new double[STEPS + 1];

  SignedPower(double power) {
    this.power = power;
    for (int biased = 0; biased < EXPONENTS; biased++) {
      ofExponent[biased] =
          biased == EXPONENTS - 1 ? Double.NaN : Math.pow(2, power * (biased - Float.MAX_EXPONENT));
      ofExponent[EXPONENTS + biased] = -ofExponent[biased];
    }
    for (int i = 0; i <= STEPS; i++) {
      ofMantissa[i] = Math.pow(1 + (double) i / STEPS, power);
    }
  }

  static double exact(double x, double power) {
    return power == 1 ? x : Math.copySign(Math.pow(Math.abs(x), power), x);
  }

  /** The power of x, or NaN if x is not finite. */
  double of(float x) {
    if (Math.abs(x) < Float.MIN_NORMAL) {
      return x == 0 ? 0 : exact(x, power);
    }
    int bits = Float.floatToRawIntBits(x);
    int step = (bits >>> REST_BITS) & (STEPS - 1);
    double share = (bits & ((1 << REST_BITS) - 1)) * (1.0 / (1 << REST_BITS));
    double low = ofMantissa[step];
    return ofExponent[bits >>> MANTISSA_BITS] * (low + share * (ofMantissa[step + 1] - low));
  }
}
