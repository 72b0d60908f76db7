package lidarj.inversion.cirrus;

import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Span;
import lidarj.inversion.clearair.Level;

/**
 * The two ranges of clear air whose signals tell how much light a cloud lets through.
 *
 * @param below on the lidar's side of the cloud
 * @param above on the far side
 */
public record CloudGates(Bins below, Bins above) {
  /** A detected edge may have a fringe lost in the noise, so its gate starts this many m away. */
  private static final double MARGIN = 100;

  /** The halves of a gate may differ by this share without noise, since no sounding is perfect. */
  private static final double MODEL_ERROR = 0.03;

  /** And by this many standard errors, which are themselves uncertain in so few bins. */
  private static final double STEP_LIMIT = 5;

  /** Gates of a length in m beside a cloud, cut short where the data end. */
  public static CloudGates around(Bins cloud, Span given, double length, Geometry geometry) {
    int count = (int) Math.min(geometry.bins(), Math.round(length / geometry.binWidth()));
    int margin = (int) Math.round(MARGIN / geometry.binWidth());
    int last = cloud.first() - 1 - (given.hasFrom() ? 0 : margin);
    int first = cloud.last() + 1 + (given.hasTo() ? 0 : margin);
    return new CloudGates(
        new Bins(last - count + 1, last).intersect(geometry.afterShot()),
        new Bins(first, first + count - 1).intersect(geometry.afterShot()));
  }

  /** Whether the elastic ratio to clear air is level in both gates, as it is without particles. */
  public boolean areClear(double[] ratio) {
    return isLevel(ratio, below) && isLevel(ratio, above);
  }

  /** The same for the upper gate alone. */
  public boolean isClearAbove(double[] ratio) {
    return isLevel(ratio, above);
  }

  private static boolean isLevel(double[] ratio, Bins gate) {
    Level near = Level.of(bin -> ratio[bin], gate.nearest(gate.count() / 2));
    Level far = Level.of(bin -> ratio[bin], gate.farthest(gate.count() / 2));
    // A piece of cloud inflates the noise of its half, so the quieter one speaks for both.
    double noise = Math.sqrt(2) * Math.min(near.error(), far.error());
    double allowed = STEP_LIMIT * noise + MODEL_ERROR * Math.abs(near.mean());
    // An empty gate is not evidence of particles.
    return !(Math.abs(near.mean() - far.mean()) > allowed);
  }
}
