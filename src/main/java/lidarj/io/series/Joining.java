package lidarj.io.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;

/** Joins images that share their bins into one, ordered by time. */
final class Joining {
  private static final int FILES_AT_ONCE = 64;
  private final List<LidarImage> images;
  private final boolean ordering;

  /** Parts of one file keep their order, so {@code ordering} is for several files. */
  Joining(List<LidarImage> images, boolean ordering) {
    this.images = new ArrayList<>(images);
    this.ordering = ordering;
  }

  /** The profiles of them all in one image. */
  LidarImage join() throws BadFileException {
    long profiles = images.stream().mapToLong(LidarImage::profiles).sum();
    SizeLimits.require(profiles, images.get(0).bins());
    if (ordering) {
      sortByTime();
    }
    LidarImage earliest = images.get(0);
    Raster raster = new Raster((int) profiles, earliest.bins());
    TimeAxis times =
        images.stream().anyMatch(image -> image.times().isClock())
            ? TimeAxis.clock(concatenate(Joining::clockOf))
            : TimeAxis.regular((int) profiles, earliest.times().step());
    LidarImage joined = earliest.withData(raster.asImg(), earliest.geometry(), times);
    paste(Raster.pixelsOf(joined), joined.profiles());
    for (String name :
        images.stream().flatMap(image -> image.seriesNames().stream()).distinct().toList()) {
      joined = joined.withSeries(name, concatenate(image -> image.series(name)));
    }
    return withResults(withoutConflicts(joined));
  }

  /** Exported results keep their table and uncertainty, if all have them. */
  private LidarImage withResults(LidarImage joined) throws BadFileException {
    List<LidarImage> deviations =
        images.stream().flatMap(image -> image.uncertainty().stream()).toList();
    LidarImage result =
        deviations.size() == images.size()
            ? joined.withUncertainty(new Joining(deviations, false).join())
            : joined;
    List<ProfileTable> tables = images.stream().flatMap(image -> image.table().stream()).toList();
    return tables.size() == images.size() ? result.withTable(join(tables)) : result;
  }

  /** The columns that all have. */
  private static ProfileTable join(List<ProfileTable> tables) {
    ProfileTable joined = ProfileTable.of(rows(tables, ProfileTable::status));
    for (String column : tables.get(0).columns()) {
      boolean numeric = tables.get(0).isNumeric(column);
      if (tables.stream()
          .allMatch(
              table -> table.columns().contains(column) && table.isNumeric(column) == numeric)) {
        joined =
            numeric
                ? joined.with(column, rows(tables, (table, p) -> table.number(column, p))::get)
                : joined.withWords(column, rows(tables, (table, p) -> table.word(column, p))::get);
      }
    }
    return joined;
  }

  private static <T> List<T> rows(
      List<ProfileTable> tables, BiFunction<ProfileTable, Integer, T> cell) {
    return tables.stream()
        .flatMap(table -> IntStream.range(0, table.size()).mapToObj(p -> cell.apply(table, p)))
        .toList();
  }

  /** One file's constants and tables must not pass for those of the whole series. */
  private LidarImage withoutConflicts(LidarImage joined) {
    LidarImage result = joined;
    for (Map.Entry<String, String> stated : joined.attributes().entrySet()) {
      String name = stated.getKey();
      if (name.matches("(mpl|polarisation)_.*")
          && images.stream()
              .anyMatch(image -> !stated.getValue().equals(image.attributes().get(name)))) {
        Progress.current()
            .note("The files differ in '" + name + "', so the series does not carry it.");
        result = result.withAttribute(name, name.startsWith("mpl") ? "" : "NaN");
      }
    }
    return result;
  }

  /** Copies a row of many files at once, since a file's own column is scattered over memory. */
  private void paste(float[] target, int profiles) {
    int column = 0;
    for (int start = 0; start < images.size(); start += FILES_AT_ONCE) {
      List<LidarImage> batch =
          images.subList(start, Math.min(images.size(), start + FILES_AT_ONCE));
      float[][] sources = batch.stream().map(Raster::pixelsOf).toArray(float[][]::new);
      int[] widths = batch.stream().mapToInt(LidarImage::profiles).toArray();
      for (int row = 0; row < images.get(0).bins(); row++) {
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
    if (images.stream().mapToDouble(Joining::start).allMatch(Double::isFinite)) {
      List<LidarImage> byName = List.copyOf(images);
      images.sort(Comparator.comparingDouble(Joining::start));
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
}
