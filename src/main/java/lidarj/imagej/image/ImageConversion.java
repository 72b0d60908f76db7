package lidarj.imagej.image;

import ij.ImagePlus;
import java.util.Optional;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;

/** Converts between ImageJ's images and lidar images without copying the pixels. */
public final class ImageConversion {
  private ImageConversion() {}

  /**
   * The lidar image that an ImageJ image holds, or the part that is left after a crop.
   *
   * @throws LidarException if it is no lidar image, or an edit has lost its geometry
   */
  public static LidarImage read(ImagePlus image) {
    if (!ImageProperties.arePresent(image)) {
      throw new LidarException(
          "'"
              + image.getTitle()
              + "' has no lidar geometry, or has lost it. Open data with Open Lidar Data..., or use Set Lidar Geometry...");
    }
    return ImageProperties.load(
        image,
        Placement.find(image)
            .orElseThrow(
                () ->
                    new LidarException(
                        "The geometry of '"
                            + image.getTitle()
                            + "' is lost, since it was scaled, flipped, rotated or converted. Use Set Lidar Geometry... to state it again.")));
  }

  /** A calibrated ImageJ image with a fitting contrast and colour table. It is not yet shown. */
  public static ImagePlus wrap(String title, LidarImage image) {
    ImagePlus wrapped = new ImagePlus();
    wrapped.setTitle(title);
    assign(wrapped, image);
    return wrapped;
  }

  /** Makes an ImageJ image hold a lidar image in place of what it held. */
  public static void assign(ImagePlus target, LidarImage image) {
    target.setProcessor(Display.processor(image));
    ImageProperties.store(image, target);
    Placement.mark(image, target);
  }

  /** The lidar image that an ImageJ image holds, if it has its geometry. */
  public static Optional<LidarImage> find(ImagePlus image) {
    return ImageProperties.arePresent(image)
        ? Placement.find(image).map(placement -> ImageProperties.load(image, placement))
        : Optional.empty();
  }

  /** One of {@link LidarImage#attributes}, or an empty text if the image has no such thing. */
  public static String attribute(ImagePlus image, String name) {
    return ImageProperties.attribute(image, name);
  }

  /**
   * Any grey image's values on a new geometry, with what it still knows of its wavelength, quantity
   * and history.
   */
  public static LidarImage adopt(ImagePlus image, Geometry geometry) {
    if (image.getBitDepth() == 24 || image.getStackSize() > 1) {
      throw new LidarException(
          "'"
              + image.getTitle()
              + "' is in colour or a stack. A lidar image is a single 32-, 16- or 8-bit image.");
    }
    LidarImage bare = LidarImage.of(ImageProperties.pixels(image), geometry);
    return ImageProperties.arePresent(image) ? ImageProperties.loadMeaning(image, bare) : bare;
  }
}
