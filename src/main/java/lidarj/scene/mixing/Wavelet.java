package lidarj.scene.mixing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.util.Reading;

/**
 * The Haar wavelet transform W of a column: half of the mean below a height less the mean above it.
 * After Brooks, "Finding boundary layer top: application of a wavelet covariance transform to lidar
 * backscatter profiles", 2003. Edge number n is the lower edge of cell n.
 */
final class Wavelet {
  /** The share of the signal that must be lost at a layer's top. */
  private static final double LEAST_DROP = 0.07;

  /** W must fall by this share on both sides of a peak. The steady slope of haze has no peak. */
  private static final double PROMINENCE = 0.3;

  /** The share by which the signal rises at the base of a layer aloft. */
  private static final double LEAST_RISE = 0.2;

  private final int half;
  private final Reading[] means;
  private final double[] values;
  private final double[] errors;

  /**
   * A peak of W.
   *
   * @param edge where it lies, with its error, in cells
   * @param share of the signal that is lost there
   * @param significance W in units of its noise
   */
  record Drop(Reading edge, double share, double significance) {}

  /** With this many cells on each side of a height. */
  Wavelet(Column column, int half) {
    this.half = half;
    means = column.means(half);
    values = new double[means.length];
    errors = new double[means.length];
    Arrays.fill(values, Double.NaN);
    for (int edge = half; edge < means.length; edge++) {
      Reading below = means[edge - half];
      Reading above = means[edge];
      values[edge] = (below.value() - above.value()) / 2;
      errors[edge] = Math.sqrt(below.error() * below.error() + above.error() * above.error()) / 2;
    }
  }

  double at(int edge) {
    return edge >= 0 && edge < values.length ? values[edge] : Double.NaN;
  }

  /** Whether there is room for a peak at an edge, with its flanks. */
  boolean covers(int edge) {
    return !Double.isNaN(at(edge - half) + at(edge + half));
  }

  /** The peaks that stand clear of the noise, the lowest first. */
  List<Drop> drops() {
    List<Drop> drops = new ArrayList<>();
    for (int edge = half; edge < values.length; edge++) {
      double share = 2 * values[edge] / means[edge - half].value();
      if (values[edge] > Reading.SURE * errors[edge]
          && share > LEAST_DROP
          && standsOut(edge, -1)
          && standsOut(edge, 1)) {
        drops.add(new Drop(locate(edge), Math.min(1, share), values[edge] / errors[edge]));
      }
    }
    return drops;
  }

  /** Whether the signal rises markedly between two edges, as at the base of a layer. */
  boolean rises(int from, int to) {
    return IntStream.range(Math.max(half, from), to)
        .anyMatch(
            edge ->
                -values[edge] > Reading.SURE * errors[edge]
                    && -2 * values[edge] > LEAST_RISE * means[edge].value());
  }

  /** The share of the signal below an edge that is still there in the cleanest stretch above. */
  double floor(int edge) {
    double least =
        Arrays.stream(means, edge, means.length)
            .mapToDouble(Reading::upper)
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    return edge < half || !(least > 0) ? 0 : least / means[edge - half].value();
  }

  /** Whether any stretch holds more than noise. */
  boolean hasSignal() {
    return Arrays.stream(means).anyMatch(mean -> mean.value() > Reading.SURE * mean.error());
  }

  /** Whether W falls far enough on one side, before it rises above the peak or ends. */
  private boolean standsOut(int peak, int step) {
    double fall = Math.max(PROMINENCE * values[peak], Reading.LIKELY * errors[peak]);
    boolean fell = false;
    for (int distance = 1; !fell || distance <= half; distance++) {
      double value = at(peak + step * distance);
      if (Double.isNaN(value)) {
        return fell;
      }
      if (value > values[peak] || (value == values[peak] && step < 0)) {
        return false;
      }
      fell |= value < values[peak] - fall;
    }
    return true;
  }

  /** The middle of the peak's cap, which noise moves less than its highest point. */
  private Reading locate(int peak) {
    double level = values[peak] - Math.max(PROMINENCE * values[peak], errors[peak]);
    int first = peak;
    int last = peak;
    while (at(first - 1) > level) {
      first--;
    }
    while (at(last + 1) > level) {
      last++;
    }
    double moment = 0;
    double weight = 0;
    for (int edge = first; edge <= last; edge++) {
      moment += edge * (values[edge] - level);
      weight += values[edge] - level;
    }
    // As for a height that lies anywhere within the cap.
    return new Reading(moment / weight, (last - first + 1) / Math.sqrt(12));
  }
}
