package lidarj.io;

import java.nio.file.Path;
import java.util.Locale;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;

/**
 * Saves lidar images. A file appears whole or not at all, and every failure is a {@link
 * LidarException} that names it.
 */
public final class Exports {
  private Exports() {}

  /** Saves an image in the format that the name ends in. */
  public static void write(LidarImage image, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new LidarException("'path' takes a file name that ends in .csv, not " + file + ".");
    }
    AtomicFile.write(file, out -> CsvWriter.write(image, out));
  }
}
