package lidarj.io;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;
import lidarj.io.output.Destination;
import lidarj.io.text.Heading;
import lidarj.io.text.TextTable;
import lidarj.io.text.UnitText;
import lidarj.tomography.Prior;
import lidarj.tomography.Ray;
import lidarj.tomography.Reconstruction;

/** Reads and writes the tables of a DIAL tomography: its rays and its prior. */
public final class DialFiles {
  private static final List<String> RAY_COLUMNS =
      List.of("x_m", "height_m", "angle_deg", "energy_on", "energy_off");
  private static final String ABSORPTION = "absorption";
  private static final List<String> PRIOR_COLUMNS = List.of("height_m", ABSORPTION);
  private static final String FRAME = "frame";

  private static final String IN_METRES = "_m";
  private static final String IN_DEGREES = "_deg";
  private static final Pattern DEGREES = Pattern.compile("(?i)(\\W*(deg(rees?)?|°))+\\W*");

  private static final Pattern ENERGY_UNIT = Pattern.compile("(?i)/?\\s*([munpµ]?[JWV]|counts)");

  private DialFiles() {}

  /** A column of a table, with the factor that turns its unit into LidarJ's. */
  private record Column(int index, String unit, double factor) {
    double in(double[] row) {
      return row[index] * factor;
    }
  }

  /**
   * Reads the columns {@code x_m}, {@code height_m}, {@code angle_deg}, {@code energy_on}, {@code
   * energy_off} and perhaps {@code frame}, in any order. Lengths may be in another unit that their
   * name gives, as in {@code x_km}. Rays that are not usable stay in the list.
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
    writeRays(rays, Destination.of(file));
  }

  /** The same to a file that may be allowed to replace measurements. */
  @Internal
  public static void writeRays(List<Ray> rays, Destination file) {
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
    writePrior(prior, Destination.of(file));
  }

  /** The same to a file that may be allowed to replace measurements. */
  @Internal
  public static void writePrior(Prior prior, Destination file) {
    write(
        file,
        String.join(",", PRIOR_COLUMNS),
        prior.levels(),
        level -> DoubleStream.of(level.height(), level.absorption()));
  }

  /** Writes each ray's number and place, with its measured and its modelled optical depth. */
  @Internal
  public static void writeSetAside(List<Reconstruction.SetAside> rays, Destination file) {
    write(
        file,
        "ray,frame,x_m,height_m,angle_deg,optical_depth,modelled_optical_depth",
        rays,
        aside ->
            DoubleStream.of(
                aside.number(),
                aside.ray().frame(),
                aside.ray().x(),
                aside.ray().height(),
                aside.ray().angle(),
                aside.ray().opticalDepth(),
                aside.modelledDepth()));
  }

  private static List<Ray> rays(TextTable table) throws BadFileException {
    Column[] at = columns(table, RAY_COLUMNS);
    if (!at[3].unit().equals(at[4].unit())) {
      throw new BadFileException("its two energies have different units. Give both in the same.");
    }
    Optional<Column> frameColumn = find(table, FRAME);
    List<Ray> rays = new ArrayList<>();
    for (double[] row : table.rows()) {
      double frame = frameColumn.isPresent() ? frameColumn.get().in(row) : 1;
      try {
        Require.that(frame == (int) frame, FRAME, "a whole number", frame);
        rays.add(
            new Ray(
                at[0].in(row),
                at[1].in(row),
                at[2].in(row),
                at[3].in(row),
                at[4].in(row),
                (int) frame));
      } catch (LidarException e) {
        throw new BadFileException("in ray " + (rays.size() + 1) + ", " + e.getMessage());
      }
    }
    return rays;
  }

  private static Prior prior(TextTable table) throws BadFileException {
    Column[] at = columns(table, PRIOR_COLUMNS);
    return new Prior(
        table.rows().stream()
            .filter(row -> !Double.isNaN(at[0].in(row) + at[1].in(row)))
            .map(row -> new Prior.Level(at[0].in(row), at[1].in(row)))
            .toList());
  }

  private static Column[] columns(TextTable table, List<String> names) throws BadFileException {
    List<String> missing = names.stream().filter(name -> find(table, name).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw new BadFileException(
          "it has no column named '"
              + String.join("' or '", missing)
              + "'. Put each name in a row above the numbers, and write a unit as in height_km.");
    }
    Column[] columns =
        names.stream().flatMap(name -> find(table, name).stream()).toArray(Column[]::new);
    for (Column column : columns) {
      if (DoubleStream.of(table.column(column.index())).allMatch(Double::isNaN)) {
        throw new BadFileException(
            "its column '"
                + table.names().get(column.index())
                + "' holds no number. Each cell takes a bare number, without a unit.");
      }
    }
    return columns;
  }

  /** All that follows the name must be a fitting unit, so that radians never pass for degrees. */
  private static Optional<Column> find(TextTable table, String name) {
    String words = name.replace(IN_METRES, "").replace(IN_DEGREES, "").replace("_", "[\\W_]*");
    Pattern pattern = Pattern.compile("(?i)\\W*" + words + "[\\s_]*(?:in )?(.*)");
    for (int i = 0; i < table.names().size(); i++) {
      Matcher heading = pattern.matcher(table.names().get(i));
      if (heading.matches()) {
        String unit = heading.group(1).strip().replaceFirst("^[(\\[](.*)[)\\]]$", "$1");
        OptionalDouble factor = factor(name, unit, !unit.equals(heading.group(1)));
        if (factor.isPresent()) {
          return Optional.of(new Column(i, unit, factor.getAsDouble()));
        }
      }
    }
    return Optional.empty();
  }

  private static OptionalDouble factor(String name, String unit, boolean inBrackets) {
    if (name.endsWith(IN_METRES)) {
      // A row of units may repeat what the name says, but not contradict it.
      List<OptionalDouble> stated =
          Heading.words(unit).stream().map(UnitText::metres).distinct().toList();
      return stated.size() == 1 ? stated.get(0) : OptionalDouble.empty();
    }
    if (name.equals(ABSORPTION) && !unit.isEmpty()) {
      return UnitText.extinction(unit.replace('_', ' '));
    }
    // Only the ratio of the two energies counts, so any unit will do for them.
    boolean fits =
        name.endsWith(IN_DEGREES)
            ? DEGREES.matcher(unit).matches()
            : unit.isEmpty() || inBrackets || ENERGY_UNIT.matcher(unit).matches();
    return fits ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  private static <T> void write(
      Destination file, String header, List<T> rows, Function<T, DoubleStream> cells) {
    file.write(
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
