package lidarj.io.format.vaisala;

import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.TimeAxis;
import lidarj.core.util.Progress;
import lidarj.io.format.Dates;

/**
 * A date and time in a logger's text, in seconds since 1970. A date such as 03/06/2025 has two
 * readings, and the rest of the log may tell which holds. A reading that is no date is NaN.
 */
record LoggerStamp(double dayFirst, double monthFirst) {
  static final LoggerStamp NONE = new LoggerStamp(Double.NaN, Double.NaN);

  private static final Pattern SPELT =
      Pattern.compile(
          "(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)"
              + "|(?<first>\\d\\d?)(?<mark>[-/.])(?<second>\\d\\d?)[-/.](?<lastYear>\\d{4}))"
              + "[T_,;\\s-]{1,4}(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<seconds>\\d\\d(?:[.,]\\d{1,9})?))?"
              + "(?: ?(?<half>[AaPp])[Mm]\\b)?(?<zone>[+-]\\d\\d:?\\d\\d\\b)?");
  private static final Pattern COMPACT =
      Pattern.compile(
          "\\b((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T_ -]?(\\d\\d):?(\\d\\d):?(\\d\\d)(?=Z?\\b)");
  private static final Pattern UNIX = Pattern.compile("\\W*([12]\\d{9}(?:\\.\\d+)?)\\W*");

  /** The last stamp in some text. */
  static Optional<LoggerStamp> lastIn(String text) {
    Matcher unix = UNIX.matcher(text);
    if (unix.matches()) {
      double seconds = Double.parseDouble(unix.group(1));
      return Optional.of(new LoggerStamp(seconds, seconds));
    }
    Matcher stamp = SPELT.matcher(COMPACT.matcher(text).replaceAll("$1-$2-$3 $4:$5:$6"));
    Optional<LoggerStamp> last = Optional.empty();
    while (stamp.find()) {
      last = Optional.of(parse(stamp));
    }
    return last;
  }

  /** A line without the stamp and the blank that some loggers put before every one. */
  static String strip(String line) {
    Matcher stamp = SPELT.matcher(line);
    if (!stamp.lookingAt()) {
      return line;
    }
    int end = line.startsWith("Z", stamp.end()) ? stamp.end() + 1 : stamp.end();
    return end + 1 < line.length() && " \t,".indexOf(line.charAt(end)) >= 0
        ? line.substring(end + 1)
        : line;
  }

  static boolean starts(String text) {
    return SPELT.matcher(text).lookingAt()
        || COMPACT.matcher(text).lookingAt()
        || UNIX.matcher(text).matches();
  }

  /** The times of a log under the reading that gives more real dates, or else day first. */
  static TimeAxis resolve(List<LoggerStamp> stamps) {
    double[] dayFirst = stamps.stream().mapToDouble(LoggerStamp::dayFirst).toArray();
    double[] monthFirst = stamps.stream().mapToDouble(LoggerStamp::monthFirst).toArray();
    if (known(monthFirst) > known(dayFirst)) {
      return TimeAxis.clock(monthFirst);
    }
    if (known(monthFirst) == known(dayFirst) && !Arrays.equals(dayFirst, monthFirst)) {
      Progress.current()
          .note(
              "The log's dates could have the day or the month first. They are read as day/month/year.");
    }
    return known(dayFirst) == 0 ? TimeAxis.regular(stamps.size(), 1) : TimeAxis.clock(dayFirst);
  }

  private static long known(double[] times) {
    return Arrays.stream(times).filter(Double::isFinite).count();
  }

  private static LoggerStamp parse(Matcher stamp) {
    if (stamp.group("year") != null) {
      double seconds = seconds(stamp, "year", "month", "day");
      return new LoggerStamp(seconds, seconds);
    }
    double dayFirst = seconds(stamp, "lastYear", "second", "first");
    // Nobody writes the month first between full stops.
    return new LoggerStamp(
        dayFirst,
        stamp.group("mark").equals(".") ? dayFirst : seconds(stamp, "lastYear", "first", "second"));
  }

  private static double seconds(Matcher stamp, String year, String month, String day) {
    int hour = field(stamp, "hour");
    if (stamp.group("half") != null) {
      hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    try {
      return Dates.epochSeconds(
              field(stamp, year),
              field(stamp, month),
              field(stamp, day),
              hour,
              field(stamp, "minute"),
              Double.parseDouble(
                  Objects.requireNonNullElse(stamp.group("seconds"), "0").replace(',', '.')))
          - ZoneOffset.of(Objects.requireNonNullElse(stamp.group("zone"), "Z")).getTotalSeconds();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static int field(Matcher stamp, String name) {
    return Integer.parseInt(stamp.group(name));
  }
}
