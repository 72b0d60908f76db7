package lidarj.io.series;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.io.format.Dates;

/**
 * The keys {@code start}, {@code end} and {@code time_zone}: which profiles to open, by which
 * clock.
 */
public final class TimeWindow {
  /** Every profile, from a clock that keeps UTC. */
  public static final TimeWindow ALL = parse("", "", "");

  /** The attribute of an image whose times were turned from this zone into UTC. */
  private static final String ZONE = "time_zone";

  /** Data that begin this soon after a time of day, in seconds, count as beginning with it. */
  private static final double LATE_START = 3600;

  private static final Pattern MOMENT =
      Pattern.compile(
          "(?i)(?:(\\d{4})-?(\\d\\d)-?(\\d\\d)(?:[T _]|$))?(?:(\\d\\d?)(?::?([0-5]\\d)(?::?([0-5]\\d(?:\\.\\d+)?))?)? ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  private final Moment start;
  private final Moment end;
  private final ZoneId zone;

  /** Seconds since 1970, or since midnight for a time of day, or NaN for none. */
  private record Moment(double seconds, boolean daily) {
    static Moment parse(String key, String text) {
      if (text.isBlank()) {
        return new Moment(Double.NaN, false);
      }
      Matcher parts = MOMENT.matcher(text.strip());
      double seconds = parts.matches() ? seconds(parts) : Double.NaN;
      if (Double.isNaN(seconds)) {
        throw new LidarException(
            "'" + key + "' takes a time such as 2024-03-09T06:15 or 06:15, not '" + text + "'.");
      }
      return new Moment(seconds, parts.group(1) == null);
    }

    private static double seconds(Matcher parts) {
      double[] fields = {1970, 1, 1, 0, 0, 0};
      Arrays.setAll(
          fields,
          i -> parts.group(i + 1) == null ? fields[i] : Double.parseDouble(parts.group(i + 1)));
      String offset =
          Objects.requireNonNullElse(parts.group(7), "Z").replaceFirst("\\p{Alpha}+", "Z");
      try {
        return Dates.epochSeconds(fields) - ZoneOffset.of(offset).getTotalSeconds();
      } catch (DateTimeException e) {
        return Double.NaN;
      }
    }

    /** The first such moment that is not before a time. */
    double from(double time) {
      return daily ? seconds + Dates.DAY * Math.ceil((time - seconds) / Dates.DAY) : seconds;
    }
  }

  private TimeWindow(Moment start, Moment end, ZoneId zone) {
    if (!start.daily() && !end.daily() && end.seconds() <= start.seconds()) {
      throw new LidarException("'end' must be later than 'start'.");
    }
    this.start = start;
    this.end = end;
    this.zone = zone;
  }

  /** From the keys' values, each of which may be empty. */
  public static TimeWindow parse(String start, String end, String zone) {
    try {
      return new TimeWindow(
          Moment.parse("start", start),
          Moment.parse("end", end),
          zone.isBlank()
              ? ZoneOffset.UTC
              : ZoneId.of(
                  zone.strip()
                      .replaceFirst("^(?i:utc)", "UTC")
                      .replaceFirst("^(UTC|GMT)?([+-])(\\d:)", "$20$3")
                      .replaceFirst("^\\d\\d?$", "+$0")));
    } catch (DateTimeException e) {
      throw new LidarException(
          "'time_zone' takes an offset such as -03:00 or a region such as America/Sao_Paulo, not '"
              + zone
              + "'.",
          e);
    }
  }

  /** Whether it leaves out any time. */
  public boolean isBounded() {
    return !Double.isNaN(start.seconds()) || !Double.isNaN(end.seconds());
  }

  /** Whether a time of day needs the data to tell its date. */
  boolean needsDate() {
    return start.daily() || end.daily();
  }

  /** The window in seconds since 1970, for data that lie between two times. NaN is an open end. */
  public Span over(double first, double last) {
    if (Double.isNaN(start.seconds())) {
      double to = end.from(Math.floor(first) + 1);
      return new Span(Double.NaN, end.daily() && midnight(to - 1) > last ? to - Dates.DAY : to);
    }
    Span today = startingAt(start.from(midnight(first)));
    if (!start.daily()) {
      return today;
    }
    Span tomorrow = startingAt(today.from() + Dates.DAY);
    Span yesterday = startingAt(today.from() - Dates.DAY);
    boolean passed = today.from() < first - LATE_START || today.to() <= first;
    if (passed && tomorrow.from() <= last && !(tomorrow.from() >= tomorrow.to())) {
      return tomorrow;
    }
    return today.from() > last && yesterday.to() > first ? yesterday : today;
  }

  private Span startingAt(double from) {
    return new Span(from, end.from(Math.floor(from) + 1));
  }

  private static double midnight(double time) {
    return Dates.DAY * Math.floor(time / Dates.DAY);
  }

  /** A time by the file's clock in UTC. */
  double toUtc(double clock) {
    return toUtc(clock, Double.NaN);
  }

  /** Where summer time ends an hour comes twice, and the previous time tells which is meant. */
  private double toUtc(double clock, double previous) {
    if (!(Math.abs(clock) < Integer.MAX_VALUE * 100.0)) {
      return clock;
    }
    ZonedDateTime local = LocalDateTime.ofEpochSecond((long) clock, 0, ZoneOffset.UTC).atZone(zone);
    double earlier = clock - zone.getRules().getOffset(local.toInstant()).getTotalSeconds();
    return earlier < previous
        ? clock - local.withLaterOffsetAtOverlap().getOffset().getTotalSeconds()
        : earlier;
  }

  /** The image with its times in UTC, unless they were turned before it was stored. */
  LidarImage inUtc(LidarImage image) {
    if (zone.normalized().equals(ZoneOffset.UTC)
        || !image.times().isClock()
        || image.attributes().containsKey(ZONE)) {
      return image;
    }
    double[] times = image.times().toArray();
    for (int p = 0; p < times.length; p++) {
      times[p] = toUtc(times[p], p == 0 ? Double.NaN : times[p - 1]);
    }
    return image.withTimes(TimeAxis.clock(times)).withAttribute(ZONE, zone.getId());
  }

  /** The runs of an image's profiles whose times lie in a window. */
  static List<LidarImage> cut(LidarImage image, Span window) {
    List<LidarImage> runs = new ArrayList<>();
    int first = 0;
    for (int p = 0; p <= image.profiles(); p++) {
      if (p == image.profiles() || !holds(window, image.times(), p)) {
        if (p > first) {
          runs.add(p - first == image.profiles() ? image : image.crop(first, p - first));
        }
        first = p + 1;
      }
    }
    return runs;
  }

  /** To the millisecond, as times are shown. */
  private static boolean holds(Span window, TimeAxis times, int profile) {
    return times
        .instant(profile)
        .map(instant -> instant.toEpochMilli() / 1000.0)
        .filter(time -> !(time < window.from()) && !(time >= window.to()))
        .isPresent();
  }
}
