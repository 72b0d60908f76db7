package lidarj.inversion.fog;

import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.scene.Cloud;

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

  /** A spike is at least this many times the haze before it. */
  private static final double LEAST_RISE = 2;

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

  /** The bins that hold a cloud, the haze at its foot and all of its fall. */
  public static Bins around(Cloud cloud, Geometry geometry) {
    int edge = DenseLayer.edgeBins(geometry);
    int haze = SpikeFoot.hazeBins(cloud.peak() - cloud.bins().first() + 1);
    return new Bins(
        Math.min(cloud.bins().first() - haze, cloud.peak() - edge), cloud.bins().last() + 2 * edge);
  }

  /** The path through the haze into a cloud that peaks at about a bin. */
  public static CloudPath into(Envelope envelope, int nearPeak) {
    Bins bins = envelope.bins();
    int peak = Math.max(bins.first(), Math.min(bins.last(), nearPeak));
    return of(envelope, bins.first(), SpikeFoot.of(envelope, base(envelope, peak), peak), peak);
  }

  /** The same, if the signal rises to that peak at all. */
  public static Optional<CloudPath> through(Envelope envelope, int peak) {
    boolean rises =
        envelope.bins().contains(peak)
            && envelope.level(peak) >= LEAST_RISE * envelope.level(base(envelope, peak));
    return rises ? Optional.of(into(envelope, peak)) : Optional.empty();
  }

  /** The bins from the first to the far end of a fog that holds some bins. */
  public static Bins fromGround(Envelope envelope, Bins fog) {
    Bins bins = envelope.bins();
    Bins known = fog.intersect(bins);
    return known.isEmpty()
        ? Bins.NONE
        : new Bins(bins.first(), DenseLayer.end(envelope, envelope.highest(known)))
            .union(bins.nearest(2));
  }

  private static int base(Envelope envelope, int peak) {
    int edge = peak - DenseLayer.edgeBins(envelope.geometry());
    return envelope.lowest(new Bins(Math.max(envelope.bins().first(), edge), peak));
  }

  /** The same cloud on a path that starts with other bins. */
  public CloudPath within(Bins other) {
    Bins path = new Bins(other.first(), bins.last());
    return new CloudPath(path, foot, flank.intersect(path), slopeExtinction);
  }

  /** The range of the last bin of the haze in m, or NaN. */
  public double interfaceRange(Geometry geometry) {
    return foot == NO_FOOT ? Double.NaN : geometry.range(foot);
  }
}
