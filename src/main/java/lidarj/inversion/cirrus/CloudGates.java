package lidarj.inversion.cirrus;

import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Span;
import lidarj.core.util.Reading;
import lidarj.inversion.raman.ProfileRatio;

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

  /** No sounding puts one gate above the other by this share. */
  private static final double SOUNDING_ERROR = 0.2;

  /** In m: this much air beyond each gate shows whether the atmosphere is the assumed one. */
  private static final double TREND_LENGTH = 3000;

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

  /** The bins of both gates and the cloud between. */
  public Bins span() {
    return below.union(above);
  }

  /** Whether the elastic ratio to clear air is level in both gates, as it is without particles. */
  public boolean areClear(ProfileRatio elastic) {
    return isLevel(elastic, below) && isLevel(elastic, above);
  }

  /** Whether the upper gate is clear air, which is level and no brighter than the lower gate. */
  public boolean showTop(ProfileRatio elastic) {
    return above.count() > 1
        && isLevel(elastic, above)
        && !elastic.level(above).exceeds(elastic.level(below), SOUNDING_ERROR);
  }

  /**
   * Whether the air on either side has a trend that would feign an optical depth across the cloud.
   */
  public boolean drifts(ProfileRatio ratio, double depth) {
    int count = (int) (TREND_LENGTH / ratio.channel().geometry().binWidth());
    Bins usable = ratio.channel().overlapped();
    double apart = (above.first() + above.last() - below.first() - below.last()) / 2.0;
    return Stream.of(
            new Bins(usable.first(), below.last()).farthest(count),
            new Bins(above.first(), usable.last()).nearest(count))
        .map(ratio::fall)
        .anyMatch(
            fall -> (Math.abs(fall.value()) - Reading.LIKELY * fall.error()) * apart / 2 > depth);
  }

  /** An empty gate is not evidence of particles. */
  private static boolean isLevel(ProfileRatio elastic, Bins gate) {
    Reading near = elastic.level(gate.nearest(gate.count() / 2));
    Reading far = elastic.level(gate.farthest(gate.count() / 2));
    double allowed =
        (Reading.LIKELY + 1) * Math.hypot(near.error(), far.error())
            + MODEL_ERROR * Math.abs(near.value());
    return !(Math.abs(near.value() - far.value()) > allowed);
  }
}
