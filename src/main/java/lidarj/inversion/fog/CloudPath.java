package lidarj.inversion.fog;

import lidarj.core.Bins;
import lidarj.core.Geometry;

/**
 * A path through haze into a cloud.
 *
 * @param bins from the near end of the haze to the far end of the cloud
 * @param foot the last bin of the haze, or {@link #NO_FOOT}
 * @param flank the last bins, where the signal falls with the cloud's extinction
 * @param slopeExtinction that extinction in 1/m, or NaN
 */
public record CloudPath(Bins bins, int foot, Bins flank, double slopeExtinction) {
  /** The foot of a path without a spike. */
  public static final int NO_FOOT = -1;

  /** The path from {@code start} to the far end of the layer that holds a peak. */
  public static CloudPath of(Envelope envelope, int start, int foot, int peak) {
    int end = DenseLayer.end(envelope, peak);
    Bins fall = DenseLayer.lastFall(envelope, peak, end, DenseLayer.BODY);
    int top = envelope.highest(fall);
    // Near a peak the cloud still thickens, which flattens the slope.
    boolean fromPeak = envelope.level(top) < DenseLayer.BODY * envelope.level(end) || top == peak;
    Bins flank = new Bins(fromPeak ? top + (end - top + 1) / 3 : top, end);
    return new CloudPath(
        new Bins(start, end),
        foot,
        flank,
        SlopeMethod.extinction(envelope::sample, flank, envelope.geometry().binWidth()));
  }

  /** The path from {@code start} through a spike. */
  public static CloudPath through(Envelope envelope, int start, Spike spike) {
    return of(envelope, start, SpikeFoot.of(envelope, spike, start), spike.peak());
  }

  /** The range of the last bin of the haze in m, or NaN. */
  public double interfaceRange(Geometry geometry) {
    return foot == NO_FOOT ? Double.NaN : geometry.range(foot);
  }
}
