package lidarj.core.util;

import java.util.regex.Pattern;

/** Text for the cells of a CSV file. */
public final class CsvText {
  /** A spreadsheet takes a cell that starts so for a formula, unless an apostrophe comes first. */
  private static final Pattern FORMULA = Pattern.compile("^(?=[=+@-])");

  private CsvText() {}

  /** A name that a spreadsheet keeps as text. */
  public static String guard(String name) {
    return FORMULA.matcher(name).replaceFirst("'");
  }
}
