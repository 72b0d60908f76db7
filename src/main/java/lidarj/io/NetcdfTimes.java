package lidarj.io;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.TimeAxis;

/** Reads a time variable whose unit is "seconds since" some epoch, or the like. */
final class NetcdfTimes {
  private static final Pattern SINCE =
      Pattern.compile(
          "(\\w+) since (\\d{1,4})-(\\d\\d?)-(\\d\\d?)(?:[ t]+(\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?"
              + "\\s*(?:z|utc|([+-]?)(\\d\\d?):?(\\d\\d)?)?");

  private NetcdfTimes() {}

  static TimeAxis read(NetcdfVariable time) throws IOException {
    double[] values = time.readAll();
    String unit = time.unit().toLowerCase(Locale.ROOT);
    Matcher since = SINCE.matcher(unit);
    if (!since.lookingAt()) {
      return TimeAxis.elapsed(
          Arrays.stream(values).map(value -> value * secondsIn(unit)).toArray());
    }
    try {
      long day =
          LocalDate.of((int) field(since, 2), (int) field(since, 3), (int) field(since, 4))
              .toEpochDay();
      double zone =
          ("-".equals(since.group(8)) ? -1 : 1) * (3600 * field(since, 9) + 60 * field(since, 10));
      double epoch =
          86400.0 * day + 3600 * field(since, 5) + 60 * field(since, 6) + field(since, 7) - zone;
      double step = secondsIn(since.group(1));
      return TimeAxis.clock(Arrays.stream(values).map(value -> epoch + value * step).toArray());
    } catch (DateTimeException e) {
      throw new BadFileException(
          "the unit of its time, '" + time.unit() + "', names no real date.");
    }
  }

  private static double field(Matcher matcher, int group) {
    return matcher.group(group) == null ? 0 : Double.parseDouble(matcher.group(group));
  }

  private static double secondsIn(String unit) {
    return switch (unit) {
      case "d", "day", "days" -> 86400;
      case "h", "hr", "hour", "hours" -> 3600;
      case "min", "minute", "minutes" -> 60;
      case "ms", "millisecond", "milliseconds" -> 1e-3;
      case "us", "microsecond", "microseconds" -> 1e-6;
      case "ns", "nanosecond", "nanoseconds" -> 1e-9;
      default -> 1;
    };
  }
}
