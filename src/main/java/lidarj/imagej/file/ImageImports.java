package lidarj.imagej.file;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Tomogram;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.image.LidarTiff;
import lidarj.imagej.image.TomogramConversion;
import lidarj.io.Channel;
import lidarj.io.Exports;
import lidarj.io.LidarFiles;
import lidarj.io.series.Formats;

/** Opens whatever Open Lidar Data... takes: lidar files, folders, and exports of every kind. */
public final class ImageImports {
  private ImageImports() {}

  /** What a file or folder holds. */
  public sealed interface Content {
    /** As an image that is not yet shown. */
    ImagePlus wrap();
  }

  /** A lidar image. */
  public record OfProfiles(String title, LidarImage image) implements Content {
    @Override
    public ImagePlus wrap() {
      return ImageConversion.wrap(title, image);
    }
  }

  /** A tomogram. */
  public record OfTomogram(String title, Tomogram tomogram) implements Content {
    @Override
    public ImagePlus wrap() {
      return TomogramConversion.wrap(title, tomogram);
    }
  }

  /**
   * A file or folder as a titled image that is not yet shown.
   *
   * @param channel empty for the default
   */
  public static Content read(Path path, String channel) {
    String name = path.toAbsolutePath().normalize().toFile().getName();
    if (LidarTiff.recognises(path)) {
      ImagePlus stored = LidarTiff.read(path);
      Optional<Tomogram> tomogram = TomogramConversion.find(stored);
      return tomogram.isPresent()
          ? ofTomogram(name, tomogram.get(), channel)
          : new OfProfiles(name, requireChannel(ImageConversion.read(stored), channel, path));
    }
    Optional<Tomogram> tomogram = Exports.readTomogram(path);
    if (tomogram.isPresent()) {
      return ofTomogram(name, tomogram.get(), channel);
    }
    LidarImage image = LidarFiles.open(path, channel);
    String id = image.attributes().getOrDefault("channel", "all");
    return new OfProfiles(channel.isEmpty() || id.equals("all") ? name : name + " " + id, image);
  }

  /** The channels to choose from. A TIFF and a tomogram offer no choice. */
  public static List<Channel> channels(Path path) {
    return LidarTiff.recognises(path) || Exports.readTomogram(path).isPresent()
        ? List.of()
        : LidarFiles.channels(path);
  }

  private static Content ofTomogram(String name, Tomogram tomogram, String channel) {
    if (!channel.isEmpty()) {
      throw notForTomogram(name, "channel");
    }
    return new OfTomogram(name, tomogram);
  }

  /** The failure for a key that only profiles can have. */
  public static LidarException notForTomogram(String name, String key) {
    return new LidarException(
        name + " holds a tomogram, to which '" + key + "' does not apply. Leave it out.");
  }

  private static LidarImage requireChannel(LidarImage image, String channel, Path path) {
    if (!channel.isEmpty() && !channel.equalsIgnoreCase(image.attributes().get("channel"))) {
      throw new LidarException(
          path + " holds a single image, and no channel '" + channel + "'. Leave out 'channel'.");
    }
    return image;
  }

  /** Whether a file's first bytes leave no doubt that it is a lidar's. Quick, and never fails. */
  public static boolean isSurelyLidar(Path file) {
    return Formats.isSurelyLidar(file);
  }
}
