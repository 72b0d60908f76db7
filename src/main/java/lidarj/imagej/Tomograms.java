package lidarj.imagej;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.core.Tomogram;
import lidarj.imagej.file.ImageExports;
import lidarj.imagej.file.ImageImports;
import lidarj.imagej.image.TomogramConversion;
import lidarj.imagej.view.ViewedImage;
import lidarj.io.output.Destination;

/**
 * Converts between ImageJ's stacks and tomograms without copying the pixels.
 *
 * <pre>{@code
 * Tomograms.wrap("ozone", tomogram).show();
 * Tomogram back = Tomograms.find(IJ.getImage()).orElseThrow();
 * }</pre>
 */
public final class Tomograms {
  private Tomograms() {}

  /** A calibrated stack at its last slice, with one contrast for all. It is not yet shown. */
  public static ImagePlus wrap(String title, Tomogram tomogram) {
    return ViewedImage.of(TomogramConversion.wrap(title, tomogram));
  }

  /**
   * The tomogram that a stack holds, or the part that is left after a crop. Empty for any other
   * image.
   *
   * @throws LidarException if it was a tomogram, but an edit has lost its geometry
   */
  public static Optional<Tomogram> find(ImagePlus image) {
    return TomogramConversion.find(image);
  }

  /** Opens a tomogram that was saved as ".tif" or ".nc". */
  public static Tomogram open(Path file) {
    return find(ImageImports.read(file, "").wrap())
        .orElseThrow(() -> new LidarException(file + " holds lidar profiles, and no tomogram."));
  }

  /** Saves a whole tomogram as ".tif" or ".nc", or its last slice as ".csv". */
  public static void save(Tomogram tomogram, Path file) {
    ImageExports.write(TomogramConversion.wrap(file.toString(), tomogram), Destination.of(file));
  }
}
