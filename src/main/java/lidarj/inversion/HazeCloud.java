package lidarj.inversion;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
import lidarj.core.raster.Signals;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.RowSweep;
import lidarj.core.util.Numbers;
import lidarj.inversion.fog.CloudPath;
import lidarj.inversion.fog.Envelope;
import lidarj.inversion.fog.NearField;
import lidarj.inversion.fog.Spike;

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
    Bins allowed = geometry.select(parameters.path(), "from", "to").intersect(geometry.afterShot());
    int givenFoot = givenFoot(geometry, parameters.interfaceRange(), allowed);
    HazeCloudSweep sweep = new HazeCloudSweep(geometry, parameters);
    ThreadLocal<Envelope> envelopes = ThreadLocal.withInitial(() -> new Envelope(signal));
    Outcome[] outcomes = new Outcome[signal.profiles()];
    double[] interfaces = new double[signal.profiles()];
    Raster extinction =
        Profiles.map(
            signal,
            (p, samples, result) -> {
              Envelope envelope = envelopes.get().of(samples, allowed);
              int start = NearField.start(envelope, signal, parameters.path());
              // A given interface shows that the first rise is no overlap.
              Optional<CloudPath> path =
                  locate(
                      envelope,
                      givenFoot != CloudPath.NO_FOOT && givenFoot < start
                          ? envelope.bins().first()
                          : start,
                      givenFoot);
              interfaces[p] = path.map(found -> found.interfaceRange(geometry)).orElse(Double.NaN);
              if (path.isEmpty()) {
                outcomes[p] = Outcome.failed(Status.NO_SIGNAL);
              } else if (path.get().foot() != CloudPath.NO_FOOT) {
                outcomes[p] = sweep.run(samples, path.get(), result);
              } else if (parameters.method() == Method.TWO_LAYER) {
                outcomes[p] = Outcome.failed("no cloud spike found: give interface");
              } else {
                Outcome outcome = sweep.run(samples, path.get(), result);
                outcomes[p] =
                    new Outcome(
                        outcome.opticalDepth(),
                        Status.remark(outcome.status(), "no cloud spike found"));
              }
            });
    return new Retrieval(
        signal.derive(extinction, Quantity.EXTINCTION),
        new RowSweep.Result(extinction, List.of(outcomes))
            .table()
            .with("interface_m", p -> interfaces[p]));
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
  private static Optional<CloudPath> locate(Envelope envelope, int start, int givenFoot) {
    int beyond = envelope.nextSignal(Math.max(start, givenFoot + 1));
    if (beyond > envelope.bins().last() || (givenFoot != CloudPath.NO_FOOT && givenFoot < start)) {
      return Optional.empty();
    }
    List<Spike> spikes = Spike.all(envelope, Math.max(start, givenFoot));
    Optional<Spike> cloud =
        spikes.stream()
            .filter(spike -> spike.isCloud(envelope))
            .findFirst()
            .or(() -> spikes.stream().max(Comparator.comparingDouble(s -> s.rise(envelope))));
    if (givenFoot == CloudPath.NO_FOOT && cloud.isPresent()) {
      return Optional.of(CloudPath.through(envelope, start, cloud.get()));
    }
    int peak = cloud.map(Spike::peak).orElseGet(() -> envelope.highest(envelope.above(beyond, 0)));
    return Optional.of(CloudPath.of(envelope, start, givenFoot, peak));
  }
}
