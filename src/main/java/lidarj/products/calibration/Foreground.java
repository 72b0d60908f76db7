package lidarj.products.calibration;

import java.util.Arrays;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Signals;

/**
 * Takes out what the air and the aerosol before a target absorb. This is Fernald's solution, of
 * which only the denominator is needed: with Y the signal times exp(-2 (S - S_m) ∫β_m), the product
 * C exp(-2 S ∫β) falls by 2 S ∫Y along the beam.
 */
final class Foreground {
  /** In m: the aerosol over this length beyond full overlap stands for all that is nearer. */
  private static final double NEAR_LENGTH = 100;

  private final Geometry geometry;
  private final ClearAir air;
  private final double lidarRatio;
  private final int overlap;

  /** For each bin, the factor from a sample to 2 S Y times the bin's width. */
  private final double[] weights;

  Foreground(LidarImage signal, ClearAir air, double lidarRatio, double fullOverlap) {
    this.geometry = signal.geometry();
    this.air = air;
    this.lidarRatio = lidarRatio;
    this.overlap =
        Math.max(
            geometry.afterShot().first(),
            geometry.inside(new Span(fullOverlap, Double.NaN)).first());
    double[] correction = Signals.rangeCorrection(signal);
    weights = new double[correction.length];
    Arrays.setAll(
        weights,
        bin ->
            2 * lidarRatio * geometry.binWidth() * correction[bin] * tilt(air.opticalDepth(bin)));
  }

  /** The first bin with full overlap. */
  int first() {
    return overlap;
  }

  /** The optical depth of the air up to a bin's near edge. */
  double airDepth(int bin) {
    return Math.max(0, air.opticalDepth(bin) - air.extinction(bin) * geometry.binWidth() / 2);
  }

  /**
   * The lidar constant.
   *
   * @param target the target's first bin
   * @param dimmed the constant times the two-way transmission up to there
   */
  double constant(double[] samples, int target, double dimmed) {
    int first = Math.min(overlap, target);
    while (first < target && Double.isNaN(samples[first])) {
      first++;
    }
    int near = Math.min(target, first + (int) Math.ceil(NEAR_LENGTH / geometry.binWidth()));
    double atNear = dimmed * tilt(airDepth(target)) + sum(samples, near, target);
    double atFirst = atNear + sum(samples, first, near);
    double airRatio = lidarRatio / air.lidarRatio();
    double particles = 0;
    if (near > first && atNear > 0 && atFirst > 0) {
      double depth = Math.log(atFirst / atNear) / 2 - airRatio * (airDepth(near) - airDepth(first));
      particles =
          Math.max(0, depth) * (geometry.range(first) / geometry.binWidth() - 0.5) / (near - first);
    }
    return atFirst * Math.exp(2 * (particles + airRatio * airDepth(first)));
  }

  /** A missing sample counts as the one before it. */
  private double sum(double[] samples, int from, int end) {
    double sum = 0;
    double held = 0;
    for (int bin = from; bin < end; bin++) {
      held = Double.isNaN(samples[bin]) ? held : samples[bin] * weights[bin];
      sum += held;
    }
    return sum;
  }

  private double tilt(double airDepth) {
    return Math.exp(-2 * (lidarRatio / air.lidarRatio() - 1) * airDepth);
  }
}
