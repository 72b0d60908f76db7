package lidarj.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/** Makes up for the near range, where the telescope sees only a part of the beam. */
public final class Overlap {
  /** Below this overlap, its error outweighs the signal. */
  public static final double USUAL_MINIMUM = 0.05;

  /** A measured overlap may overshoot 1, but not by this much. */
  private static final double LARGEST = 2;

  /** From this overlap on, a table has all but reached its level. */
  private static final double NEARLY_FULL = 0.9;

  /** A full overlap that changes by this much from one row to the next is noise. */
  private static final double NOISY_STEP = 0.1;

  private Overlap() {}

  /**
   * Divides a signal without background by a table's overlap, which is linear between its rows and
   * keeps its last value beyond them. Bins before the table, or below the minimum, become NaN.
   *
   * @param ranges in m, ascending
   * @param measured the overlap, from 0 to 1 at each range
   */
  public static LidarImage correct(
      LidarImage signal, double[] ranges, double[] measured, double minimum) {
    Signals.requireSignal(signal);
    Require.that(minimum > 0 && minimum < 1, "min_overlap", "a number between 0 and 1", minimum);
    int[] rows =
        IntStream.range(0, ranges.length).filter(row -> Double.isFinite(measured[row])).toArray();
    double[] usable =
        Arrays.stream(measured)
            .filter(value -> value >= minimum && Double.isFinite(value))
            .sorted()
            .toArray();
    double bulk =
        usable.length > 0
            ? usable[usable.length / 2]
            : Arrays.stream(rows).mapToDouble(row -> measured[row]).max().orElse(Double.NaN);
    Require.that(
        bulk >= minimum && bulk <= LARGEST,
        "overlap",
        "a table whose values rise to about 1",
        bulk);
    double[] overlap =
        usable[usable.length - 1] > LARGEST ? withoutNoise(ranges, measured, rows) : measured;
    double[] factors = new double[signal.bins()];
    int next = 0;
    for (int bin = 0; bin < factors.length; bin++) {
      double range = signal.geometry().range(bin);
      while (next < rows.length && ranges[rows[next]] <= range * (1 + 1e-6)) {
        next++;
      }
      double value = Double.NaN;
      if (next == rows.length) {
        value = overlap[rows[next - 1]];
      } else if (next > 0) {
        int below = rows[next - 1];
        value =
            overlap[below]
                + (overlap[rows[next]] - overlap[below])
                    * (range - ranges[below])
                    / (ranges[rows[next]] - ranges[below]);
      }
      factors[bin] = value >= minimum ? 1 / value : Double.NaN;
    }
    return PhotonCounts.forget(signal)
        .withPixels(
            Profiles.map(
                signal,
                (p, samples, result) -> Arrays.setAll(result, bin -> samples[bin] * factors[bin])));
  }

  /** Far out a measured table is the noise of its measurement, where the true overlap is 1. */
  private static double[] withoutNoise(double[] ranges, double[] measured, int[] rows) {
    int noisy =
        IntStream.range(1, rows.length)
            .dropWhile(i -> measured[rows[i - 1]] < NEARLY_FULL)
            .filter(i -> Math.abs(measured[rows[i]] - measured[rows[i - 1]]) > NOISY_STEP)
            .map(i -> rows[i])
            .findFirst()
            .orElse(measured.length);
    double[] overlap = measured.clone();
    Arrays.fill(overlap, noisy, overlap.length, 1);
    double largest = Arrays.stream(overlap).filter(Double::isFinite).max().orElseThrow();
    Require.that(largest <= LARGEST, "overlap", "a table whose values rise to about 1", largest);
    Progress.current()
        .note(
            "The overlap table turns into noise at "
                + Numbers.brief(ranges[noisy])
                + " m, and is taken as 1 from there on.");
    return overlap;
  }
}
