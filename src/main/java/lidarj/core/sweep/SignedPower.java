package lidarj.core.sweep;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * sign(x) |x|^p to about a float's precision and many times faster than {@link Math#pow}: one table
 * for the sign and exponent, and an interpolated one for the mantissa.
 */
public final class SignedPower {
  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final int TABLE_BITS = 11;
  private static final int STEPS = 1 << TABLE_BITS;
  private static final int EXPONENTS = 2048;

  /** Tables cost as much as a profile's powers, so the latest few are kept. */
  private static final Map<Double, SignedPower> RECENT = new ConcurrentHashMap<>();

  private static final int MAX_RECENT = 16;

  private final double[] ofExponent = new double[2 * EXPONENTS];

  /** For each step of the mantissa, the intercept and then the slope of its chord. */
  private final double[] chords = new double[2 * STEPS];

  private SignedPower(double power) {
    for (int biased = 1; biased < EXPONENTS; biased++) {
      ofExponent[biased] =
          biased == EXPONENTS - 1
              ? Double.NaN
              : Math.pow(2, power * (biased - Double.MAX_EXPONENT));
      ofExponent[EXPONENTS + biased] = -ofExponent[biased];
    }
    double before = 1;
    for (int step = 0; step < STEPS; step++) {
      double end = 1 + (step + 1.0) / STEPS;
      double value = Math.pow(end, power);
      chords[2 * step + 1] = (value - before) * STEPS;
      chords[2 * step] = value - chords[2 * step + 1] * end;
      before = value;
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

  /** The power of x, or NaN if x is not finite. A subnormal double counts as zero. */
  public double of(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int chord = (int) (bits >>> (MANTISSA_BITS - TABLE_BITS - 1)) & (2 * STEPS - 2);
    double mantissa = Double.longBitsToDouble((bits & MANTISSA) | ONE);
    return ofExponent[(int) (bits >>> MANTISSA_BITS)]
        * (chords[chord] + mantissa * chords[chord + 1]);
  }
}
