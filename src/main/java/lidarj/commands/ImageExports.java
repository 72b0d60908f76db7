package lidarj.commands;

import ij.ImagePlus;
import java.nio.file.Path;
import lidarj.imagej.LidarImages;
import lidarj.io.Exports;

/** Saves an ImageJ image in the format that a file's name ends in. */
final class ImageExports {
  private ImageExports() {}

  static void write(ImagePlus image, Path file) {
    Exports.write(LidarImages.read(image), file);
  }
}
