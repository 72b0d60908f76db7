package lidarj.plot.axis;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import lidarj.core.TimeAxis;

/** Times as text, in UTC. */
public final class Clock {
  static final int DAY = 86400;
  static final String DATE = "d MMM uuuu";
  static final String MINUTES = "HH:mm";
  static final String SECONDS = "HH:mm:ss";

  private Clock() {}

  static String format(double epochSeconds, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
        .withZone(ZoneOffset.UTC)
        .format(Instant.ofEpochMilli(Math.round(epochSeconds * 1000)));
  }

  /** When a profile was taken, or an empty string if that is not known. */
  public static String describe(TimeAxis times, int profile) {
    return describe(times, profile, profile);
  }

  /** When profiles were taken, or an empty string if that is not known. */
  public static String describe(TimeAxis times, int firstProfile, int lastProfile) {
    double first = times.seconds(firstProfile);
    double last = times.seconds(lastProfile);
    if (!times.isClock() || !Double.isFinite(first + last)) {
      return "";
    }
    String full = DATE + " " + SECONDS;
    boolean sameDay = format(first, DATE).equals(format(last, DATE));
    String until =
        firstProfile == lastProfile ? "" : " to " + format(last, sameDay ? SECONDS : full);
    return format(first, full) + until + " UTC";
  }
}
