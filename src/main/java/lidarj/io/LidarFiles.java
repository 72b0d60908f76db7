package lidarj.io;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.io.format.LidarSource;
import lidarj.io.series.Request;
import lidarj.io.series.Series;
import lidarj.io.series.Summary;
import lidarj.io.series.TimeReport;
import lidarj.io.series.TimeWindow;

/**
 * Opens lidar images. Every failure is a {@link LidarException} that names the file.
 *
 * <pre>{@code
 * LidarImage signal = LidarFiles.open(Path.of("2012-06-16"), "355 photon");
 * }</pre>
 */
public final class LidarFiles {
  /**
   * The series that holds the lowest cloud base that a ceilometer reports, in m above it, or NaN.
   */
  public static final String REPORTED_CLOUD_BASE = LidarSource.REPORTED_CLOUD_BASE;

  private LidarFiles() {}

  /** The channels of a file, or of a folder's first file, with the default first. */
  public static List<Channel> channels(Path path) {
    return Series.channels(path).stream()
        .map(stored -> new Channel(stored.id(), stored.wavelength(), stored.mode()))
        .toList();
  }

  /** Opens the default channel of a file, or of a folder of files that form one series. */
  public static LidarImage open(Path path) {
    return open(path, "");
  }

  /**
   * Opens a file, or a folder of files that form one series.
   *
   * @param channel an id, a wavelength with an optional mode, or empty for the default
   */
  public static LidarImage open(Path path, String channel) {
    return open(path, Request.of(channel));
  }

  /**
   * Opens the profiles in a window of time, and reads only the files that may hold some.
   *
   * @param start the first moment
   * @param end the first moment that is left out
   * @param clock the zone in which the files give their times
   */
  public static LidarImage open(
      Path path, String channel, Instant start, Instant end, ZoneId clock) {
    return open(
        path,
        new Request(
            channel,
            TimeWindow.parse(start.toString(), end.toString(), clock.getId()),
            Double.NaN));
  }

  /** Opens what the keys of Open Lidar Data... ask for. */
  @Internal
  public static LidarImage open(Path path, Request request) {
    LidarImage image = Series.read(path, request);
    TimeReport.note(path, image.times());
    Summary.noteFlags(path, image);
    return image;
  }

  /** The first and last time in each file of a series, in seconds since 1970, or NaN if unknown. */
  @Internal
  public static Map<Path, Span> periods(Path folder, String timeZone) {
    return Series.periods(folder, TimeWindow.parse("", "", timeZone));
  }
}
