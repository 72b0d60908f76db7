package lidarj.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.io.file.FileErrors;
import lidarj.io.format.LidarSource;
import lidarj.io.series.Series;
import lidarj.io.series.SeriesFolder;
import lidarj.io.series.TimeReport;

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
    return Series.channels(filesOf(path)).stream()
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
    LidarImage image = Series.read(path, filesOf(path), channel);
    TimeReport.note(path, image.times());
    return image;
  }

  private static List<Path> filesOf(Path path) {
    return Files.isDirectory(path)
        ? FileErrors.reading(path, () -> SeriesFolder.filesIn(path))
        : List.of(path);
  }
}
