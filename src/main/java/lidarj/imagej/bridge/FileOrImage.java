package lidarj.imagej.bridge;

import ij.ImagePlus;
import java.io.File;
import java.util.Optional;

/**
 * The type of a parameter that takes a file or an image. SciJava converts a {@link File}, a path or
 * an {@link ImagePlus} through the constructors.
 *
 * @param file the file, if there is no image
 * @param image the image, if there is no file
 */
public record FileOrImage(Optional<File> file, Optional<ImagePlus> image) {
  /** A file. */
  public FileOrImage(File file) {
    this(Optional.of(file), Optional.empty());
  }

  /** The file at a path. */
  public FileOrImage(String path) {
    this(new File(path));
  }

  /** An image. */
  public FileOrImage(ImagePlus image) {
    this(Optional.empty(), Optional.of(image));
  }
}
