package lidarj.io.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lidarj.core.raster.PhotonCounts;

/** Understands the many ways in which files spell a unit. */
public final class UnitText {
  public static final double FOOT = 0.3048;

  private static final String NUMBER =
      "10\\^?-\\d+|10\\^\\+?\\d+|\\d+(?:\\.\\d*)?(?:[eE][+-]?\\d+)?";
  private static final Pattern TOKEN = Pattern.compile("(" + NUMBER + ")|\\p{L}+");
  private static final Pattern DIVISOR = Pattern.compile("/\\s*(\\([^)]*\\)|" + NUMBER + ")");

  private UnitText() {}

  /** The metres in a unit of length, which words such as "above ground" may follow. */
  public static OptionalDouble metres(String unit) {
    String word = unit.strip().replaceFirst("(?s)[\\s_(,].*", "");
    if (word.equals("Mm")) {
      return OptionalDouble.of(1e6);
    }
    return switch (word.toLowerCase(Locale.ROOT).replaceFirst("met(er|re)s?$", "m")) {
      case "m", "masl", "magl", "gpm" -> OptionalDouble.of(1);
      case "km", "kilom" -> OptionalDouble.of(1000);
      case "cm", "centim" -> OptionalDouble.of(0.01);
      case "ft", "feet", "foot" -> OptionalDouble.of(FOOT);
      case "kft" -> OptionalDouble.of(1000 * FOOT);
      default -> OptionalDouble.empty();
    };
  }

  /** What turns a value into 1/(m sr), if the unit is one of backscatter. */
  public static OptionalDouble backscatter(String unit) {
    return perLength(unit, 1);
  }

  /** What turns a value into 1/m, if the unit is one of extinction. */
  public static OptionalDouble extinction(String unit) {
    return perLength(unit, 0);
  }

  /** A signal's unit as LidarJ spells it, which is empty for an arbitrary one. */
  public static String ofSignal(String unit) {
    String plain =
        Normalizer.normalize(unit, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('\u03bc', 'u')
            .replaceAll("[\\s^*()]", "");
    if (plain.matches(
        "mhz|mcps|(photon)?(counts?|photons)((/|per)(us|usec|microsec(ond)?s?)|us-1)")) {
      return PhotonCounts.MEGAHERTZ;
    }
    if (plain.matches("(photon)?counts?|photons")) {
      return PhotonCounts.COUNTS;
    }
    return plain.matches("1|-|none|unitless|a\\.?u\\.?|arb.*") ? "" : unit;
  }

  /** Whoever writes "1/m sr" means 1/(m sr), so only the place of a number matters. */
  private static OptionalDouble perLength(String unit, int steradians) {
    String plain =
        Normalizer.normalize(unit, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace("**", "^")
            .replaceFirst("^\\s*[eE](?=[+-]?\\d)", "1e")
            .replaceAll("[{}$]", "")
            .replaceAll("\\bper\\b", "/")
            .replaceAll("\\^\\((-?\\d+)\\)", "^$1")
            .replaceAll("\\(([^()]*)\\)\\^?-1", "/($1)");
    String bare = plain.replaceAll("(?<=[mrsnd])\\^?-1(?!\\d)", " ");
    boolean inverse = bare.contains("/") || !bare.equals(plain);
    if (!inverse || bare.matches("(?s).*[mr]\\^?-?\\d(?!/).*")) {
      return OptionalDouble.empty();
    }
    List<String> words =
        TOKEN
            .matcher(bare)
            .results()
            .filter(token -> token.group(1) == null)
            .map(token -> token.group())
            .toList();
    List<String> lengths =
        words.stream().filter(word -> !word.matches("(?i)sr|srad|ster|sterad(ians?)?")).toList();
    if (lengths.size() != 1 || words.size() != 1 + steradians || metres(lengths.get(0)).isEmpty()) {
      return OptionalDouble.empty();
    }
    double below =
        product(
            DIVISOR
                .matcher(bare)
                .results()
                .map(divisor -> divisor.group(1))
                .collect(Collectors.joining(" ")));
    double above = product(DIVISOR.matcher(bare).replaceAll(" "));
    return OptionalDouble.of(above / below / metres(lengths.get(0)).orElseThrow());
  }

  private static double product(String text) {
    return TOKEN
        .matcher(text)
        .results()
        .map(token -> token.group(1))
        .filter(Objects::nonNull)
        .mapToDouble(number -> Double.parseDouble(number.replaceFirst("^10(\\^|(?=-))", "1e")))
        .reduce(1, (a, b) -> a * b);
  }
}
