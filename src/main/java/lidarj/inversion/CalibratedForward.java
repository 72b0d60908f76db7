package lidarj.inversion;

import java.util.Arrays;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Status;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.ProfileSweep;
import lidarj.core.util.Numbers;

/**
 * Fernald's solution run outward from the lidar, where a calibration takes the place of the
 * reference range. It serves ceilometers, which are too weak to see the molecules.
 */
final class CalibratedForward {
  /** Below this two-way transmittance an error of the calibration grows more than fivefold. */
  private static final double MIN_TRANSMITTANCE = 0.2;

  private final Geometry geometry;
  private final double[] weights;
  private final double[] molecular;

  CalibratedForward(Geometry geometry, ClearAir air, double lidarRatio) {
    this.geometry = geometry;
    weights = new double[geometry.bins()];
    molecular = new double[geometry.bins()];
    Arrays.setAll(weights, bin -> lidarRatio * Fernald.weight(air, lidarRatio, bin));
    Arrays.setAll(molecular, bin -> lidarRatio * air.backscatter(bin));
  }

  /** Fills the path in {@code extinction} from attenuated backscatter in 1/(m sr). */
  Outcome run(double[] backscatter, Bins path, double[] extinction) {
    ProfileSweep.bridgeInto(backscatter, path, extinction);
    double twoWay = 2 * geometry.binWidth();
    double transmittance = 1;
    double depth = 0;
    for (int bin = path.first(); bin <= path.last(); bin++) {
      double lost = twoWay * weights[bin] * extinction[bin];
      if (!(transmittance - lost > MIN_TRANSMITTANCE)) {
        Arrays.fill(extinction, bin, path.last() + 1, Double.NaN);
        String reason =
            "too turbid for the calibration from " + Numbers.brief(geometry.range(bin)) + " m on";
        return bin == path.first()
            ? Outcome.failed(reason)
            : new Outcome(depth, Status.remark(Status.OK, reason));
      }
      double particles = -ProfileSweep.logGrowth(transmittance, -lost) / twoWay - molecular[bin];
      extinction[bin] = Double.isFinite(backscatter[bin]) ? particles : Double.NaN;
      depth += particles * geometry.binWidth();
      transmittance -= lost;
    }
    return new Outcome(depth, Status.OK);
  }
}
