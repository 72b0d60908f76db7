package lidarj.commands;

import ij.ImagePlus;
import java.nio.file.Path;
import lidarj.core.LidarImage;
import lidarj.imagej.LidarImages;
import lidarj.io.LidarFiles;

/** Opens whatever Open Lidar Data... takes. */
final class ImageImports {
  private ImageImports() {}

  /**
   * A file or folder as a titled image that is not yet shown.
   *
   * @param channel empty for the default
   */
  static ImagePlus open(Path path, String channel) {
    LidarImage image = LidarFiles.open(path, channel);
    String name = path.toAbsolutePath().normalize().toFile().getName();
    String id = image.attributes().getOrDefault("channel", "all");
    return LidarImages.wrap(channel.isEmpty() || id.equals("all") ? name : name + " " + id, image);
  }
}
