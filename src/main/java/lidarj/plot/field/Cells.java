package lidarj.plot.field;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.core.util.Progress;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Shown;
import org.jfree.data.Range;

/**
 * A part of an image on an even grid, such as a picture's pixels. A cell is the mean of all its
 * samples, so that no thin layer or short event falls between the pixels. Of classes, which have no
 * mean, it is the highest.
 */
final class Cells {
  private final Shown shown;
  private final Strip strip;
  private final IntFunction<float[]> samples;
  private final Optional<Rows> screen;
  private final boolean classes;

  /** For each column, its profiles within the strip: from the first to just before the end. */
  private final int[] firsts;

  private final int[] ends;
  private final float[][] means;

  /** Takes an optional image of the same size, whose zeros mark the samples to leave out. */
  Cells(Shown shown, Optional<LidarImage> screen, Viewport viewport, int columns, int rows) {
    Timeline timeline = shown.timeline();
    int first = timeline.profileFrom(viewport.across().getLowerBound());
    int last = timeline.profileFrom(viewport.across().getUpperBound());
    this.shown = shown;
    this.strip = new Strip(first, last - first + 1);
    this.samples = shown.rows(strip);
    this.screen = screen.map(mask -> new Rows(mask, strip));
    this.classes = shown.quantity() == Quantity.LAYERS;
    this.firsts = new int[columns];
    this.ends = new int[columns];
    this.means = new float[rows][];
    assignProfiles(viewport.across());
    fill(shown.vertical().span(viewport.up()));
  }

  int columns() {
    return firsts.length;
  }

  int rows() {
    return means.length;
  }

  /** Whether no profile was taken at a column's time. */
  boolean isGap(int column) {
    return ends[column] == 0;
  }

  /**
   * A row's means, NaN where there is no sample. Row 0 is the nearest. Rows of the same bins share
   * their array.
   */
  float[] row(int row) {
    return means[row];
  }

  boolean hasGap() {
    return IntStream.range(0, columns()).anyMatch(this::isGap);
  }

  boolean hasMissingValue() {
    return Arrays.stream(means)
        .anyMatch(
            row -> IntStream.range(0, columns()).anyMatch(c -> !isGap(c) && Float.isNaN(row[c])));
  }

  /** The means, a row after the other. */
  DoubleStream values() {
    return Arrays.stream(means)
        .flatMapToDouble(row -> IntStream.range(0, columns()).mapToDouble(c -> row[c]));
  }

  private void assignProfiles(Range axis) {
    double perPosition = columns() / axis.getLength();
    for (int j = 0; j < strip.width(); j++) {
      double start =
          perPosition * (shown.timeline().start(strip.first() + j) - axis.getLowerBound());
      double end = perPosition * (shown.timeline().end(strip.first() + j) - axis.getLowerBound());
      // A profile that covers no column's centre belongs to the column that it lies in.
      double middle = Math.floor((start + end) / 2);
      double last = Math.min(columns() - 1, Math.max(middle, Math.rint(end) - 1));
      for (int c = (int) Math.max(0, Math.min(middle, Math.rint(start))); c <= last; c++) {
        firsts[c] = isGap(c) ? j : firsts[c];
        ends[c] = j + 1;
      }
    }
  }

  private void fill(Span span) {
    Geometry geometry = shown.image().geometry();
    double low = (span.from() - geometry.firstRange()) / geometry.binWidth();
    double step = (span.to() - span.from()) / geometry.binWidth() / rows();
    float[] sums = new float[strip.width()];
    int[] counts = new int[strip.width()];
    long previous = Long.MIN_VALUE;
    for (int row = 0; row < rows(); row++) {
      // The bins whose centre lies in the row, or the one that holds the row's centre.
      long first =
          step > 1 ? (long) Math.ceil(low + row * step) : Math.round(low + (row + 0.5) * step);
      long last = step > 1 ? (long) Math.ceil(low + (row + 1) * step) - 1 : first;
      if (first == previous) {
        means[row] = means[row - 1];
        continue;
      }
      previous = first;
      // A frame may end a fraction of a pixel beyond the data, where the last bin stands in.
      Bins bins = new Bins(nearestBin(first), nearestBin(last));
      if (classes || screen.isPresent() || !addAll(bins, sums, counts)) {
        addPresent(bins, sums, counts);
      }
      means[row] = reduce(sums, counts);
      Progress.current().advance(row + 1, rows());
    }
  }

  private int nearestBin(long bin) {
    return (int) Math.max(0, Math.min(shown.image().bins() - 1, bin));
  }

  /** The quick way, in a loop that vectorises. It fails if a sample is missing. */
  private boolean addAll(Bins bins, float[] sums, int[] counts) {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, bins.count());
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      float[] row = samples.apply(bin);
      for (int j = 0; j < sums.length; j++) {
        sums[j] += row[j];
      }
    }
    for (float sum : sums) {
      if (!Float.isFinite(sum)) {
        return false;
      }
    }
    return true;
  }

  private void addPresent(Bins bins, float[] sums, int[] counts) {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      float[] row = samples.apply(bin);
      if (screen.isPresent()) {
        blank(row, screen.get().read(bin));
      }
      for (int j = 0; j < row.length; j++) {
        if (Float.isFinite(row[j])) {
          sums[j] = classes ? Math.max(sums[j], row[j]) : sums[j] + row[j];
          counts[j]++;
        }
      }
    }
  }

  private static void blank(float[] row, float[] mask) {
    for (int j = 0; j < row.length; j++) {
      row[j] = mask[j] > 0 ? row[j] : Float.NaN;
    }
  }

  private float[] reduce(float[] sums, int[] counts) {
    float[] row = new float[columns()];
    for (int c = 0; c < row.length; c++) {
      double sum = 0;
      int count = 0;
      for (int j = firsts[c]; j < ends[c]; j++) {
        sum = classes ? Math.max(sum, sums[j]) : sum + sums[j];
        count += counts[j];
      }
      row[c] = (float) (classes && count > 0 ? sum : sum / count);
    }
    return row;
  }
}
