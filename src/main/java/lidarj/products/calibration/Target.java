package lidarj.products.calibration;

import java.util.List;
import java.util.Map;
import lidarj.core.util.Reading;

/** Something in the sky whose return is known, so that each profile of it gives the constant. */
public interface Target {
  /**
   * What one profile gives.
   *
   * @param constant with the error from noise
   * @param assumed the error from what is assumed, as a share of the constant
   * @param columns further numbers for the table
   * @param doubts what speaks against the constant
   * @param refusal why there is none, or else empty
   */
  record Estimate(
      Reading constant,
      double assumed,
      Map<String, Double> columns,
      List<String> doubts,
      String refusal) {
    static Estimate refused(String reason) {
      return new Estimate(Reading.NONE, Double.NaN, Map.of(), List.of(), reason);
    }
  }

  /** Takes a profile's samples as the image holds them. Threads call it at once. */
  Estimate measure(int profile, double[] samples);

  /** The names of an estimate's further numbers, in the table's order. */
  List<String> columns();

  /** The share by which the constant of one profile is expected to stray, noise apart. */
  double scatter();

  /** What to do if no profile shows the target. */
  String remedy();
}
