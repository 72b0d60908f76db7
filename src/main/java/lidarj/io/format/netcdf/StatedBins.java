package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import lidarj.core.Geometry;
import lidarj.io.format.sigma.MplHeader;
import lidarj.io.netcdf.NetcdfVariable;

/** The bins of a file that lists no ranges, but states a width and perhaps where the shot lies. */
final class StatedBins {
  /** Half the speed of light in m/ns, as the makers of recorders round it. */
  private static final double METRES_PER_NANOSECOND = 0.15;

  /** The variables that hold a width, with the dimension that each speaks of. */
  private enum Source {
    CL2NC("level", "vertical_resolution", 1),
    MPL2NC("range", "bin_time", MplHeader.HALF_LIGHT_SPEED),
    POLLY("height", "measurement_height_resolution", METRES_PER_NANOSECOND),
    SCC("points", "raw_data_range_resolution", 1);

    private final String dimension;
    private final String variable;
    private final double toMetres;

    Source(String dimension, String variable, double toMetres) {
      this.dimension = dimension;
      this.variable = variable;
      this.toMetres = toMetres;
    }

    static Optional<Source> of(NetcdfScope scope, String dimension) {
      return Arrays.stream(values())
          .filter(
              source ->
                  source.dimension.equals(NetcdfScope.plain(dimension))
                      && scope.has(source == SCC ? "raw_lidar_data" : source.variable))
          .findFirst();
    }
  }

  private StatedBins() {}

  /** Whether a dimension counts such bins. */
  static boolean describe(NetcdfScope scope, String dimension) {
    return Source.of(scope, dimension).isPresent() || attributeWidth(scope, dimension) > 0;
  }

  /** In m, or NaN in the one layout that may leave it out, the Single Calculus Chain's input. */
  static double width(NetcdfLayout layout, int channel) throws IOException {
    String dimension = layout.dimension(layout.rangeIndex());
    Optional<Source> source = Source.of(layout.scope(), dimension);
    return source.isEmpty()
        ? attributeWidth(layout.scope(), dimension)
        : source.get().toMetres * constant(layout, source.get().variable, channel);
  }

  /** A vertical beam from sea level. Without a width, its ranges count bins. */
  static Geometry geometry(NetcdfLayout layout, int channel) throws IOException {
    double stated = width(layout, channel);
    double width = Double.isNaN(stated) ? 1 : stated;
    double shot = constant(layout, "first_data_bin|first_signal_rangebin", channel);
    // The delay runs from the shot to the middle of the first bin of signal. -999 stands for none.
    double delay = layout.ofChannel("trigger_delay", channel);
    boolean delayed = Math.abs(delay) > 0 && delay != -999 && !Double.isNaN(stated);
    double firstCentre = delayed ? delay * METRES_PER_NANOSECOND : width / 2;
    return new Geometry(
        firstCentre - width * (shot >= 0 ? shot : ShotFinder.firstBin(layout)),
        width,
        layout.bins(),
        0,
        0);
  }

  /** A setting that the file may repeat for each profile, or NaN. */
  private static double constant(NetcdfLayout layout, String expression, int channel)
      throws IOException {
    Optional<NetcdfVariable> setting = layout.companions(expression).findFirst();
    if (setting.isEmpty()) {
      return Double.NaN;
    }
    double[] values =
        Arrays.stream(layout.perProfile(setting.get(), setting.get().size() > 1 ? channel : 0))
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    if (values.length > 1) {
      throw NetcdfGeometry.changes(setting.get());
    }
    return values.length == 0 ? Double.NaN : values[0];
  }

  private static double attributeWidth(NetcdfScope scope, String dimension) {
    String name = NetcdfScope.plain(dimension);
    return name.matches(".*(bin|gate|range)s?")
        ? scope.attribute(
            Pattern.quote("vertical_resolution_" + name.replace("_bins", "_channels")),
            "(range|vertical)_resolution|bin_width")
        : Double.NaN;
  }
}
