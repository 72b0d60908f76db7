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
    double at = share * (count - 1);
    int lower = (int) Math.floor(at);
    select(sorted, count, lower);
    double upper =
        at == lower ? sorted[lower] : Arrays.stream(sorted, lower + 1, count).min().orElseThrow();
    return (sorted[lower] + upper) / 2;
  }

  /** Hoare's selection: puts one value in its sorted place, with no larger one before it. */
  private static void select(double[] values, int count, int place) {
    int left = 0;
    int right = count - 1;
    while (left < right) {
      double pivot = values[place];
      int i = left;
      int j = right;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double moved = values[i];
          values[i++] = values[j];
          values[j--] = moved;
        }
      }
      left = j < place ? i : left;
      right = place < i ? j : right;
    }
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
