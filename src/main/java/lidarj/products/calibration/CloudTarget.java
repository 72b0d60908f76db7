package lidarj.products.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.util.Reading;
import lidarj.scene.Cloud;
import lidarj.scene.Columns;
import lidarj.scene.Scene;

/**
 * A liquid cloud that stops the beam, which returns 1 / (2 η S) in all. The tests follow Hopkin and
 * others, "A robust automated technique for operational calibration of ceilometers using the
 * integrated backscatter from totally attenuating liquid clouds", 2019.
 */
public final class CloudTarget implements Target {
  /** In m: such a cloud's whole return lies this near to its peak. */
  private static final double REACH = 300;

  /** The peak is this many times the signal at that distance. Drizzle and ice are not so sharp. */
  private static final double SHARPNESS = 20;

  /** The share of the return that may come from particles below the cloud. */
  private static final double BELOW_SHARE = 0.05;

  /** The share of the light that may come back from behind the cloud. */
  private static final double LEAK = 0.03;

  /** In m: a nearer cloud saturates the receiver. */
  private static final double NEAREST = 500;

  /** In K: a colder cloud is likely to hold ice. */
  private static final double COLDEST = 253;

  /** The relative error of η S, and its scatter from one profile to the next. */
  private static final double RATIO_ERROR = 0.1;

  private static final double SCATTER = 0.05;

  /** In sr: what the aerosol below may well have, if its lidar ratio is not given. */
  private static final double HAZE_RATIO = 50;

  private static final String INTEGRAL = "cloud_integral";

  private final Geometry geometry;
  private final Scene scene;
  private final Atmosphere atmosphere;
  private final Means means;
  private final Columns foreground;
  private final Columns hazy;
  private final ClearAir air;
  private final double[] molecular;
  private final double effectiveRatio;
  private final int reach;

  /**
   * For η S of the droplets, and the lidar ratio of the aerosol below, in sr. Where that is NaN the
   * aerosol counts as part of the cloud, as in the published method.
   */
  public CloudTarget(
      LidarImage signal,
      Scene scene,
      Atmosphere atmosphere,
      double effectiveRatio,
      double aerosolRatio) {
    this.geometry = signal.geometry();
    this.scene = scene;
    this.atmosphere = atmosphere;
    this.effectiveRatio = effectiveRatio;
    air = ClearAir.along(signal, atmosphere);
    means = new Means(signal, scene.noise());
    boolean known = !Double.isNaN(aerosolRatio);
    foreground = scene.columns(known ? aerosolRatio : effectiveRatio);
    hazy = known ? foreground : scene.columns(HAZE_RATIO);
    molecular = new double[signal.bins()];
    Arrays.setAll(molecular, air::attenuatedBackscatter);
    reach = (int) Math.max(2, Math.round(REACH / geometry.binWidth()));
  }

  @Override
  public Estimate measure(int profile, double[] samples) {
    Optional<Cloud> lowest = scene.cloudLayers(profile).stream().findFirst();
    if (lowest.isEmpty()) {
      return Estimate.refused("there is no cloud");
    }
    int peak = lowest.get().peak();
    if (geometry.range(peak) < NEAREST || lowest.get().bins().first() <= scene.fullOverlapBin()) {
      return Estimate.refused("the cloud is too near");
    }
    if (atmosphere.temperature(geometry.altitudeOf(peak)) < COLDEST) {
      return Estimate.refused("the cloud is cold enough for ice");
    }
    Bins cloud = new Bins(Math.max(lowest.get().bins().first(), peak - reach), peak + reach);
    if (cloud.last() + 1 >= samples.length || !isSharp(profile, samples, peak)) {
      return Estimate.refused("the cloud is not sharp, as with drizzle or ice");
    }
    return measure(profile, samples, cloud);
  }

  private Estimate measure(int profile, double[] samples, Bins cloud) {
    Reading inside = means.over(profile, samples, cloud);
    double dimmed = 2 * effectiveRatio * inside.value() * cloud.count() * geometry.binWidth();
    double level = dimmed * Math.exp(2 * air.opticalDepth(cloud.first()));
    double constant = foreground.constantFrom(profile, cloud.first(), level);
    Bins below = new Bins(scene.fullOverlapBin(), cloud.first() - 1);
    double before = sumOfPresent(profile, samples, below);
    double whole = before + inside.value() * cloud.count();
    if (!(before - constant * below.sum(molecular) < BELOW_SHARE * whole)) {
      return Estimate.refused("there is thick aerosol or drizzle below the cloud");
    }
    if (leaks(profile, samples, cloud, constant)) {
      return Estimate.refused("the beam passes through the cloud");
    }
    double dimming = hazy.constantFrom(profile, cloud.first(), level) / constant - 1;
    List<String> doubts = new ArrayList<>(scene.doubts(profile, below.union(cloud)));
    if (dimming > RATIO_ERROR) {
      doubts.add("aerosol dims the cloud, so give 'aerosol_lidar_ratio'");
    }
    return new Estimate(
        new Reading(constant, constant * inside.relativeError()),
        Math.hypot(RATIO_ERROR, dimming),
        Map.of(INTEGRAL, whole * geometry.binWidth()),
        doubts,
        "");
  }

  private double sumOfPresent(int profile, double[] samples, Bins bins) {
    int first = bins.first();
    while (first < bins.last() && Double.isNaN(samples[first])) {
      first++;
    }
    return means.over(profile, samples, new Bins(first, bins.last())).value() * bins.count();
  }

  private boolean isSharp(int profile, double[] samples, int peak) {
    double limit = means.over(profile, samples, new Bins(peak, peak)).value() / SHARPNESS;
    int half = reach / 10;
    int before = Math.max(scene.fullOverlapBin(), peak - reach - half);
    return means.over(profile, samples, new Bins(before, before + 2 * half)).value() < limit
        && means.over(profile, samples, new Bins(peak + reach - half, peak + reach + half)).value()
            < limit;
  }

  /** Whether there is another cloud behind, or more than a trace of the air's own signal. */
  private boolean leaks(int profile, double[] samples, Bins cloud, double constant) {
    // The nearest stretch is left out, since light that was scattered many times arrives late.
    Bins behind =
        new Bins(cloud.last() + 1, samples.length - 1).nearest(4 * reach).farthest(3 * reach);
    double allowed = LEAK * constant * behind.sum(molecular) / behind.count();
    return scene.cloudLayers(profile).stream().anyMatch(other -> other.peak() > cloud.last())
        || means.over(profile, samples, behind).lower() > allowed;
  }

  @Override
  public List<String> columns() {
    return List.of(INTEGRAL);
  }

  @Override
  public double scatter() {
    return SCATTER;
  }

  @Override
  public String remedy() {
    return "Use hours with thick stratocumulus above 500 m and no drizzle, method=rayleigh, or a"
        + " known 'constant'.";
  }
}
