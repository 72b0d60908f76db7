package lidarj.io;

import java.nio.file.Path;
import java.util.Arrays;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.io.file.FileErrors;
import lidarj.io.sounding.SoundingFiles;

/**
 * Reads pressure, temperature and humidity over altitude. Every failure is a {@link
 * lidarj.core.LidarException} that names the file.
 */
public final class Soundings {
  private Soundings() {}

  /**
   * Reads a table with named columns, a University of Wyoming list, a GDAS1 profile, or a netCDF
   * file such as ARM's soundings, Cloudnet's models and the signals of EARLINET's Single Calculus
   * Chain. Of several soundings in it, the first is taken.
   */
  public static Atmosphere read(Path file) {
    return read(file, Double.NaN, 0);
  }

  /**
   * Reads the sounding of a file or folder that is nearest in time to the middle of an image.
   * Heights above the ground count from the image's altitude.
   */
  public static Atmosphere read(Path path, LidarImage image) {
    double[] times =
        Arrays.stream(image.times().toArray()).filter(Double::isFinite).sorted().toArray();
    boolean dated = image.times().isClock() && times.length > 0;
    return read(path, dated ? times[times.length / 2] : Double.NaN, image.geometry().altitude());
  }

  private static Atmosphere read(Path path, double time, double ground) {
    return FileErrors.reading(path, () -> SoundingFiles.nearest(path, time).atmosphere(ground));
  }
}
