package lidarj.plot;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Strip;

/** Times as text, in UTC. */
final class Clock {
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

  /** Which profiles these are, counted from 1, and when they were taken if that is known. */
  static String describe(TimeAxis times, Strip strip) {
    boolean single = strip.width() == 1;
    String which =
        single
            ? "Profile " + strip.end()
            : "Mean of profiles " + (strip.first() + 1) + "–" + strip.end();
    double first = times.seconds(strip.first());
    double last = times.seconds(strip.end() - 1);
    if (!times.isClock() || !Double.isFinite(first + last)) {
      return which;
    }
    String full = DATE + " " + SECONDS;
    boolean withinADay = last >= first && last - first < DAY;
    String until = single ? "" : " to " + format(last, withinADay ? SECONDS : full);
    return which + ", " + format(first, full) + until + " UTC";
  }
}
