package lidarj.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;

/**
 * Opens lidar images. Every failure is a {@link LidarException} that names the file.
 *
 * <pre>{@code
 * LidarImage signal = LidarFiles.open(Path.of("2012-06-16"), "355 photon");
 * }</pre>
 */
public final class LidarFiles {
  private LidarFiles() {}

  /** The channels of a file, or of a folder's first file, with the default first. */
  public static List<Channel> channels(Path path) {
    Path file = filesOf(path).get(0);
    return FileErrors.reading(
        file,
        () -> {
          try (LidarSource source = Formats.open(file)) {
            return source.channels();
          }
        });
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
    return Series.read(filesOf(path), channel);
  }

  private static List<Path> filesOf(Path path) {
    return Files.isDirectory(path)
        ? FileErrors.reading(path, () -> Series.filesIn(path))
        : List.of(path);
  }
}
