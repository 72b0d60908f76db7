package lidarj.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Numbers;
import lidarj.core.Progress;
import lidarj.core.Raster;
import lidarj.core.TimeAxis;

/** Joins the files of a folder into one image, ordered by time. */
final class Series {
  /** Files agree on a length within this share of a bin. */
  private static final double SAME_LENGTH = 1e-4;

  /** In degrees. A tilt sensor wavers by less, and a scanning lidar moves by more. */
  private static final double SAME_ANGLE = 1.5;

  private Series() {}

  private record Part(Path file, List<Channel> channels, Channel channel, LidarImage image) {}

  /**
   * The files of a folder's commonest format, by name. Notes and soundings often lie beside the
   * data and are passed over, but a file that is named like the data is kept, to be refused aloud.
   */
  static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files =
          listing
              .filter(file -> Files.isRegularFile(file) && !name(file).startsWith("."))
              .sorted()
              .toList();
    }
    Map<LidarFormat, List<Path>> byFormat = new LinkedHashMap<>();
    for (Path file : files) {
      Formats.detect(file)
          .ifPresent(
              format -> byFormat.computeIfAbsent(format, key -> new ArrayList<>()).add(file));
    }
    if (byFormat.size() > 1) {
      byFormat.keySet().removeIf(TableFormat.class::isInstance);
    }
    Set<Path> data =
        new HashSet<>(
            byFormat.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow(
                    () ->
                        new BadFileException(
                            "the folder holds no lidar file. Choose the folder that the files themselves are in.")));
    Set<String> shapes = data.stream().map(Series::shape).collect(Collectors.toSet());
    Map<Boolean, List<Path>> kept =
        files.stream().collect(Collectors.partitioningBy(file -> shapes.contains(shape(file))));
    kept.get(false).forEach(file -> Progress.current().note("Left out of the series: " + file));
    return kept.get(true);
  }

  static LidarImage read(List<Path> files, String request) {
    Part first =
        readPart(files.get(0), channels -> ChannelChoice.pick(channels, request, files.get(0)));
    List<LidarImage> images = new ArrayList<>(List.of(first.image()));
    for (Path file : files.subList(1, files.size())) {
      Part part =
          readPart(
              file,
              channels ->
                  channels.stream()
                      .filter(first.channel()::equals)
                      .findFirst()
                      .orElseThrow(
                          () ->
                              differs(
                                  file,
                                  "channels",
                                  ChannelChoice.list(channels),
                                  first,
                                  ChannelChoice.list(first.channels()))));
      requireSameAxes(part, first);
      images.add(part.image());
      Progress.current().advance(images.size(), files.size());
    }
    LidarImage image = images.size() == 1 ? first.image() : join(images);
    return first.channels().size() == 1
        ? image
        : image.withAttribute("channel", first.channel().id());
  }

  private static Part readPart(Path file, Function<List<Channel>, Channel> choice) {
    return FileErrors.reading(
        file,
        () -> {
          try (LidarSource source = Formats.open(file)) {
            List<Channel> channels = source.channels();
            Channel channel = choice.apply(channels);
            return new Part(file, channels, channel, source.read(channel));
          }
        });
  }

  private static void requireSameAxes(Part part, Part first) {
    double length = SAME_LENGTH * first.image().geometry().binWidth();
    requireSame(part, first, "number of bins", Geometry::bins, 0);
    requireSame(part, first, "bin width", Geometry::binWidth, length);
    requireSame(part, first, "first range", Geometry::firstRange, length);
    requireSame(part, first, "zenith angle", Geometry::zenith, SAME_ANGLE);
  }

  private static void requireSame(
      Part part, Part first, String what, ToDoubleFunction<Geometry> value, double tolerance) {
    double own = value.applyAsDouble(part.image().geometry());
    double expected = value.applyAsDouble(first.image().geometry());
    if (Math.abs(own - expected) > tolerance) {
      throw differs(part.file(), what, Numbers.brief(own), first, Numbers.brief(expected));
    }
  }

  private static LidarException differs(
      Path file, String what, String own, Part first, String expected) {
    return new LidarException(
        file
            + " does not fit the series in its "
            + what
            + ": "
            + own
            + ", where "
            + name(first.file())
            + " has "
            + expected
            + ". Move it to another folder.");
  }

  private static LidarImage join(List<LidarImage> images) {
    boolean clock = images.stream().allMatch(image -> image.times().isClock());
    if (clock && images.stream().allMatch(image -> Double.isFinite(image.times().seconds(0)))) {
      images.sort(Comparator.comparingDouble(image -> image.times().seconds(0)));
    }
    LidarImage first = images.get(0);
    int profiles = images.stream().mapToInt(LidarImage::profiles).sum();
    Raster raster = new Raster(profiles, first.bins());
    int next = 0;
    for (LidarImage image : images) {
      raster.paste(image, next);
      next += image.profiles();
    }
    TimeAxis times =
        clock
            ? TimeAxis.clock(concatenate(images, image -> image.times().toArray()))
            : TimeAxis.regular(profiles, first.times().step());
    LidarImage joined = first.withData(raster.asImg(), first.geometry(), times);
    for (String name : first.seriesNames()) {
      if (images.stream().allMatch(image -> image.seriesNames().contains(name))) {
        joined =
            joined.withSeries(name, concatenate(images, image -> image.series(name).orElseThrow()));
      }
    }
    return joined;
  }

  private static double[] concatenate(
      List<LidarImage> images, Function<LidarImage, double[]> values) {
    return images.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  /** A name with each run of digits as one sign, which the files of a series share. */
  private static String shape(Path file) {
    return name(file).replaceAll("\\d+", "#");
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }
}
