package lidarj.io.format.table;

import java.util.stream.IntStream;

/**
 * Spells a float as Java does, with the fewest digits that restore it, but straight into bytes and
 * several times as fast. A double has 29 bits more than a float, which is room enough to scale the
 * interval of the numbers that round to the float, and to look for the roundest in it.
 */
final class FloatText {
  /** As in "-1.23456789E-38". */
  static final int MOST_BYTES = 15;

  /** Floats are scaled to this many digits before the point, or one more. Nine restore any. */
  private static final int DIGITS = 9;

  private static final int LOWEST_POWER = -40;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(LOWEST_POWER, 60)
          .mapToDouble(power -> Double.parseDouble("1e" + power))
          .toArray();

  /** In units of 2^-16. */
  private static final int LOG10_OF_2 = 19_728;

  /** The interval shrinks by this, which is far more than the rounding of the scaling. */
  private static final double MARGIN = 1e-3;

  private FloatText() {}

  /** Writes a value, or NaN for an infinite one, and returns the position after it. */
  static int write(float value, byte[] text, int start) {
    if (!Float.isFinite(value)) {
      text[start] = 'N';
      text[start + 1] = 'a';
      text[start + 2] = 'N';
      return start + 3;
    }
    // The digits overwrite the sign of a positive value, which spares a branch that noise defeats.
    text[start] = '-';
    int at = start + (Float.floatToRawIntBits(value) >>> 31);
    return value == 0 ? plain(0, 1, 0, text, at) : positive(Math.abs(value), text, at);
  }

  private static int positive(float value, byte[] text, int at) {
    int scale = DIGITS - 1 - ((Math.getExponent((double) value) * LOG10_OF_2) >> 16);
    double factor = POWERS_OF_TEN[scale - LOWEST_POWER];
    double scaled = value * factor;
    int highest = (int) (scaled + Math.ulp(value) * factor / 2 - MARGIN);
    int below = (int) (scaled - (value - Math.nextDown(value)) * factor / 2 + MARGIN);
    int length = highest >= 1_000_000_000 ? DIGITS + 1 : DIGITS;
    int dropped = 0;
    while (highest / 10 > below / 10) {
      highest /= 10;
      below /= 10;
      dropped++;
    }
    int nearest = (int) (scaled * POWERS_OF_TEN[-dropped - LOWEST_POWER] + 0.5);
    int digits = Math.max(below + 1, Math.min(highest, nearest));
    int count = length - dropped;
    int exponent = length - 1 - scale;
    return exponent >= -3 && exponent < 7
        ? plain(digits, count, exponent, text, at)
        : exponent(exponent, text, plain(digits, count, 0, text, at));
  }

  /** Writes digits of which the first stands for 10 to the exponent. */
  private static int plain(int digits, int count, int exponent, byte[] text, int start) {
    int point = start + Math.max(exponent, 0) + 1;
    int decimals = Math.max(1, count - 1 - exponent);
    int rest = digits;
    for (int zeros = count - 1 - exponent; zeros < decimals; zeros++) {
      rest *= 10;
    }
    rest = lastDigits(rest, text, point + 1, decimals);
    text[point] = '.';
    lastDigits(rest, text, start, point - start);
    return point + 1 + decimals;
  }

  /** Writes a number's last digits, two at a time, and returns the number without them. */
  private static int lastDigits(int number, byte[] text, int start, int count) {
    int rest = number;
    int at = start + count;
    while (at > start + 1) {
      int pair = rest % 100;
      rest /= 100;
      text[--at] = (byte) ('0' + pair % 10);
      text[--at] = (byte) ('0' + pair / 10);
    }
    if (at > start) {
      text[start] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return rest;
  }

  private static int exponent(int exponent, byte[] text, int start) {
    int at = start;
    text[at++] = 'E';
    if (exponent < 0) {
      text[at++] = '-';
    }
    int size = Math.abs(exponent);
    if (size >= 10) {
      text[at++] = (byte) ('0' + size / 10);
    }
    text[at++] = (byte) ('0' + size % 10);
    return at;
  }
}
