package lidarj.imagej.file;

import ij.ImagePlus;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.LidarException;
import lidarj.core.Tomogram;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.image.LidarTiff;
import lidarj.imagej.image.TomogramConversion;
import lidarj.io.Exports;
import lidarj.io.output.Destination;

/** Saves a lidar image or a tomogram in the format that a file's name ends in. */
public final class ImageExports {
  private static final Pattern ENDING = Pattern.compile("(?i)\\.(csv|nc|(?<tiff>tiff?))$");

  private ImageExports() {}

  /** Saves an image in the format that the name ends in. */
  public static void write(ImagePlus image, Destination file) {
    Matcher ending = ENDING.matcher(file.file().toString());
    if (!ending.find()) {
      throw new LidarException(
          "'path' takes a file name that ends in .csv, .nc or .tif, not " + file.file() + ".");
    }
    Optional<Tomogram> tomogram = TomogramConversion.find(image);
    if (ending.group("tiff") != null) {
      // Wrapped anew, so that the properties of a crop describe only what is left.
      ImagePlus whole =
          tomogram
              .map(found -> TomogramConversion.wrap(image.getTitle(), found))
              .orElseGet(() -> ImageConversion.wrap(image.getTitle(), ImageConversion.read(image)));
      file.write(out -> LidarTiff.write(whole, out));
    } else if (tomogram.isPresent()) {
      Exports.write(tomogram.get(), image.getCurrentSlice() - 1, file);
    } else {
      Exports.write(ImageConversion.read(image), file);
    }
  }
}
