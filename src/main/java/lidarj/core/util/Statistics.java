package lidarj.core.util;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Robust summaries that leave out what is not finite. */
public final class Statistics {
  /** Turns the median absolute deviation of normal values into their standard deviation. */
  private static final double DEVIATIONS_PER_MEDIAN = 1.4826;

  private Statistics() {}

  /** The middle value, or NaN if there is none. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The value with this share of the others below it, or NaN if there is none. */
  public static double quantile(double[] values, double share) {
    double[] sorted = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sorted[count++] = value;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    Arrays.sort(sorted, 0, count);
    double at = share * (count - 1);
    return (sorted[(int) Math.floor(at)] + sorted[(int) Math.ceil(at)]) / 2;
  }

  /** A standard deviation that a few wild values do not change. */
  public static double scatter(double[] values) {
    double middle = median(values);
    double[] departures = new double[values.length];
    Arrays.setAll(departures, i -> Math.abs(values[i] - middle));
    return DEVIATIONS_PER_MEDIAN * median(departures);
  }

  /** At most so many of the first {@code size} numbers, evenly spread. */
  public static int[] spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count).map(i -> (int) ((2L * i + 1) * size / (2L * count))).toArray();
  }
}
