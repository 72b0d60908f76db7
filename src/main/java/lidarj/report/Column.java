package lidarj.report;

import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;

/**
 * The numbers that some good profiles have in a table's column. Only these are quoted as results.
 */
final class Column {
  /** The range that is quoted leaves out this share at each end. */
  private static final double TAIL = 0.1;

  private final double[] sorted;

  private Column(double[] sorted) {
    this.sorted = sorted;
  }

  static Column of(ProfileTable table, String column, IntPredicate chosen) {
    return of(table, column, Quality.GOOD, chosen);
  }

  static Column of(ProfileTable table, String column, Quality quality, IntPredicate chosen) {
    return new Column(
        IntStream.range(0, table.isNumeric(column) ? table.size() : 0)
            .filter(p -> table.quality(p) == quality && chosen.test(p))
            .mapToDouble(p -> table.number(column, p))
            .filter(Double::isFinite)
            .sorted()
            .toArray());
  }

  static Column of(ProfileTable table, String column) {
    return of(table, column, p -> true);
  }

  int count() {
    return sorted.length;
  }

  double median() {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** The median, and the range of most values if there are several. */
  String typical(DoubleFunction<String> words) {
    int tail = (int) (TAIL * sorted.length);
    String low = words.apply(sorted[tail]);
    String high = words.apply(sorted[sorted.length - 1 - tail]);
    return words.apply(median())
        + (low.equals(high) ? "" : " (" + (tail > 0 ? "mostly " : "") + low + " to " + high + ")");
  }
}
