package lidarj.io.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads what one cell of a table holds. */
public final class Cells {
  /** What spreadsheets, statistics packages and Fortran write where they have no number. */
  private static final Pattern MISSING =
      Pattern.compile(
          "[+-]?(nan|inf|infinity|1\\.#(inf|ind|qnan)0*)|n/?a|null|none|missing|-*|/+|\\*+"
              + "|#(n/a|nv|div/0!|value!|num!|ref!|name\\?)",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++([.,]\\d++|\\.)?|[.,]\\d++)([eEdD][+-]?\\d++)?");

  /** Fortran drops the letter to make room for a third digit in the exponent. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d*+\\.\\d++)([+-]\\d{3})");

  /** A double holds these, and any number of 15 digits, exactly: their product rounds once. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  private static final int EXACT_DIGITS = 15;

  private Cells() {}

  /** The number in a cell, with a decimal point or comma, or NaN for anything else. */
  public static double value(String cell) {
    if (cell.isEmpty() || cell.charAt(0) > '9') {
      return Double.NaN;
    }
    double quick = shortDecimal(cell);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    if (NUMBER.matcher(cell).matches()) {
      return Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }
    Matcher bare = BARE_EXPONENT.matcher(cell);
    return bare.matches() ? Double.parseDouble(bare.group(1) + "e" + bare.group(2)) : Double.NaN;
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(value(cell));
  }

  static boolean isMissing(String cell) {
    return cell.isEmpty() || cell.equals("NaN") || MISSING.matcher(cell).matches();
  }

  static boolean isText(String cell) {
    return !isNumber(cell) && !isMissing(cell);
  }

  /** The usual number, several times as fast as the library reads it, or else NaN. */
  private static double shortDecimal(String cell) {
    int at = afterSign(cell, 0);
    long digits = 0;
    int count = 0;
    int point = -1;
    for (; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else {
        break;
      }
    }
    int power = exponent(cell, at) - (point < 0 ? 0 : count - point);
    if (count == 0 || count > EXACT_DIGITS || Math.abs(power) >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    double size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
    return cell.charAt(0) == '-' ? -size : size;
  }

  /** The exponent with which a cell ends, or one far out of range for any other ending. */
  private static int exponent(String cell, int at) {
    if (at == cell.length()) {
      return 0;
    }
    int first = afterSign(cell, at + 1);
    int length = cell.length() - first;
    if (Character.toLowerCase(cell.charAt(at)) != 'e' || length < 1 || length > 3) {
      return Integer.MAX_VALUE;
    }
    int size = 0;
    for (int i = first; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return Integer.MAX_VALUE;
      }
      size = size * 10 + (cell.charAt(i) - '0');
    }
    return cell.charAt(at + 1) == '-' ? -size : size;
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }
}
