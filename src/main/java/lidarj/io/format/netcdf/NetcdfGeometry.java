package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.io.file.BadFileException;
import lidarj.io.format.Pointing;
import lidarj.io.format.RangeAxis;
import lidarj.io.format.sigma.MplHeader;
import lidarj.io.netcdf.NetcdfAttributes;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.UnitText;

/**
 * Where the bins of a netCDF variable lie.
 *
 * @param farEndFirst whether the file lists them towards the lidar
 */
record NetcdfGeometry(Geometry geometry, boolean farEndFirst) {
  /** In m. An axis without a unit whose steps are finer is in km. */
  private static final double FINEST_BIN = 0.2;

  static NetcdfGeometry of(NetcdfLayout layout, int channel, double zenith) throws IOException {
    double altitude = stationAltitude(layout);
    if (layout.axis().isEmpty()) {
      return new NetcdfGeometry(
          StatedBins.geometry(layout, channel).withBeam(zenith, altitude), false);
    }
    NetcdfVariable axis = layout.axis().get();
    double[] listed = listed(layout, axis);
    String name = NetcdfScope.plain(axis.name());
    boolean vertical = name.matches("(height|alt).*|z");
    double step = Math.abs(listed[listed.length - 1] - listed[0]) / (listed.length - 1);
    double toMetres =
        UnitText.metres(axis.unit()).orElse(name.endsWith("km") || step < FINEST_BIN ? 1000 : 1);
    requireSteady(layout, axis, listed, step / 2);
    double origin = vertical && isAboveSea(axis) ? altitude : 0;
    double slant = vertical ? Math.cos(Math.toRadians(zenith)) : 1;
    double[] ranges =
        Arrays.stream(listed).map(value -> (value * toMetres - origin) / slant).toArray();
    boolean farEndFirst = ranges[0] > ranges[ranges.length - 1];
    double[] rising =
        IntStream.range(0, ranges.length)
            .mapToDouble(i -> ranges[farEndFirst ? ranges.length - 1 - i : i])
            .toArray();
    return new NetcdfGeometry(RangeAxis.geometry(rising).withBeam(zenith, altitude), farEndFirst);
  }

  /** An axis over time and bin may change at any profile, and change back. */
  private static void requireSteady(
      NetcdfLayout layout, NetcdfVariable axis, double[] first, double tolerance)
      throws IOException {
    int last = axis.shape().length - 1;
    int length = axis.shape()[last];
    boolean rowsAreProfiles =
        axis.dimensions().get(last).equals(layout.dimension(layout.rangeIndex()));
    for (int row = 0; row < axis.size() / length; row++) {
      double[] values = axis.read((long) row * length, length);
      for (int i = 0; i < length; i++) {
        if (Math.abs(values[i] - first[rowsAreProfiles ? i : row]) > tolerance) {
          throw changes(axis);
        }
      }
    }
  }

  static BadFileException changes(NetcdfVariable variable) {
    return new BadFileException(
        "its '"
            + variable.name()
            + "' changes from profile to profile. Split the file where it changes.");
  }

  /** A Sigma MPL without a scanner writes an elevation of 0 for its vertical beam. */
  private static boolean lacksScanner(NetcdfLayout layout, double[] elevations) throws IOException {
    if (!layout.scope().has("(co|cross)pol_(raw|nrb)|bin_time")
        || Arrays.stream(elevations).anyMatch(angle -> Math.abs(angle) > 0)) {
      return false;
    }
    Optional<NetcdfVariable> azimuth = layout.companions("azimuth_angle").findFirst();
    boolean turns =
        azimuth.isPresent()
            && Arrays.stream(azimuth.get().readAll()).filter(Double::isFinite).distinct().count()
                > 1;
    return !turns && !(layout.ofChannel("scan_scenario_flags", 0) > 0);
  }

  /** Each profile's zenith angle, NaN where the file does not say. */
  static double[] zeniths(NetcdfLayout layout) throws IOException {
    Optional<NetcdfVariable> found =
        layout
            .companions(
                "zenith(_?angle)?",
                "tilt(_angle)?",
                "laser_pointing_angle",
                "elevation_angle",
                "elevation")
            .filter(
                angle ->
                    !NetcdfScope.plain(angle.name()).equals("elevation")
                        || angle.unit().matches("(?i)(deg|rad).*"))
            .findFirst();
    if (found.isEmpty()) {
      double stated = Math.abs(layout.scope().attribute("(zenith|tilt)(_angle)?"));
      return DoubleStream.generate(() -> stated).limit(layout.profiles()).toArray();
    }
    NetcdfVariable angle = found.get();
    double[] values = layout.perProfile(angle);
    Optional<NetcdfVariable> indices =
        layout.companions("laser_pointing_angle_of_profiles").findFirst();
    if (indices.isPresent() && angle.size() > 1) {
      double[] angles = angle.readAll();
      values =
          Arrays.stream(layout.perProfile(indices.get()))
              .map(i -> i >= 0 && i < angles.length ? angles[(int) i] : Double.NaN)
              .toArray();
    }
    boolean elevation = NetcdfScope.plain(angle.name()).startsWith("elevation");
    if (elevation && lacksScanner(layout, values)) {
      return new double[values.length];
    }
    return Arrays.stream(values)
        .map(value -> angle.unit().startsWith("rad") ? Math.toDegrees(value) : value)
        .map(
            value ->
                Math.abs(value) > 180
                    ? Double.NaN
                    : elevation ? Pointing.fromElevation(value) : Math.abs(value))
        .toArray();
  }

  /** An axis's values for the first profile. */
  private static double[] listed(NetcdfLayout layout, NetcdfVariable axis) throws IOException {
    int place = axis.dimensions().indexOf(layout.dimension(layout.rangeIndex()));
    int[] shape = axis.shape();
    if (shape[place] != layout.bins()) {
      throw new BadFileException(
          "its '"
              + axis.name()
              + "' has "
              + shape[place]
              + " values for "
              + layout.bins()
              + " bins. Check that the file is not damaged.");
    }
    int rows = (int) (axis.size() / layout.bins());

    if (place == shape.length - 1) {
      return axis.read(0, layout.bins());
    }
    double[] values = new double[layout.bins()];
    for (int bin = 0; bin < values.length; bin++) {
      values[bin] = axis.read((long) bin * rows, 1)[0];
    }
    return values;
  }

  private static boolean isAboveSea(NetcdfVariable axis) {
    NetcdfAttributes attributes = axis.attributes();
    String words =
        String.join(
                " ",
                axis.name(),
                axis.unit(),
                attributes.text("long_name"),
                attributes.text("standard_name"))
            .toLowerCase(Locale.ROOT);
    return !words.matches("(?s).*(above.(the.)?(ground|lidar|instrument|station)|a\\.?g\\.?l\\b).*")
        && (NetcdfScope.plain(axis.name()).startsWith("alt")
            || words.matches("(?s).*(sea.level|[am]\\.?s\\.?l\\b).*"));
  }

  private static double stationAltitude(NetcdfLayout layout) throws IOException {
    for (NetcdfVariable variable :
        layout
            .companions(
                "(station|site|instrument|lidar|gps|location)_(altitude|height|elevation)",
                "altitude|alt",
                "elevation")
            .toList()) {
      double toMetres =
          variable.unit().isEmpty() ? 1 : UnitText.metres(variable.unit()).orElse(Double.NaN);
      double altitude = toMetres * variable.read(0, 1)[0];
      if (altitude > MplHeader.LOWEST_GROUND) {
        return altitude;
      }
    }
    double stated = layout.scope().attribute("(station_|site_)?altitude(_meter_asl)?");
    return stated > MplHeader.LOWEST_GROUND ? stated : 0;
  }
}
