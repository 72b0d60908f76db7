package lidarj.io.format.table;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.util.Numbers;

/**
 * The names of a table's profiles, which carry as much of an image's description as one row can:
 * {@code [quantity_][wavelength nm_]time}, as in "extinction_532nm_2012-06-16T00:00:30Z".
 */
final class ProfileNames {
  private static final String NUMBER = "-?\\d{1,20}(?:\\.\\d{1,20})?(?:E-?\\d{1,2})?";

  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?<quantity>"
              + Arrays.stream(Quantity.values())
                  .map(ProfileNames::word)
                  .collect(Collectors.joining("|"))
              + ")_)?(?:(?<wavelength>[1-9]\\d{0,5}(?:\\.\\d{1,20})?)nm_)?"
              + "(?:profile_\\d+|(?<elapsed>"
              + NUMBER
              + ")s"
              + "|(?<date>\\d{4}-\\d\\d-\\d\\d)[T ](?<time>\\d\\d:[\\d:.]+)(?<zone>Z|[+-]\\d\\d:\\d\\d)?)",
          Pattern.CASE_INSENSITIVE);

  private ProfileNames() {}

  /** A name for each profile. */
  static List<String> of(LidarImage image) {
    TimeAxis times = image.times();
    boolean counted = Arrays.equals(times.toArray(), TimeAxis.regular(times.size(), 1).toArray());
    boolean bare = image.quantity() == Quantity.SIGNAL && Double.isNaN(image.wavelength());
    String prefix =
        (bare ? "" : word(image.quantity()) + "_")
            + (Double.isNaN(image.wavelength()) ? "" : Numbers.exact(image.wavelength()) + "nm_");
    List<String> names = new ArrayList<>();
    for (int p = 0; p < times.size(); p++) {
      String untimed =
          counted || !Double.isFinite(times.seconds(p))
              ? "profile_" + (p + 1)
              : Numbers.exact(times.seconds(p)) + "s";
      names.add(prefix + times.instant(p).map(Instant::toString).orElse(untimed));
    }
    return names;
  }

  /** Whether a name is one of these, and so tells a time rather than a channel. */
  static boolean isOne(String name) {
    return NAME.matcher(name).matches();
  }

  /** The image with what the names of its profiles say. */
  static LidarImage describe(LidarImage image, List<String> names) {
    List<Matcher> parts = names.stream().map(NAME::matcher).toList();
    if (!parts.stream().allMatch(Matcher::matches)) {
      return image;
    }
    double[] clock = parts.stream().mapToDouble(ProfileNames::clockTime).toArray();
    double[] elapsed = parts.stream().mapToDouble(name -> number(name.group("elapsed"))).toArray();
    LidarImage timed = image;
    if (Arrays.stream(clock).anyMatch(Double::isFinite)) {
      timed = image.withTimes(TimeAxis.clock(clock));
    } else if (Arrays.stream(elapsed).anyMatch(Double::isFinite)) {
      timed = image.withTimes(TimeAxis.elapsed(elapsed));
    }
    String named = common(parts, "quantity");
    Quantity quantity =
        named == null ? Quantity.SIGNAL : Quantity.valueOf(named.toUpperCase(Locale.ROOT));
    return timed
        .withQuantity(quantity, quantity.unit())
        .withWavelength(number(common(parts, "wavelength")));
  }

  /** The part that all names share, or null. */
  private static String common(List<Matcher> names, String part) {
    String first = names.get(0).group(part);
    return names.stream().allMatch(name -> Objects.equals(first, name.group(part))) ? first : null;
  }

  private static double clockTime(Matcher name) {
    if (name.group("date") == null) {
      return Double.NaN;
    }
    String zone = Objects.requireNonNullElse(name.group("zone"), "Z");
    String time = name.group("time");
    boolean midnight = time.startsWith("24:00");
    try {
      return OffsetDateTime.parse(
                  name.group("date") + "T" + (midnight ? "00" + time.substring(2) : time) + zone)
              .plusDays(midnight ? 1 : 0)
              .toInstant()
              .toEpochMilli()
          / 1000.0;
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  private static double number(String text) {
    return text == null ? Double.NaN : Double.parseDouble(text);
  }

  private static String word(Quantity quantity) {
    return quantity.name().toLowerCase(Locale.ROOT);
  }
}
