package lidarj.io.format;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Dates that instruments store field by field. */
public final class Dates {
  private Dates() {}

  /** Seconds since 1970 from year, month, day, hour, minute and second, or NaN for no such date. */
  public static double epochSeconds(double... fields) {
    try {
      return LocalDateTime.of(
                  (int) fields[0],
                  (int) fields[1],
                  (int) fields[2],
                  (int) fields[3],
                  (int) fields[4])
              .toEpochSecond(ZoneOffset.UTC)
          + fields[5];
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
