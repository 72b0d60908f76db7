package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.ProfileSweep;
import lidarj.core.sweep.RowSweep;
import lidarj.inversion.fog.SignalFall;

/**
 * Extinction in fog and dense haze from the transmittance of the whole path, which the signal's own
 * fall gives where the path is thick. After Kovalev, Rybakov and Ignatenko, "Retrieving the profile
 * of attenuation factor from data of one-angle lidar sensing", 1991.
 *
 * <pre>{@code
 * Retrieval fog = Transmittance.invert(signal, Transmittance.Parameters.DEFAULTS.withK(0.7));
 * LidarImage transmittance = fog.get(Quantity.TRANSMITTANCE);
 * }</pre>
 */
public final class Transmittance {
  private Transmittance() {}

  /**
   * The settings of a transmittance inversion.
   *
   * @param k the exponent of the power law
   * @param path where to invert; an open end is that of each profile's usable part
   * @param transmittance one way, from the near edge of the path's first bin to the far edge of its
   *     last, or NaN to take it from the signal's fall
   */
  public record Parameters(double k, Span path, double transmittance) {
    /** With k = 1 over the usable path, from the signal's fall. */
    public static final Parameters DEFAULTS = new Parameters(1, Span.AUTOMATIC, Double.NaN);

    /** Checks each value. */
    public Parameters {
      Require.between("k", k, RowSweep.MIN_EXPONENT, RowSweep.MAX_EXPONENT);
      Require.that(
          Double.isNaN(transmittance) || (transmittance > 0 && transmittance < 1),
          "transmittance",
          "a number above 0 and below 1",
          transmittance);
    }

    /** With another exponent. */
    public Parameters withK(double exponent) {
      return new Parameters(exponent, path, transmittance);
    }

    /** With a path in m. */
    public Parameters withPath(double from, double to) {
      return new Parameters(k, new Span(from, to), transmittance);
    }

    /** With a known one-way transmittance. */
    public Parameters withTransmittance(double oneWay) {
      return new Parameters(k, path, oneWay);
    }
  }

  /**
   * Gives extinction, the transmittance from the start of the path to each bin's far edge, and each
   * profile's {@code optical_depth} and {@code signal_fall_db}.
   */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    double[] correction = Signals.rangeCorrection(signal);
    TurbidRun run = new TurbidRun(signal, parameters.path());
    List<Bins> paths = run.paths();
    Samples samples = new Samples(signal);
    SignalFall[] falls = new SignalFall[signal.profiles()];
    Arrays.setAll(
        falls, p -> SignalFall.along(bin -> samples.at(p, bin) * correction[bin], paths.get(p)));
    RowSweep.Result result =
        RowSweep.over(signal)
            .exponent(parameters.k())
            .run(p -> course(falls[p], parameters.transmittance(), signal.geometry()));
    LidarImage extinction = signal.derive(result.extinction(), Quantity.EXTINCTION);
    Raster transmittance =
        Profiles.map(
            extinction,
            (p, alpha, out) -> {
              if (Status.isOk(result.outcomes().get(p).status())) {
                accumulate(alpha, paths.get(p), signal.geometry().binWidth(), out);
              }
            });
    Retrieval swept =
        new Retrieval(
            extinction,
            result.table().with("signal_fall_db", p -> falls[p].decibels()),
            List.of(signal.derive(transmittance, Quantity.TRANSMITTANCE)));
    return run.finish(
        swept,
        p -> {
          if (!Double.isNaN(parameters.transmittance())) {
            return List.of();
          }
          return run.meetsCloud(p)
              ? List.of("a cloud makes the ends of the path unlike, so use Haze-Cloud Inversion...")
              : falls[p].doubts(signal.geometry());
        });
  }

  private static Course course(SignalFall fall, double transmittance, Geometry geometry) {
    Bins path = fall.path();
    if (path.isEmpty()) {
      return Course.refused(Status.NO_SIGNAL);
    }
    return Double.isNaN(transmittance)
        ? fall.course(geometry)
        : Course.of(path, path.count(), -Math.log(transmittance));
  }

  private static void accumulate(
      double[] extinction, Bins path, double binWidth, double[] transmittance) {
    ProfileSweep.bridgeInto(extinction, path, transmittance);
    double depth = 0;
    for (int bin = path.first(); bin <= path.last(); bin++) {
      depth += transmittance[bin] * binWidth;
      transmittance[bin] = Double.isNaN(extinction[bin]) ? Double.NaN : Math.exp(-depth);
    }
  }
}
