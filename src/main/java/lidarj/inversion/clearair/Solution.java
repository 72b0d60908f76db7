package lidarj.inversion.clearair;

import java.util.Arrays;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import lidarj.core.sweep.Outcome;
import lidarj.scene.Scene;

/**
 * One profile's result with what is known against it.
 *
 * @param status its remarks and doubts, or why there is no result
 * @param path the bins that have values
 * @param depth their optical depth
 * @param aerosolDepth the part that neighbours in time should agree on, or NaN
 * @param error the standard deviation that noise gives that part
 */
public record Solution(String status, Bins path, double depth, double aerosolDepth, double error) {
  /** An optical depth that is no number is no result. */
  public Solution {
    if (Status.isOk(status) && !Double.isFinite(depth)) {
      status = "the signal spans too many decades to be solved: check it for spikes";
    }
  }

  /** A profile without a result. */
  public static Solution failed(String reason) {
    return new Solution(reason, Bins.NONE, Double.NaN, Double.NaN, 0);
  }

  /** A sweep's result on a path, whose noise is not known. */
  public static Solution of(Outcome outcome, Bins path) {
    return Status.isOk(outcome.status())
        ? new Solution(outcome.status(), path, outcome.opticalDepth(), Double.NaN, 0)
        : failed(outcome.status());
  }

  /** Whether there is a result. */
  public boolean isOk() {
    return Status.isOk(status);
  }

  /** The same with more that speaks against it. */
  public Solution doubting(List<String> doubts) {
    return new Solution(
        doubts.stream().reduce(status, Status::doubt), path, depth, aerosolDepth, error);
  }

  /** The same with a remark. */
  public Solution remarking(String remark) {
    return new Solution(Status.remark(status, remark), path, depth, aerosolDepth, error);
  }

  /** The same, continued through a cloud up to a bin. */
  public Solution through(int last, double cloudDepth) {
    return new Solution(
        status, new Bins(path.first(), last), depth + cloudDepth, aerosolDepth, error);
  }

  /** A table of their status, {@code optical_depth} and the doubts about those depths. */
  public static ProfileTable table(Solution[] solutions, Scene scene) {
    return ProfileTable.of(Arrays.stream(solutions).map(Solution::status).toList())
        .with("optical_depth", p -> solutions[p].depth)
        .doubting(scene.depthDoubts(p -> solutions[p].aerosolDepth, p -> solutions[p].error));
  }
}
