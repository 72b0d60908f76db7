package lidarj.scene.mixing;

import java.util.List;
import lidarj.core.util.Reading;

/**
 * The signal over that of clean air in cells of height, summed over some profiles. The air's own
 * thinning is thus no drop. A cell in the overlap zone or in a cloud has no entry.
 */
final class Column {
  private final double[] sums;
  private final double[] variances;
  private final int[] counts;

  Column(int cells) {
    sums = new double[cells];
    variances = new double[cells];
    counts = new int[cells];
  }

  /** The sum of several columns. */
  static Column pool(List<Column> columns) {
    Column pooled = new Column(columns.get(0).cells());
    for (Column column : columns) {
      for (int cell = 0; cell < pooled.cells(); cell++) {
        pooled.sums[cell] += column.sums[cell];
        pooled.variances[cell] += column.variances[cell];
        pooled.counts[cell] += column.counts[cell];
      }
    }
    return pooled;
  }

  int cells() {
    return sums.length;
  }

  void add(int cell, double value, double variance) {
    sums[cell] += value;
    variances[cell] += variance;
    counts[cell]++;
  }

  /** For each cell, the mean over it and the next ones, or none if one is empty or beyond. */
  Reading[] means(int width) {
    double[] value = new double[cells() + 1];
    double[] variance = new double[cells() + 1];
    int[] empty = new int[cells() + 1];
    for (int cell = 0; cell < cells(); cell++) {
      double share = counts[cell] == 0 ? 0 : 1.0 / counts[cell];
      value[cell + 1] = value[cell] + sums[cell] * share;
      variance[cell + 1] = variance[cell] + variances[cell] * share * share;
      empty[cell + 1] = empty[cell] + (counts[cell] == 0 ? 1 : 0);
    }
    Reading[] means = new Reading[cells()];
    for (int cell = 0, end = width; cell < cells(); cell++, end++) {
      means[cell] =
          end > cells() || empty[end] > empty[cell]
              ? Reading.NONE
              : new Reading(
                  (value[end] - value[cell]) / width,
                  Math.sqrt(variance[end] - variance[cell]) / width);
    }
    return means;
  }
}
