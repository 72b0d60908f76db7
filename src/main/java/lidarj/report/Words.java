package lidarj.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import lidarj.core.TimeAxis;

/** Numbers and times as a reader wants them. */
public final class Words {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm").withZone(ZoneOffset.UTC);

  private static final int DATE_LENGTH = "2024-03-09 ".length();

  private Words() {}

  /** A number to so many significant digits. */
  public static String rounded(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A length, in km from 10 km on. */
  public static String metres(double value) {
    return value < 10_000 ? rounded(Math.rint(value), 3) + " m" : rounded(value / 1000, 3) + " km";
  }

  /** A duration in the unit that suits it. */
  public static String duration(double seconds) {
    return seconds < 120 ? rounded(seconds, 2) + " s" : rounded(seconds / 60, 2) + " min";
  }

  /** "1 profile", or "5 profiles". */
  public static String profiles(long count) {
    return count + (count == 1 ? " profile" : " profiles");
  }

  /** From the first to the last time, if there is a clock. */
  public static Optional<String> period(TimeAxis times) {
    DoubleSummaryStatistics known =
        Arrays.stream(times.toArray()).filter(Double::isFinite).summaryStatistics();
    if (!times.isClock() || known.getCount() == 0) {
      return Optional.empty();
    }
    String first = MINUTE.format(Instant.ofEpochSecond((long) known.getMin()));
    String last = MINUTE.format(Instant.ofEpochSecond((long) known.getMax()));
    String end = last.regionMatches(0, first, 0, DATE_LENGTH) ? last.substring(DATE_LENGTH) : last;
    return Optional.of(first + (first.equals(last) ? "" : " to " + end) + " UTC");
  }

  /** A share, which is 0 or 100 % only if it truly is. */
  static String percent(long count, long all) {
    long rounded = Math.round(100.0 * count / all);
    return Math.min(count < all ? 99 : 100, Math.max(count > 0 ? 1 : 0, rounded)) + " %";
  }

  /** A text with one full stop at its end. */
  public static String ended(String text) {
    return text.endsWith(".") ? text : text + ".";
  }
}
