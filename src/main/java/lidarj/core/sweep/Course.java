package lidarj.core.sweep;

import lidarj.core.Bins;
import lidarj.core.Direction;
import lidarj.core.Status;

/**
 * What a sweep is to do with one profile. Every boundary condition takes one form, a known optical
 * depth over the bins where the sweep starts: one bin for Klett, the reference range for Fernald,
 * the whole path for a known transmittance.
 *
 * @param path the bins to retrieve, none for a refused profile
 * @param anchorBins how many bins at the path's starting end have a known optical depth
 * @param anchorDepth that optical depth
 * @param status why the profile is refused, or {@link Status#OK} with any remarks
 */
public record Course(Bins path, int anchorBins, double anchorDepth, String status) {
  private static final int ANCHOR_DIVISOR = 20;
  private static final int MAX_ANCHOR_BINS = 16;

  /** The bins for which an estimated boundary value holds, so that one noisy bin cannot tip it. */
  public static int estimatedAnchorBins(Bins path) {
    return Math.max(1, Math.min(MAX_ANCHOR_BINS, path.count() / ANCHOR_DIVISOR));
  }

  /** A profile to sweep. */
  public static Course of(Bins path, int anchorBins, double anchorDepth) {
    return new Course(path, anchorBins, anchorDepth, Status.OK);
  }

  /** A profile that gets NaN and a reason. */
  public static Course refused(String reason) {
    return new Course(Bins.NONE, 0, Double.NaN, reason);
  }

  /** The same course with a remark for the status. */
  public Course remarking(String remark) {
    return new Course(path, anchorBins, anchorDepth, Status.remark(status, remark));
  }

  Bins anchor(Direction direction) {
    return direction == Direction.BACKWARD ? path.farthest(anchorBins) : path.nearest(anchorBins);
  }

  /** The running integral D at the starting edge, from the anchor's sum of gY. */
  double startingIntegral(double anchorSum, double k, Direction direction) {
    return direction.sign() * anchorSum / Math.expm1(direction.sign() * 2 * anchorDepth / k);
  }
}
