package lidarj.imagej.image;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.raster.Strip;
import lidarj.plot.chart.Shown;
import lidarj.plot.profile.ProfileSource;

/** Reads ImageJ's images, and their selections, as what a chart is of. */
public final class Subjects {
  private Subjects() {}

  /**
   * A lidar image, or a tomogram's current slice.
   *
   * @param correct whether a raw signal is to be range-corrected
   */
  public static Shown shown(ImagePlus image, boolean correct) {
    return TomogramConversion.find(image)
        .map(tomogram -> Shown.of(tomogram, image.getCurrentSlice() - 1))
        .orElseGet(() -> Shown.of(ImageConversion.read(image), correct));
  }

  /** The same under the image's title. */
  public static ProfileSource source(ImagePlus image, boolean correct) {
    return new ProfileSource(image.getTitle(), shown(image, correct));
  }

  /** Whether an image is a lidar image or a tomogram, and still has its geometry. */
  public static boolean isDrawable(ImagePlus image) {
    try {
      return TomogramConversion.find(image).isPresent() || ImageConversion.find(image).isPresent();
    } catch (LidarException e) {
      return false;
    }
  }

  /** The lidar image that an image holds, unless it is of another kind, damaged or too new. */
  public static Optional<LidarImage> lidarImageOf(ImagePlus image) {
    try {
      return ImageConversion.find(image);
    } catch (LidarException e) {
      return Optional.empty();
    }
  }

  /** The profiles under an image's selection, of whatever shape, or all if it has none. */
  public static Strip selectedProfiles(ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null) {
      return new Strip(0, image.getWidth());
    }
    Rectangle box = roi.getBounds();
    int first = Math.max(0, Math.min(image.getWidth() - 1, box.x));
    int end = Math.min(image.getWidth(), box.x + box.width);
    return new Strip(first, Math.max(1, end - first));
  }

  /** The bins under a rectangle, or none if there is no rectangle or it spans them all. */
  public static Bins selectedBins(ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null || roi.getType() != Roi.RECTANGLE) {
      return Bins.NONE;
    }
    Rectangle box = roi.getBounds();
    int top = image.getHeight() - 1;
    Bins rows = new Bins(top + 1 - box.y - box.height, top - box.y).intersect(new Bins(0, top));
    return rows.count() == image.getHeight() ? Bins.NONE : rows;
  }
}
