package lidarj.io.format;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Dates that instruments store field by field. */
public final class Dates {
  /** In seconds. */
  public static final double DAY = 86_400;

  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<!\\d)((?:19|20)\\d\\d)[-/]?([01]\\d)[-/]?([0-3]\\d)(?:[T_ .-]{0,2}([0-2]\\d)(?::?([0-5]\\d)(?::?([0-5]\\d(?:\\.\\d+)?))?)?)?(?!\\d)");

  private Dates() {}

  /** The first date in a text that is written from the year down, as 20240309 06:15, or NaN. */
  public static double firstIn(String text) {
    return YEAR_FIRST
        .matcher(text)
        .results()
        .mapToDouble(
            date ->
                epochSeconds(
                    IntStream.rangeClosed(1, 6)
                        .mapToDouble(
                            i -> date.group(i) == null ? 0 : Double.parseDouble(date.group(i)))
                        .toArray()))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Clock times from hours of the day that begin near a known time, and may restart at midnight.
   */
  public static double[] fromHours(double start, double[] hours) {
    double[] times = new double[hours.length];
    double previous = start;
    for (int i = 0; i < hours.length; i++) {
      double seconds = Math.rint(hours[i] * 3_600_000) / 1000;
      // The day is the one that puts it between an hour before the last and 23 hours after.
      times[i] = seconds + DAY * Math.ceil((previous - 3600 - seconds) / DAY);
      previous = Double.isNaN(times[i]) ? previous : times[i];
    }
    return times;
  }

  /**
   * Seconds since 1970 from year, month, day, hour, minute and second, or NaN for no such date.
   * 24:00 is the next midnight.
   */
  public static double epochSeconds(double... fields) {
    boolean midnight = fields[3] == 24 && fields[4] == 0;
    try {
      return LocalDateTime.of(
                  (int) fields[0],
                  (int) fields[1],
                  (int) fields[2],
                  midnight ? 0 : (int) fields[3],
                  (int) fields[4])
              .toEpochSecond(ZoneOffset.UTC)
          + (midnight ? DAY : 0)
          + fields[5];
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
