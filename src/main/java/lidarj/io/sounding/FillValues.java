package lidarj.io.sounding;

import java.util.Arrays;
import java.util.Set;

/** Knows the numbers that stand for a missing value in a sounding, although no file says so. */
final class FillValues {
  private static final Set<Double> NEVER_REAL = Set.of(-99.9, -99.99, 99.9, 99.99, 999.99);

  /** These are real where they fit between their neighbours, as 999.0 hPa does near the ground. */
  private static final Set<Double> SOMETIMES_REAL =
      Set.of(
          -99.0, -99.9, 999.0, 999.9, 999.99, 9999.0, 9999.9, 9999.99, 32_767.0, 99_999.0, 99_999.9,
          999_999.0);

  private static final double LARGEST_REAL = 1e6;

  /** The first or last level lies within this share of its only neighbour. */
  private static final double END_STEP = 0.1;

  private FillValues() {}

  /** A copy of temperatures with NaN for each fill value. */
  static double[] blank(double[] values) {
    return Arrays.stream(values)
        .map(value -> NEVER_REAL.contains(value) || Math.abs(value) >= 999 ? Double.NaN : value)
        .toArray();
  }

  /** A copy of pressures or altitudes, which rise or fall steadily, with NaN for each. */
  static double[] blankInOrdered(double[] values) {
    double[] plain =
        Arrays.stream(values)
            .map(
                value ->
                    value <= -999 || value >= LARGEST_REAL || SOMETIMES_REAL.contains(value)
                        ? Double.NaN
                        : value)
            .toArray();
    double[] following = plain.clone();
    for (int i = values.length - 2; i >= 0; i--) {
      following[i] = Double.isNaN(plain[i]) ? following[i + 1] : plain[i];
    }
    double previous = Double.NaN;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(plain[i])) {
        previous = plain[i];
      } else if (SOMETIMES_REAL.contains(values[i]) && fits(previous, values[i], following[i])) {
        plain[i] = values[i];
      }
    }
    return plain;
  }

  private static boolean fits(double previous, double value, double next) {
    if (Double.isNaN(previous) || Double.isNaN(next)) {
      return Math.abs((Double.isNaN(previous) ? next : previous) - value) <= END_STEP * value;
    }
    return (value - previous) * (next - value) >= 0;
  }
}
