package lidarj.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;

/** Makes up for the near range, where the telescope sees only a part of the beam. */
public final class Overlap {
  /** Below this overlap, its error outweighs the signal. */
  public static final double USUAL_MINIMUM = 0.05;

  /** A measured overlap may overshoot 1, but not by this much. */
  private static final double LARGEST = 2;

  private Overlap() {}

  /**
   * Divides a signal without background by a table's overlap, which is linear between its rows and
   * keeps its last value beyond them. Bins before the table, or below the minimum, become NaN.
   *
   * @param ranges in m, ascending
   * @param overlap from 0 to 1 at each range
   */
  public static LidarImage correct(
      LidarImage signal, double[] ranges, double[] overlap, double minimum) {
    Signals.requireSignal(signal);
    Require.that(minimum > 0 && minimum < 1, "min_overlap", "a number between 0 and 1", minimum);
    int[] rows =
        IntStream.range(0, ranges.length).filter(row -> Double.isFinite(overlap[row])).toArray();
    double largest = Arrays.stream(rows).mapToDouble(row -> overlap[row]).max().orElse(Double.NaN);
    Require.that(
        largest >= minimum && largest <= LARGEST,
        "overlap",
        "a table whose values rise to about 1",
        largest);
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
}
