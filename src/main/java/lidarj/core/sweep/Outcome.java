package lidarj.core.sweep;

import lidarj.core.Direction;
import lidarj.core.Status;
import lidarj.core.util.Numbers;

/**
 * How a sweep ended for one profile.
 *
 * @param opticalDepth over the whole path, bridged samples included, or NaN
 * @param status see {@link Status}
 */
public record Outcome(double opticalDepth, String status) {
  static final Outcome WEAK_BOUNDARY = failed("the signal at the boundary is not above zero");

  /** A profile without a result. */
  public static Outcome failed(String reason) {
    return new Outcome(Double.NaN, reason);
  }

  /** A profile with a result, whose status gains a remark on any samples that were bridged. */
  public static Outcome finished(String status, double opticalDepth, int bridged) {
    String remark =
        bridged + (bridged == 1 ? " missing sample bridged" : " missing samples bridged");
    return new Outcome(opticalDepth, bridged == 0 ? status : Status.remark(status, remark));
  }

  static Outcome diverged(double range, Direction direction) {
    return failed(
        "diverged at "
            + Numbers.brief(range)
            + " m: "
            + (direction == Direction.FORWARD
                ? "the boundary value is too large for forward integration"
                : "negative signal outweighs the boundary value"));
  }
}
