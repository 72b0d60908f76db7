package lidarj.io;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import lidarj.core.LidarException;
import lidarj.core.Numbers;
import lidarj.core.Require;
import lidarj.tomography.Prior;
import lidarj.tomography.Ray;

/** Reads and writes the tables of a DIAL tomography: its rays and its prior. */
public final class DialFiles {
  private static final List<String> RAY_COLUMNS =
      List.of("x_m", "height_m", "angle_deg", "energy_on", "energy_off");
  private static final List<String> PRIOR_COLUMNS = List.of("height_m", "absorption");
  private static final String FRAME = "frame";

  /** What may stand between and around the words of a column's name, as in "x (m)". */
  private static final String GAP = "[^a-z0-9]*";

  /** A row of units repeats what the names say. */
  private static final String OWN_UNIT = "m|deg|degrees?|1/m|m\\^?-1";

  /** Only the ratio of the two energies counts. */
  private static final String ANY_UNIT = "[(\\[].*";

  private DialFiles() {}

  /**
   * Reads the columns {@code x_m}, {@code height_m}, {@code angle_deg}, {@code energy_on}, {@code
   * energy_off} and perhaps {@code frame}, in any order. Rays that are not usable stay in the list.
   */
  public static List<Ray> readRays(Path file) {
    return FileErrors.reading(file, () -> rays(TextTable.read(file)));
  }

  /** Reads the columns {@code height_m} and {@code absorption}, and skips rows that lack one. */
  public static Prior readPrior(Path file) {
    return FileErrors.reading(file, () -> prior(TextTable.read(file)));
  }

  /** Writes rays with all their digits. */
  public static void writeRays(List<Ray> rays, Path file) {
    write(
        file,
        String.join(",", RAY_COLUMNS) + "," + FRAME,
        rays,
        ray ->
            DoubleStream.of(
                ray.x(), ray.height(), ray.angle(), ray.energyOn(), ray.energyOff(), ray.frame()));
  }

  /** Writes a prior with all its digits. */
  public static void writePrior(Prior prior, Path file) {
    write(
        file,
        String.join(",", PRIOR_COLUMNS),
        prior.levels(),
        level -> DoubleStream.of(level.height(), level.absorption()));
  }

  private static List<Ray> rays(TextTable table) throws BadFileException {
    int[] at = columns(table, RAY_COLUMNS);
    if (!unit(table, at[3]).equals(unit(table, at[4]))) {
      throw new BadFileException("its two energies have different units. Give both in the same.");
    }
    OptionalInt frameColumn = find(table, FRAME);
    List<Ray> rays = new ArrayList<>();
    for (double[] row : table.rows()) {
      double frame = frameColumn.isPresent() ? row[frameColumn.getAsInt()] : 1;
      try {
        Require.that(frame == (int) frame, FRAME, "a whole number", frame);
        rays.add(new Ray(row[at[0]], row[at[1]], row[at[2]], row[at[3]], row[at[4]], (int) frame));
      } catch (LidarException e) {
        throw new BadFileException("in ray " + (rays.size() + 1) + ", " + e.getMessage());
      }
    }
    return rays;
  }

  /** What a column's name says in brackets. */
  private static String unit(TextTable table, int column) {
    return table.names().get(column).replaceFirst("^[^(\\[]*", "");
  }

  private static Prior prior(TextTable table) throws BadFileException {
    int[] at = columns(table, PRIOR_COLUMNS);
    return new Prior(
        table.rows().stream()
            .filter(row -> !Double.isNaN(row[at[0]] + row[at[1]]))
            .map(row -> new Prior.Level(row[at[0]], row[at[1]]))
            .toList());
  }

  private static int[] columns(TextTable table, List<String> names) throws BadFileException {
    List<String> missing = names.stream().filter(name -> find(table, name).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw new BadFileException(
          "it has no column named '"
              + String.join("' or '", missing)
              + "'. Put each name in a row above the numbers.");
    }
    int[] columns = names.stream().mapToInt(name -> find(table, name).orElseThrow()).toArray();
    for (int column : columns) {
      if (DoubleStream.of(table.column(column)).allMatch(Double::isNaN)) {
        throw new BadFileException(
            "its column '"
                + table.names().get(column)
                + "' holds no number. Each cell takes a bare number, without a unit.");
      }
    }
    return columns;
  }

  /** Matches the whole name, so that a column in km or in radians is never taken for it. */
  private static OptionalInt find(TextTable table, String name) {
    String unit = name.startsWith("energy") ? ANY_UNIT : OWN_UNIT;
    return table.find("^" + GAP + name.replace("_", GAP) + GAP + "(" + unit + ")?" + GAP + "$");
  }

  private static <T> void write(
      Path file, String header, List<T> rows, Function<T, DoubleStream> cells) {
    AtomicFile.write(
        file,
        out -> {
          Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
          text.write(header + "\n");
          for (T row : rows) {
            text.write(
                cells
                    .apply(row)
                    .mapToObj(Numbers::exact)
                    .collect(Collectors.joining(",", "", "\n")));
          }
          text.flush();
        });
  }
}
