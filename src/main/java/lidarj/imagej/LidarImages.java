package lidarj.imagej;

import ij.ImagePlus;
import java.nio.file.Path;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.imagej.file.ImageExports;
import lidarj.imagej.file.ImageImports;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.view.ViewedImage;
import lidarj.io.output.Destination;

/**
 * Converts between ImageJ's images and lidar images without copying the pixels.
 *
 * <pre>{@code
 * LidarImage signal = LidarImages.read(IJ.getImage());
 * LidarImages.wrap("extinction", Klett.invert(signal, Klett.Parameters.DEFAULTS).image()).show();
 * }</pre>
 */
public final class LidarImages {
  private LidarImages() {}

  /**
   * The lidar image that an ImageJ image holds, or the part that is left after a crop.
   *
   * @throws LidarException if it is no lidar image, or an edit has lost its geometry
   */
  public static LidarImage read(ImagePlus image) {
    return ImageConversion.read(image);
  }

  /** A calibrated ImageJ image with a fitting contrast and colour table. It is not yet shown. */
  public static ImagePlus wrap(String title, LidarImage image) {
    return ViewedImage.of(ImageConversion.wrap(title, image));
  }

  /** Opens what Open Lidar Data... opens with no key, an exported TIFF too. */
  public static LidarImage open(Path path) {
    return read(ImageImports.read(path, "").wrap());
  }

  /**
   * Saves an image as ".tif", ".nc" or ".csv".
   *
   * @throws LidarException also for a file that is read-only or holds another's measurements
   */
  public static void save(LidarImage image, Path file) {
    ImageExports.write(ImageConversion.wrap(file.toString(), image), Destination.of(file));
  }
}
