package lidarj.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.TimeAxis;
import lidarj.core.util.Statistics;

/** The runs of profiles that may be pooled: none spans a gap, or a step in the signal's level. */
final class Periods {
  /** The level is measured over this length in m from the first usable cell. */
  private static final double LEVEL_LENGTH = 200;

  /** The logarithm of the least change that is a step, and of one that always is. */
  private static final double LEAST_STEP = 0.1;

  private static final double SURE_STEP = 0.7;

  /** The usual change is that of so many profiles on each side. */
  private static final int NEIGHBOURS = 8;

  /** A step is this many times the usual change. */
  private static final double UNUSUAL = 8;

  private Periods() {}

  /** The first profile of each period, and then the number of profiles. */
  static int[] of(Ratios ratios, TimeAxis times, int start) {
    int[] stretches = times.stretches();
    if (start >= ratios.beam.size) {
      return stretches;
    }
    Bins near = new Bins(start, ratios.beam.ahead(start, LEVEL_LENGTH));
    double[] changes = new double[times.size()];
    double before = Double.NaN;
    for (int p = 0; p < changes.length; p++) {
      double level = Math.log(Math.max(0, ratios.over(p, near).value()));
      changes[p] = Math.abs(level - before);
      before = Double.isNaN(level) ? before : level;
    }
    return IntStream.concat(
            IntStream.of(stretches),
            IntStream.range(1, changes.length).filter(p -> isStep(changes, p)))
        .distinct()
        .sorted()
        .toArray();
  }

  private static boolean isStep(double[] changes, int profile) {
    if (!(changes[profile] > LEAST_STEP)) {
      return false;
    }
    double[] around =
        Arrays.copyOfRange(
            changes,
            Math.max(0, profile - NEIGHBOURS),
            Math.min(changes.length, profile + NEIGHBOURS + 1));
    return changes[profile] > Math.min(SURE_STEP, UNUSUAL * Statistics.median(around));
  }

  /** Splits each period evenly into groups of at most so many profiles. */
  static List<int[]> groups(int[] periods, int most) {
    List<int[]> groups = new ArrayList<>();
    for (int i = 0; i + 1 < periods.length; i++) {
      long length = (long) periods[i + 1] - periods[i];
      long count = (length - 1) / most + 1;
      for (long g = 0; g < count; g++) {
        groups.add(
            IntStream.range(
                    periods[i] + (int) (g * length / count),
                    periods[i] + (int) ((g + 1) * length / count))
                .toArray());
      }
    }
    return groups;
  }

  /** The few finite values that lie nearest to a profile, within its period and a distance. */
  static double[] nearest(double[] values, int profile, Bins period, int distance) {
    double[] found = new double[2 * NEIGHBOURS];
    int count = 0;
    for (int i = 0; i <= 2 * distance && count < found.length; i++) {
      int p = profile + (i % 2 == 0 ? i / 2 : -(i + 1) / 2);
      if (period.contains(p) && Double.isFinite(values[p])) {
        found[count++] = values[p];
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The profiles of the period that holds one, as a run. */
  static Bins around(int[] periods, int profile) {
    int found = Arrays.binarySearch(periods, profile);
    int index = found >= 0 ? found : -found - 2;
    return new Bins(periods[index], periods[index + 1] - 1);
  }
}
