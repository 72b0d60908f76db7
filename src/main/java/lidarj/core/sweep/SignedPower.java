package lidarj.core.sweep;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * sign(x) |x|^p to about a float's precision and many times faster than {@link Math#pow}: one table
 * for the sign and exponent, and an interpolated one for the mantissa.
 */
public final class SignedPower {
  private static final int MANTISSA_BITS = 23;
  private static final int TABLE_BITS = 11;
  private static final int REST_BITS = MANTISSA_BITS - TABLE_BITS;
  private static final int STEPS = 1 << TABLE_BITS;
  private static final int EXPONENTS = 256;
  private static final int DOUBLE_MANTISSA_BITS = 52;
  private static final int DOUBLE_REST_BITS = DOUBLE_MANTISSA_BITS - TABLE_BITS;

  /** Tables cost as much as a profile's powers, so the latest few are kept. */
  private static final Map<Double, SignedPower> RECENT = new ConcurrentHashMap<>();

  private static final int MAX_RECENT = 16;

  private final double power;
  private final double[] ofExponent = new double[2 * EXPONENTS];
  private final double[] ofMantissa = new double[STEPS + 1];

  private SignedPower(double power) {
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

  /** The tables for a power. Threads may share them. */
  public static SignedPower to(double power) {
    if (RECENT.size() > MAX_RECENT) {
      RECENT.clear();
    }
    return RECENT.computeIfAbsent(power, SignedPower::new);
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
    return ofExponent[bits >>> MANTISSA_BITS] * ofMantissa(step, share);
  }

  /** The power of any x, which is not rounded to a float first: an iteration would feel that. */
  public double of(double x) {
    double size = Math.abs(x);
    if (power == 1 || !(size >= Float.MIN_NORMAL && size <= Float.MAX_VALUE)) {
      return exact(x, power);
    }
    long bits = Double.doubleToRawLongBits(size);
    int biased = (int) (bits >>> DOUBLE_MANTISSA_BITS) - Double.MAX_EXPONENT + Float.MAX_EXPONENT;
    int step = (int) (bits >>> DOUBLE_REST_BITS) & (STEPS - 1);
    double share =
        (double) (bits & ((1L << DOUBLE_REST_BITS) - 1)) * (1.0 / (1L << DOUBLE_REST_BITS));
    return Math.copySign(ofExponent[biased] * ofMantissa(step, share), x);
  }

  private double ofMantissa(int step, double share) {
    return ofMantissa[step] + share * (ofMantissa[step + 1] - ofMantissa[step]);
  }
}
