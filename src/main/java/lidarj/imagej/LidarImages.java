package lidarj.imagej;

import ij.ImagePlus;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.imagej.image.ImageConversion;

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
    return ImageConversion.wrap(title, image);
  }
}
