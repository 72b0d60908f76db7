package lidarj.plot.axis;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What an axis measures.
 *
 * @param name such as "particle extinction"
 * @param unit as images hold it, such as "1/(m sr)"; empty if arbitrary and "1" if there is none
 */
public record Caption(String name, String unit) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern FACTOR = Pattern.compile("1[eE](-?\\d{1,2})[* ]+");

  /** The label of an axis. */
  public String label() {
    String all = typesetUnit();
    String capitalised = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    return all.isEmpty() ? capitalised : capitalised + " (" + all + ")";
  }

  /** The caption of numbers that are multiples of a power of ten. */
  public Caption times(int exponent) {
    return exponent == 0
        ? this
        : new Caption(name, (powerOfTen(exponent) + " " + typesetUnit()).strip());
  }

  static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(exponent)
        .chars()
        .forEach(sign -> text.append(sign == '-' ? '⁻' : SUPERSCRIPTS.charAt(sign - '0')));
    return text.toString();
  }

  /** The unit as it is printed. */
  public String typesetUnit() {
    if (unit.isEmpty() || unit.equals("1")) {
      return unit.isEmpty() ? "arb. units" : "";
    }
    return FACTOR
        .matcher(unit)
        .replaceFirst(factor -> powerOfTen(Integer.parseInt(factor.group(1))) + " ")
        .replaceAll("1/\\(m[* ]sr\\)", "m⁻¹ sr⁻¹")
        .replaceAll("1/m$", "m⁻¹")
        .replace("kg/m3", "kg m⁻³");
  }
}
