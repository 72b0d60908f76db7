package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.RowSweep;
import lidarj.core.util.Numbers;
import lidarj.core.util.PerThread;
import lidarj.inversion.clearair.BelowOverlap;
import lidarj.inversion.clearair.Solution;
import lidarj.inversion.fog.CloudPath;
import lidarj.inversion.fog.Envelope;
import lidarj.inversion.fog.PowerLaws;
import lidarj.scene.Cloud;
import lidarj.scene.Scene;

/**
 * Extinction in haze under a cloud, where backscatter follows one power of extinction in the haze
 * and another in the cloud. After Kovalev, Rybakov and Ignatenko, "Retrieving the profile of
 * attenuation factor from data of one-angle lidar sensing", 1991.
 *
 * <pre>{@code
 * LidarImage extinction = HazeCloud.invert(signal, HazeCloud.Parameters.DEFAULTS).image();
 * }</pre>
 */
public final class HazeCloud {
  private HazeCloud() {}

  /** Where the power law changes. */
  public enum Method {
    /** At the foot of the cloud's spike. */
    TWO_LAYER,
    /** Wherever the extinction crosses the break. */
    CONTINUOUS
  }

  /**
   * The settings of a haze-cloud inversion.
   *
   * @param method where the power law changes
   * @param kHaze the exponent in haze
   * @param kCloud the exponent in cloud
   * @param interfaceRange where the haze ends in m, or NaN to detect it
   * @param breakExtinction where the continuous method's exponent changes, in 1/m
   * @param cloudExtinction in 1/m, or NaN to take it from the signal's slope: the cloud's mean for
   *     the two-layer method, and that at its far end for the continuous one
   * @param path where to invert; the result ends with the cloud at the latest
   */
  public record Parameters(
      Method method,
      double kHaze,
      double kCloud,
      double interfaceRange,
      double breakExtinction,
      double cloudExtinction,
      Span path) {
    /** The continuous method with the paper's power law, and all else from the signal. */
    public static final Parameters DEFAULTS =
        new Parameters(Method.CONTINUOUS, 0.7, 1.4, Double.NaN, 2.5e-3, Double.NaN, Span.AUTOMATIC);

    /** Checks each value. */
    public Parameters {
      Objects.requireNonNull(method);
      Require.between("k_haze", kHaze, RowSweep.MIN_EXPONENT, RowSweep.MAX_EXPONENT);
      Require.between("k_cloud", kCloud, RowSweep.MIN_EXPONENT, RowSweep.MAX_EXPONENT);
      Require.positiveIfGiven("interface", interfaceRange);
      Require.between("break_extinction", breakExtinction, 1e-6, 1);
      if (!Double.isNaN(cloudExtinction)) {
        Require.between("cloud_extinction", cloudExtinction, 1e-6, 1);
      }
    }

    /** With another method. */
    public Parameters withMethod(Method other) {
      return new Parameters(
          other, kHaze, kCloud, interfaceRange, breakExtinction, cloudExtinction, path);
    }

    /** With other exponents. */
    public Parameters withExponents(double haze, double cloud) {
      return new Parameters(
          method, haze, cloud, interfaceRange, breakExtinction, cloudExtinction, path);
    }
  }

  /** Gives extinction, and each profile's {@code interface_m} and {@code optical_depth}. */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    Signals.requireSignal(signal);
    Geometry geometry = signal.geometry();
    Bins asked = geometry.select(parameters.path(), "from", "to").intersect(geometry.afterShot());
    int givenFoot = givenFoot(geometry, parameters.interfaceRange(), asked);
    Scene scene = Scene.of(signal, Atmosphere.standard(), parameters.path());
    // A given interface shows that the first rise is no overlap.
    boolean early = givenFoot != CloudPath.NO_FOOT && givenFoot < scene.firstBin();
    Bins allowed = early ? asked : new Bins(scene.firstBin(), asked.last());
    HazeCloudSweep sweep = new HazeCloudSweep(geometry, parameters);
    PowerLaws powerLaws = new PowerLaws(signal, Atmosphere.standard());
    double[] correction = Signals.rangeCorrection(signal);
    PerThread<Envelope> envelopes = new PerThread<>(() -> new Envelope(signal, scene.noise()));
    Solution[] solutions = new Solution[signal.profiles()];
    double[] interfaces = new double[signal.profiles()];
    Raster raster =
        Profiles.map(
            signal,
            (p, samples, result) -> {
              Arrays.setAll(samples, bin -> samples[bin] * correction[bin]);
              Optional<CloudPath> path =
                  locate(envelopes.get().of(p, samples, allowed), scene.cloudLayers(p), givenFoot);
              interfaces[p] = path.map(found -> found.interfaceRange(geometry)).orElse(Double.NaN);
              Solution solution =
                  path.map(found -> solve(sweep, parameters, samples, found, result))
                      .orElse(Solution.failed(Status.NO_SIGNAL));
              solutions[p] =
                  solution.isOk()
                      ? solution
                          .doubting(powerLaws.underCloud(path.orElseThrow(), result))
                          .doubting(scene.doubts(p, solution.path()))
                          .doubting(early ? List.of() : scene.overlapDoubts(solution.path()))
                      : solution;
            });
    LidarImage extinction = signal.derive(raster, Quantity.EXTINCTION);
    ProfileTable table = Solution.table(solutions, scene).with("interface_m", p -> interfaces[p]);
    return Caveats.note(
        new Retrieval(
            extinction,
            BelowOverlap.add(
                table, extinction, p -> solutions[p].path().first(), parameters.path())),
        scene,
        p -> solutions[p].path());
  }

  private static Solution solve(
      HazeCloudSweep sweep,
      Parameters parameters,
      double[] corrected,
      CloudPath path,
      double[] result) {
    boolean spike = path.foot() != CloudPath.NO_FOOT;
    if (!spike && parameters.method() == Method.TWO_LAYER) {
      return Solution.failed("no cloud spike found: give interface");
    }
    Solution solution = Solution.of(sweep.run(corrected, path, result), path.bins());
    solution = solution.doubting(HazeCloudSweep.doubts(solution.status()));
    return spike ? solution : solution.remarking("no cloud spike found");
  }

  private static int givenFoot(Geometry geometry, double range, Bins allowed) {
    if (Double.isNaN(range)) {
      return CloudPath.NO_FOOT;
    }
    int foot = geometry.inside(new Span(Double.NaN, range)).last();
    Require.that(
        foot >= allowed.first() && foot < allowed.last(),
        "interface",
        "a range with bins on both sides, between "
            + Numbers.brief(geometry.range(allowed.first()))
            + " and "
            + Numbers.brief(geometry.range(allowed.last()))
            + " m",
        range);
    return foot;
  }

  /** The path into the nearest cloud, else through the tallest spike, else down the signal. */
  private static Optional<CloudPath> locate(Envelope envelope, List<Cloud> clouds, int givenFoot) {
    Bins bins = envelope.bins();
    int beyond = envelope.nextSignal(Math.max(bins.first(), givenFoot + 1));
    if (beyond > bins.last() || (givenFoot != CloudPath.NO_FOOT && givenFoot < bins.first())) {
      return Optional.empty();
    }
    int tallest = envelope.highest(envelope.above(beyond, 0));
    int peak =
        clouds.stream()
            .map(Cloud::peak)
            .filter(bin -> bin > beyond && bin <= bins.last())
            .findFirst()
            .orElse(tallest);
    Optional<CloudPath> spike =
        givenFoot == CloudPath.NO_FOOT ? CloudPath.through(envelope, peak) : Optional.empty();
    return spike.or(() -> Optional.of(CloudPath.of(envelope, bins.first(), givenFoot, peak)));
  }
}
