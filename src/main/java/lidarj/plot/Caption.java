package lidarj.plot;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What an axis measures.
 *
 * @param name such as "particle extinction"
 * @param unit as images hold it, such as "1/(m sr)"; empty if arbitrary and "1" if there is none
 */
record Caption(String name, String unit) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern FACTOR = Pattern.compile("1[eE](-?\\d{1,2})[* ]+");

  /** The label of an axis whose numbers are multiples of a power of ten. */
  String label(int exponent) {
    String factor = exponent == 0 ? "" : powerOfTen(exponent);
    String all = (factor + " " + typesetUnit()).strip();
    String capitalised = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    return all.isEmpty() ? capitalised : capitalised + " (" + all + ")";
  }

  static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(exponent)
        .chars()
        .forEach(sign -> text.append(sign == '-' ? '⁻' : SUPERSCRIPTS.charAt(sign - '0')));
    return text.toString();
  }

  private String typesetUnit() {
    if (unit.isEmpty() || unit.equals("1")) {
      return unit.isEmpty() ? "arb. units" : "";
    }
    return FACTOR
        .matcher(unit)
        .replaceFirst(factor -> powerOfTen(Integer.parseInt(factor.group(1))) + " ")
        .replaceAll("1/\\(m[* ]sr\\)", "m⁻¹ sr⁻¹")
        .replaceAll("1/m$", "m⁻¹");
  }
}
