package lidarj.core.util;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final MathContext SIX_DIGITS = new MathContext(6);

  private Numbers() {}

  /** Six significant digits without trailing zeros, for messages. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value).round(SIX_DIGITS).doubleValue())
        : Double.toString(value);
  }

  /** Enough digits to restore the value. */
  public static String exact(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e12;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
