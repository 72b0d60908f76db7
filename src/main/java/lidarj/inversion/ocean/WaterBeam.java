package lidarj.inversion.ocean;

import lidarj.core.Geometry;

/**
 * What is known of one profile's way through the water before it is inverted.
 *
 * @param bins their ranges are lengths along the refracted beam
 * @param cosine of the beam's angle from the vertical, which turns a length into a depth
 * @param airPath nH in m
 * @param spreading v
 * @param absorption in 1/m
 */
public record WaterBeam(
    Geometry bins, double cosine, double airPath, double spreading, double absorption) {
  /** The clearest sea scatters this much, in 1/m. */
  private static final double LEAST_SCATTERING = 0.02;

  /** The factor by which the clearest water that is possible weakens the signal. */
  double leastLoss(double range) {
    return leastArea(range) * Math.exp(2 * absorption * range);
  }

  /** The rate in 1/m at which the signal falls in such water. */
  double slowestFall(double range) {
    double growth =
        2 * (airPath + range) + spreading * spreading * LEAST_SCATTERING * range * range;
    return 2 * absorption + growth / leastArea(range);
  }

  private double leastArea(double range) {
    double widening = LEAST_SCATTERING * range * range * range / 3;
    return (airPath + range) * (airPath + range) + spreading * spreading * widening;
  }
}
