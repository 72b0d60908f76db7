package lidarj.inversion.cirrus;

import java.util.Arrays;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.ProfileSweep;

/**
 * Solves for the extinction within one cloud whose optical depth is known. Multiple scattering is
 * left to the caller: optical depth, extinction and lidar ratio here are all η times the true ones.
 */
public final class CloudLayer {
  /** In sr. No particles have more. */
  private static final double MAX_LIDAR_RATIO = 300;

  private static final int MAX_ITERATIONS = 50;

  /** Newton's method doubles the digits with each step, so the last leaves far less than this. */
  private static final double TOLERANCE = 1e-3;

  private final Geometry geometry;
  private final ClearAir air;
  private final Bins bins;
  private final double[] ratio;
  private final double[] extinction;
  private final double clearAbove;
  private final double depth;

  /**
   * Describes a cloud, to be solved once. It works in the two arrays, and so allocates none.
   *
   * @param ratio the elastic signal over that of clear air in each bin, which is used up
   * @param extinction all NaN, for the solution
   * @param clearAbove that ratio in the clear air beyond the cloud
   * @param depth the particles' optical depth
   */
  public CloudLayer(
      Geometry geometry,
      ClearAir air,
      Bins bins,
      double[] ratio,
      double[] extinction,
      double clearAbove,
      double depth) {
    this.geometry = geometry;
    this.air = air;
    this.bins = bins;
    this.ratio = ratio;
    this.extinction = extinction;
    this.clearAbove = clearAbove;
    this.depth = depth;
    // A missing sample at an edge is to be bridged from the cloud, not from the air beside it.
    Arrays.fill(ratio, 0, bins.first(), Double.NaN);
    Arrays.fill(ratio, bins.last() + 1, ratio.length, Double.NaN);
  }

  /** The cloud's bins. */
  public Bins bins() {
    return bins;
  }

  /**
   * The lidar ratio S for which Fernald's solution from above has this optical depth, or NaN. With
   * q the ratio over {@code clearAbove} and B the integral of βm from the base, it solves
   *
   * <pre>2 S ∫ (q − 1) βm exp(−2 S B) dr = exp(2τ) − 1</pre>
   *
   * The left side is concave, so Newton's method rises from zero to the first root.
   */
  public double lidarRatio() {
    ProfileSweep.bridgeInto(ratio, bins, extinction);
    double root = firstRoot(extinction);
    Arrays.fill(extinction, bins.first(), bins.last() + 1, Double.NaN);
    return root;
  }

  private double firstRoot(double[] bridged) {
    double target = Math.expm1(2 * depth);
    double lidarRatio = 0;
    for (int i = 0; i < MAX_ITERATIONS && lidarRatio <= MAX_LIDAR_RATIO; i++) {
      double integral = 0;
      double slope = 0;
      double passed = 0;
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        double molecular = air.backscatter(bin) * geometry.binWidth();
        double exponent = lidarRatio * (2 * passed + molecular);
        double term = 2 * (bridged[bin] / clearAbove - 1) * molecular * Math.exp(-exponent);
        integral += term;
        slope += term * (1 - exponent);
        passed += molecular;
      }
      if (!(slope > 0)) {
        return Double.NaN;
      }
      double change = (target - lidarRatio * integral) / slope;
      lidarRatio += change;
      if (Math.abs(change) < TOLERANCE * lidarRatio) {
        return lidarRatio <= MAX_LIDAR_RATIO ? lidarRatio : Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** Fernald's solution, which allows for the molecules within the cloud. */
  public Outcome twoComponent(double lidarRatio) {
    double passed = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      double molecular = lidarRatio * air.backscatter(bin) * geometry.binWidth();
      ratio[bin] *= molecular * Math.exp(-2 * passed - molecular);
      passed += molecular;
    }
    Outcome outcome = sweep(depth + passed);
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      extinction[bin] -= lidarRatio * air.backscatter(bin);
    }
    return outcome;
  }

  /**
   * The fixed point of Kravets's successive layers, which takes all the signal to be the cloud's.
   */
  public Outcome successiveLayers() {
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      ratio[bin] *= air.attenuatedBackscatter(bin);
    }
    return sweep(depth);
  }

  private Outcome sweep(double totalDepth) {
    return ProfileSweep.run(
        ratio, geometry, 1, Course.of(bins, bins.count(), totalDepth), extinction);
  }
}
