package lidarj.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.core.util.Progress;
import org.jfree.data.Range;

/**
 * An image on a grid that is even in time and no finer than the picture. A cell is the mean of all
 * its samples, so that no thin layer or short event falls between the pixels.
 */
final class Cells {
  static final int COLUMNS = 1440;
  private static final int MAX_ROWS = 640;

  private final Bins bins;
  private final int block;
  private final int[] firstColumns;
  private final int[] lastColumns;
  private final boolean[] covered = new boolean[COLUMNS];
  private final float[][] means;

  Cells(Shown shown, Bins bins, Timeline timeline) {
    this.bins = bins;
    this.block = (bins.count() - 1) / MAX_ROWS + 1;
    int profiles = shown.image().profiles();
    firstColumns = new int[profiles];
    lastColumns = new int[profiles];
    for (int p = 0; p < profiles; p++) {
      double start = inColumns(timeline.start(p), timeline.range());
      double end = inColumns(timeline.end(p), timeline.range());
      // A profile that covers no column's centre belongs to the column that it lies in.
      int middle = Math.min(COLUMNS - 1, (int) ((start + end) / 2));
      firstColumns[p] = Math.min(middle, (int) Math.round(start));
      lastColumns[p] = Math.max(middle, (int) Math.round(end) - 1);
      Arrays.fill(covered, firstColumns[p], lastColumns[p] + 1, true);
    }
    means = new float[(bins.count() - 1) / block + 1][];
    Rows rows = new Rows(shown.image(), Strip.all(shown.image()));
    for (int row = 0; row < means.length; row++) {
      int first = bins.first() + row * block;
      means[row] = average(shown, rows, new Bins(first, bins.last()).nearest(block));
      Progress.current().advance(row + 1, means.length);
    }
  }

  int profiles() {
    return firstColumns.length;
  }

  int rows() {
    return means.length;
  }

  /** The length of all rows in bins. The last row may be short of bins, but is drawn in full. */
  int binsSpanned() {
    return rows() * block;
  }

  Bins bins() {
    return bins;
  }

  /** Whether no profile was taken at a column's time. */
  boolean isGap(int column) {
    return !covered[column];
  }

  /** A cell's mean, or NaN if it has no sample. Row 0 is the nearest. */
  float mean(int column, int row) {
    return means[row][column];
  }

  boolean hasGap() {
    return IntStream.range(0, COLUMNS).anyMatch(this::isGap);
  }

  boolean hasMissingValue() {
    return Arrays.stream(means)
        .anyMatch(
            row -> IntStream.range(0, COLUMNS).anyMatch(c -> covered[c] && Float.isNaN(row[c])));
  }

  /** The means, a row after the other. */
  DoubleStream values() {
    return Arrays.stream(means)
        .flatMapToDouble(row -> IntStream.range(0, COLUMNS).mapToDouble(c -> row[c]));
  }

  private static double inColumns(double position, Range axis) {
    double share = (position - axis.getLowerBound()) / axis.getLength();
    return COLUMNS * Math.max(0, Math.min(1, share));
  }

  private float[] average(Shown shown, Rows rows, Bins part) {
    double[] sums = new double[COLUMNS];
    int[] counts = new int[COLUMNS];
    for (int bin = part.first(); bin <= part.last(); bin++) {
      float[] samples = rows.read(bin);
      for (int p = 0; p < samples.length; p++) {
        double value = shown.value(samples[p], p, bin);
        for (int c = firstColumns[p]; c <= lastColumns[p] && Double.isFinite(value); c++) {
          sums[c] += value;
          counts[c]++;
        }
      }
    }
    float[] row = new float[COLUMNS];
    for (int c = 0; c < COLUMNS; c++) {
      row[c] = (float) (sums[c] / counts[c]);
    }
    return row;
  }
}
