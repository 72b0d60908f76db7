package lidarj.io.text;

import java.util.regex.Pattern;
import lidarj.io.file.BadFileException;

/** Watches a table's numbers for a mark that may as well group thousands, as in 1,234. */
final class DecimalMarks {
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final Mark point = new Mark('.');
  private final Mark comma = new Mark(',');

  private static final class Mark {
    private final char sign;

    /** Whether a number has shown that this is a decimal mark. */
    private boolean decimal;

    /** The first number that could be read both ways, with its place. */
    private String doubt = "";

    Mark(char sign) {
      this.sign = sign;
    }

    void see(String number, int line) {
      if (!decimal && number.indexOf(sign) >= 0) {
        decimal = !GROUPED.matcher(number).matches();
        if (doubt.isEmpty()) {
          doubt = "line " + line + " has '" + number + "'";
        }
      }
    }

    boolean isUsed() {
      return !doubt.isEmpty();
    }

    void requireDecimal() throws BadFileException {
      if (isUsed() && !decimal) {
        throw new BadFileException(
            doubt
                + ", which is ambiguous: '"
                + sign
                + "' may mark decimals or thousands. Save the numbers with a decimal point and no thousands separator.");
      }
    }
  }

  void see(String number, int line) {
    point.see(number, line);
    comma.see(number, line);
  }

  /** A point is decimal unless commas are, and so is a comma between semicolons. */
  void requireClear(Separator separator) throws BadFileException {
    if (separator != Separator.SEMICOLON || point.isUsed()) {
      comma.requireDecimal();
    }
    if (comma.isUsed()) {
      point.requireDecimal();
    }
  }
}
