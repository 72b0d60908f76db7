package lidarj.io.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.ChannelChoice;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;

/** Joins files into one image, ordered by time. */
public final class Series {
  /** Files agree on the width of a bin within this share of it. */
  private static final double SAME_WIDTH = 1e-4;

  /** Files agree on the first range within this share of a bin. */
  private static final double SAME_START = 0.05;

  private static final int FILES_AT_ONCE = 64;

  private final String request;
  private final List<LidarImage> images = new ArrayList<>();
  private Part first;

  private Series(String request) {
    this.request = request;
  }

  private record Part(
      Path file, List<StoredChannel> channels, StoredChannel channel, LidarImage image) {}

  /** Work on an open file. */
  private interface Use<T> {
    T apply(LidarSource source) throws IOException;
  }

  /** The channels of the first file that holds profiles. */
  public static List<StoredChannel> channels(List<Path> files) {
    for (Path file : files.subList(0, files.size() - 1)) {
      Optional<List<StoredChannel>> channels = using(file, true, LidarSource::channels);
      if (channels.isPresent()) {
        return channels.get();
      }
    }
    return using(files.get(files.size() - 1), false, LidarSource::channels).orElseThrow();
  }

  /** Reads the files that a path stands for. */
  public static LidarImage read(Path path, List<Path> files, String request) {
    Series series = new Series(request);
    if (files.size() == 1) {
      series.add(files.get(0), false);
    } else {
      Progress outer = Progress.current();
      Progress quiet = new NotingOnce(outer);
      for (int i = 0; i < files.size(); i++) {
        Path file = files.get(i);
        boolean lastChance = series.images.isEmpty() && i == files.size() - 1;
        quiet.watch(() -> series.add(file, !lastChance));
        outer.advance(i + 1L, files.size());
      }
    }
    LidarImage image =
        series.images.size() == 1 ? series.first.image() : FileErrors.reading(path, series::join);
    return series.first.channels().size() == 1
        ? image
        : image.withAttribute("channel", series.first.channel().id());
  }

  private static <T> Optional<T> using(Path file, boolean mayBeIdle, Use<T> use) {
    return FileErrors.reading(
        file,
        () -> {
          try (LidarSource source = Formats.open(file)) {
            return Optional.of(use.apply(source));
          } catch (BadFileException e) {
            if (!mayBeIdle || !e.hasNoProfile()) {
              throw e;
            }
            Progress.current()
                .note("Left out of the series: " + file + ", since " + e.getMessage());
            return Optional.empty();
          }
        });
  }

  private void add(Path file, boolean mayBeIdle) {
    using(
            file,
            mayBeIdle,
            source -> {
              List<StoredChannel> channels = source.channels();
              StoredChannel channel =
                  first == null
                      ? ChannelChoice.pick(channels, request, file)
                      : requireSameChannels(file, channels);
              return new Part(file, channels, channel, source.read(channel));
            })
        .ifPresent(
            part -> {
              first = first == null ? part : first;
              requireSameAxes(part);
              images.add(part.image());
            });
  }

  /** Only a lidar's own channels count: the columns of a table and a file's flags may differ. */
  private StoredChannel requireSameChannels(Path file, List<StoredChannel> channels) {
    if (!channels.contains(first.channel())
        || !detectors(channels).equals(detectors(first.channels()))) {
      throw differs(
          file, "channels", ChannelChoice.list(channels), ChannelChoice.list(first.channels()));
    }
    return first.channel();
  }

  private static Set<StoredChannel> detectors(List<StoredChannel> channels) {
    return channels.stream()
        .filter(channel -> !Double.isNaN(channel.wavelength()))
        .collect(Collectors.toSet());
  }

  private void requireSameAxes(Part part) {
    Geometry own = part.image().geometry();
    Geometry expected = first.image().geometry();
    requireSame(part, "number of bins", Geometry::bins, own.bins() == expected.bins());
    requireSame(
        part,
        "bin width",
        Geometry::binWidth,
        Math.abs(own.binWidth() / expected.binWidth() - 1) <= SAME_WIDTH);
    requireSame(
        part,
        "first range",
        Geometry::firstRange,
        Math.abs(own.firstRange() - expected.firstRange()) <= SAME_START * expected.binWidth());
    requireSame(
        part, "zenith angle", Geometry::zenith, Pointing.isSame(expected.zenith(), own.zenith()));
    if (!content(part).equals(content(first))) {
      throw differs(part.file(), "quantity", content(part), content(first));
    }
  }

  private static String content(Part part) {
    return (part.image().quantity().label() + " " + part.image().unit()).strip();
  }

  private void requireSame(Part part, String what, ToDoubleFunction<Geometry> value, boolean same) {
    if (!same) {
      throw differs(
          part.file(),
          what,
          Numbers.brief(value.applyAsDouble(part.image().geometry())),
          Numbers.brief(value.applyAsDouble(first.image().geometry())));
    }
  }

  private LidarException differs(Path file, String what, String own, String expected) {
    return new LidarException(
        file
            + " does not fit the series in its "
            + what
            + ": "
            + own
            + ", where "
            + first.file().getFileName()
            + " has "
            + expected
            + ". Move it to another folder.");
  }

  private LidarImage join() throws BadFileException {
    long profiles = images.stream().mapToLong(LidarImage::profiles).sum();
    SizeLimits.require(profiles, first.image().bins());
    sortByTime();
    LidarImage earliest = images.get(0);
    Raster raster = new Raster((int) profiles, earliest.bins());
    TimeAxis times =
        images.stream().anyMatch(image -> image.times().isClock())
            ? TimeAxis.clock(concatenate(Series::clockOf))
            : TimeAxis.regular((int) profiles, earliest.times().step());
    LidarImage joined = earliest.withData(raster.asImg(), earliest.geometry(), times);
    paste(Raster.pixelsOf(joined), joined.profiles());
    for (String name :
        images.stream().flatMap(image -> image.seriesNames().stream()).distinct().toList()) {
      joined = joined.withSeries(name, concatenate(image -> image.series(name)));
    }
    return joined;
  }

  /** Copies a row of many files at once, since a file's own column is scattered over memory. */
  private void paste(float[] target, int profiles) {
    int column = 0;
    for (int start = 0; start < images.size(); start += FILES_AT_ONCE) {
      List<LidarImage> batch =
          images.subList(start, Math.min(images.size(), start + FILES_AT_ONCE));
      float[][] sources = batch.stream().map(Raster::pixelsOf).toArray(float[][]::new);
      int[] widths = batch.stream().mapToInt(LidarImage::profiles).toArray();
      for (int row = 0; row < first.image().bins(); row++) {
        int next = row * profiles + column;
        for (int i = 0; i < sources.length; i++) {
          System.arraycopy(sources[i], row * widths[i], target, next, widths[i]);
          next += widths[i];
        }
      }
      column += Arrays.stream(widths).sum();
    }
  }

  private void sortByTime() {
    if (images.stream().mapToDouble(Series::start).allMatch(Double::isFinite)) {
      List<LidarImage> byName = List.copyOf(images);
      images.sort(Comparator.comparingDouble(Series::start));
      if (!images.equals(byName)) {
        Progress.current()
            .note(
                "The files are joined in order of time. In the order of their names the clock jumps back.");
      }
    }
  }

  private static double start(LidarImage image) {
    TimeAxis times = image.times();
    return IntStream.range(0, times.isClock() ? times.size() : 0)
        .mapToDouble(times::seconds)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static Optional<double[]> clockOf(LidarImage image) {
    return Optional.of(image.times()).filter(TimeAxis::isClock).map(TimeAxis::toArray);
  }

  /** A value for each profile, NaN for those of a file that has none. */
  private double[] concatenate(Function<LidarImage, Optional<double[]>> values) {
    return images.stream()
        .flatMapToDouble(
            image ->
                values
                    .apply(image)
                    .map(Arrays::stream)
                    .orElseGet(
                        () -> DoubleStream.generate(() -> Double.NaN).limit(image.profiles())))
        .toArray();
  }

  /** Passes on each remark once, however many files give rise to it. */
  private static final class NotingOnce extends Progress {
    private final Progress outer;
    private final Set<String> noted = new HashSet<>();

    NotingOnce(Progress outer) {
      this.outer = outer;
    }

    @Override
    public void note(String message) {
      if (noted.add(message)) {
        outer.note(message);
      }
    }

    @Override
    protected boolean isCancelled() {
      outer.stopIfCancelled();
      return false;
    }
  }
}
