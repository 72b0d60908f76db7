package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.Heading;
import lidarj.io.text.Lengths;

/** Finds a sounding among the variables of a netCDF file. */
public final class NetcdfSounding {
  /** A sonde that reports ten times a second has a hundredth as many. */
  private static final int MOST_LEVELS = 10_000_000;

  private static final List<String> PRESSURE =
      List.of("pres", "pressure", "air_pressure", "press", "p");
  private static final List<String> TEMPERATURE =
      List.of("tdry", "temperature", "air_temperature", "temp", "ta", "t");
  private static final List<String> ALTITUDE =
      List.of("alt", "altitude", "gpsalt", "geopotential_height", "height", "z");

  private NetcdfSounding() {}

  /** Reads the levels of a netCDF sounding. */
  public static Levels read(Path file) throws IOException {
    try (NetcdfFile netcdf = NetcdfFile.open(file)) {
      NetcdfVariable pressure = find(netcdf, PRESSURE, variable -> levels(variable) > 1);
      int count = levels(pressure);
      if (count > MOST_LEVELS) {
        throw new BadFileException(
            "it has more than " + MOST_LEVELS + " levels, which is the limit.");
      }
      NetcdfVariable temperature = find(netcdf, TEMPERATURE, variable -> levels(variable) == count);
      NetcdfVariable altitude = find(netcdf, ALTITUDE, variable -> levels(variable) == count);
      if (temperature.size() > count
          && !Arrays.equals(
              temperature.read(0, count), temperature.read(temperature.size() - count, count))) {
        Progress.current()
            .note(
                file.getFileName() + " holds the atmosphere at several times. The first is taken.");
      }
      return new Levels(aboveSea(netcdf, altitude), column(pressure), column(temperature));
    }
  }

  /** A variable named "height" counts from the station, where the file gives that. */
  private static Levels.Column aboveSea(NetcdfFile netcdf, NetcdfVariable variable)
      throws IOException {
    Levels.Column column = column(variable);
    Optional<NetcdfVariable> station =
        netcdf.variable("station_altitude", "altitude").filter(found -> found.size() == 1);
    if (!variable.name().equalsIgnoreCase("height") || station.isEmpty()) {
      return column;
    }
    double base =
        station.get().readAll()[0] * Lengths.metresPerUnit(station.get().unit()).orElse(1);
    double unit = Lengths.metresPerUnit(variable.unit()).orElse(1);
    return new Levels.Column(
        "height m", Arrays.stream(column.values()).map(height -> base + unit * height).toArray());
  }

  private static Levels.Column column(NetcdfVariable variable) throws IOException {
    return new Levels.Column(
        new Heading(variable.name(), variable.unit()).text(), variable.read(0, levels(variable)));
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
