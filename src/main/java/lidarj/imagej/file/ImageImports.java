package lidarj.imagej.file;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
import lidarj.io.file.FileErrors;
import lidarj.io.file.InputFile;
import lidarj.io.file.InputFiles;
import lidarj.io.format.cf.CfFile;
import lidarj.io.series.Formats;
import lidarj.io.series.Request;
import lidarj.io.series.Series;
import lidarj.io.text.TextLines;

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
    return read(path, Request.of(channel));
  }

  /** The part of a file or folder that is asked for. */
  public static Content read(Path path, Request request) {
    String name = path.toAbsolutePath().normalize().toFile().getName();
    Optional<Content> stored = stored(path, name, request);
    if (stored.isPresent()) {
      return stored.get();
    }
    LidarImage image = LidarFiles.open(path, request);
    String id = image.attributes().getOrDefault("channel", "all");
    return new OfProfiles(
        request.channel().isEmpty() || id.equals("all") ? name : name + " " + id, image);
  }

  /** An image for each of the channels that a request lists between commas. */
  public static List<Content> readEach(Path path, Request request) {
    String listed = request.channel();
    boolean several =
        listed.contains(",")
            && channels(path).stream()
                .noneMatch(channel -> channel.id().equalsIgnoreCase(listed.strip()));
    List<String> names =
        Arrays.stream(listed.split(",", -1))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    return (several && !names.isEmpty() ? names : List.of(listed))
        .stream().map(channel -> read(path, request.withChannel(channel))).toList();
  }

  /** The channels to choose from. A TIFF and a tomogram offer no choice. */
  public static List<Channel> channels(Path path) {
    return isStored(path) ? List.of() : LidarFiles.channels(path);
  }

  /** What a file says of itself, in a few lines. */
  public static String summary(Path path) {
    return isStored(path) ? "" : Series.summary(path);
  }

  private static boolean isStored(Path path) {
    return ifExport(
            path,
            file ->
                Optional.of(file)
                    .filter(
                        plain ->
                            LidarTiff.recognises(plain) || Exports.readTomogram(plain).isPresent()))
        .isPresent();
  }

  /** A TIFF or a tomogram, which no reader of instruments' files opens. */
  private static Optional<Content> stored(Path path, String name, Request request) {
    return ifExport(
        path,
        file -> {
          if (!LidarTiff.recognises(file)) {
            return Exports.readTomogram(file)
                .map(tomogram -> ofTomogram(name, tomogram, request.channel()));
          }
          ImagePlus image = LidarTiff.read(file);
          Optional<Tomogram> tomogram = TomogramConversion.find(image);
          return Optional.of(
              tomogram.isPresent()
                  ? ofTomogram(name, tomogram.get(), request.channel())
                  : new OfProfiles(
                      name,
                      Series.select(
                          requireChannel(ImageConversion.read(image), request.channel(), path),
                          request)));
        });
  }

  /** Runs work on a single file, unpacked if need be, that starts like one of LidarJ's own. */
  private static <T> Optional<T> ifExport(Path path, InputFile.Use<Optional<T>> work) {
    return Files.isDirectory(path)
        ? Optional.empty()
        : FileErrors.reading(
            path,
            () -> {
              try (InputFiles inputs = InputFiles.in(path)) {
                if (inputs.isSeveral()) {
                  return Optional.empty();
                }
                InputFile file = inputs.files().get(0);
                byte[] head = file.head();
                boolean tiff = TextLines.decode(head).matches("(?s)(II|MM).*");
                return tiff || CfFile.recognises(head) ? file.use(work) : Optional.empty();
              }
            });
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
