package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lidarj.core.TimeAxis;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.format.netcdf.NetcdfTimes;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.Heading;
import lidarj.io.text.Lengths;

/** Finds a sounding among the variables of a netCDF file. */
final class NetcdfSounding {
  /** A sonde that reports ten times a second has a hundredth as many. */
  private static final int MOST_LEVELS = 10_000_000;

  private static final List<String> PRESSURE =
      List.of("pres", "pressure", "air_pressure", "press", "p");
  private static final List<String> TEMPERATURE =
      List.of("tdry", "temperature", "air_temperature", "temp", "ta", "t");
  private static final List<String> ALTITUDE =
      List.of("alt", "altitude", "gpsalt", "geopotential_height", "height", "z");

  private static final double GRAVITY = 9.80665;

  private NetcdfSounding() {}

  /** The levels at each of the file's times. */
  static List<Levels> read(Path file) throws IOException {
    try (NetcdfFile netcdf = NetcdfFile.open(file)) {
      NetcdfVariable pressure = find(netcdf, PRESSURE, variable -> levels(variable) > 1);
      int count = levels(pressure);
      if (pressure.size() > MOST_LEVELS) {
        throw new BadFileException(
            "it has more than " + MOST_LEVELS + " levels, which is the limit.");
      }
      NetcdfVariable temperature = find(netcdf, TEMPERATURE, variable -> levels(variable) == count);
      NetcdfVariable altitude = find(netcdf, ALTITUDE, variable -> levels(variable) == count);
      int rows = (int) (pressure.size() / count);
      List<NetcdfVariable> humid =
          netcdf.variables().stream()
              .filter(
                  variable ->
                      levels(variable) == count && Humidity.named(heading(variable)).isPresent())
              .toList();
      double[] times = times(netcdf, rows);
      List<Levels> soundings = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        List<Levels.Column> humidities = new ArrayList<>();
        for (NetcdfVariable variable : humid) {
          humidities.add(column(variable, row));
        }
        soundings.add(
            new Levels(
                aboveSea(netcdf, altitude, row),
                column(pressure, row),
                column(temperature, row),
                Humidity.choose(humidities),
                times[row]));
      }
      return soundings;
    }
  }

  /** A sonde has a time for each level, of which the first is its launch. */
  private static double[] times(NetcdfFile netcdf, int rows) throws IOException {
    double[] times = new double[rows];
    Arrays.fill(times, Double.NaN);
    Optional<NetcdfVariable> time =
        netcdf
            .variable("time", "launch_time", "base_time")
            .filter(found -> !found.isText() && found.size() >= rows);
    if (time.isPresent()) {
      try {
        TimeAxis axis = NetcdfTimes.read(time.get());
        Arrays.setAll(times, row -> axis.isClock() ? axis.seconds(row) : Double.NaN);
      } catch (BadFileException e) {
        Progress.current().note("The sounding's time is not known: " + e.getMessage());
      }
    }
    return times;
  }

  /** A variable named "height" counts from the ground, unless it says that it does not. */
  private static Levels.Column aboveSea(NetcdfFile netcdf, NetcdfVariable variable, int row)
      throws IOException {
    Levels.Column column = column(variable, row);
    String words =
        (variable.attributes().text("long_name")
                + " "
                + variable.attributes().text("standard_name"))
            .toLowerCase(Locale.ROOT);
    boolean fromGround = words.matches("(?s).*above.(the.)?(ground|surface).*");
    if (words.contains("geopotential") && !fromGround) {
      return new Levels.Column(column.name() + " geopotential", column.values());
    }
    if (!fromGround
        && (!variable.name().equalsIgnoreCase("height")
            || words.matches("(?s).*(sea.level|a?msl).*"))) {
      return column;
    }
    Optional<NetcdfVariable> ground =
        Stream.of(
                "sfc_height_amsl", "sfc_height", "sfc_geopotential", "station_altitude", "altitude")
            .flatMap(name -> netcdf.variable(name).stream())
            .filter(
                found -> found.size() == 1 || found.size() * levels(variable) == variable.size())
            .findFirst();
    if (ground.isEmpty()) {
      return fromGround
          ? new Levels.Column(column.name() + " above ground", column.values())
          : column;
    }
    double toMetres =
        ground.get().name().endsWith("geopotential")
            ? 1 / GRAVITY
            : Lengths.metresPerUnit(ground.get().unit()).orElse(1);
    double base = toMetres * ground.get().read(Math.min(row, ground.get().size() - 1), 1)[0];
    double unit = Lengths.metresPerUnit(variable.unit()).orElse(1);
    return new Levels.Column(
        "height m asl",
        Arrays.stream(column.values()).map(height -> base + unit * height).toArray());
  }

  private static Levels.Column column(NetcdfVariable variable, int row) throws IOException {
    int count = levels(variable);
    return new Levels.Column(
        heading(variable),
        variable.read(Math.min((long) row * count, variable.size() - count), count));
  }

  private static String heading(NetcdfVariable variable) {
    return new Heading(variable.name(), variable.unit()).text()
        + (variable.unit().equals("%") ? " %" : "");
  }

  private static int levels(NetcdfVariable variable) {
    int[] shape = variable.shape();
    return shape.length == 0 || variable.size() == 0 || variable.isText()
        ? 0
        : shape[shape.length - 1];
  }

  private static NetcdfVariable find(
      NetcdfFile netcdf, List<String> names, Predicate<NetcdfVariable> fits)
      throws BadFileException {
    return names.stream()
        .flatMap(
            name ->
                netcdf.variables().stream()
                    .filter(
                        variable ->
                            variable.name().equalsIgnoreCase(name)
                                || variable.attributes().text("standard_name").equals(name)))
        .filter(fits)
        .findFirst()
        .orElseThrow(
            () ->
                new BadFileException(
                    "it holds no sounding: it has no profile named "
                        + String.join(", ", names)
                        + "."));
  }
}
