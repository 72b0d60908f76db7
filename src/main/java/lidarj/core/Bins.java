package lidarj.core;

import java.util.Arrays;

/**
 * A run of bins, counted from the lidar.
 *
 * @param first the nearest bin
 * @param last the farthest bin, included
 */
@Internal
public record Bins(int first, int last) {
  /** No bin at all. */
  public static final Bins NONE = new Bins(0, -1);

  /** The number of bins. */
  public int count() {
    return Math.max(0, last - first + 1);
  }

  /** Whether there is no bin. */
  public boolean isEmpty() {
    return last < first;
  }

  /** Whether the bin is one of these. */
  public boolean contains(int bin) {
    return bin >= first && bin <= last;
  }

  /** The bins that both runs hold. */
  public Bins intersect(Bins other) {
    return new Bins(Math.max(first, other.first), Math.min(last, other.last));
  }

  /** The shortest run that holds both. */
  public Bins union(Bins other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new Bins(Math.min(first, other.first), Math.max(last, other.last));
  }

  /** The nearest {@code count} of these bins, or all if there are fewer. */
  public Bins nearest(int count) {
    return new Bins(first, Math.min(last, first + count - 1));
  }

  /** The farthest {@code count} of these bins, or all if there are fewer. */
  public Bins farthest(int count) {
    return new Bins(Math.max(first, last - count + 1), last);
  }

  /** One of so many equal parts of these bins, counted from 0. */
  public Bins part(int index, int parts) {
    return new Bins(first + index * count() / parts, first + (index + 1) * count() / parts - 1);
  }

  /** Sets these bins of an array, if there are any. */
  public void fill(double[] values, double value) {
    if (!isEmpty()) {
      Arrays.fill(values, first, last + 1, value);
    }
  }

  /** The sum over these bins of an array with a value for each bin. */
  public double sum(double[] values) {
    double sum = 0;
    int bin = first;
    // Four at a time, since each addition to the sum must wait for the one before.
    for (; bin <= last - 3; bin += 4) {
      sum += (values[bin] + values[bin + 1]) + (values[bin + 2] + values[bin + 3]);
    }
    for (; bin <= last; bin++) {
      sum += values[bin];
    }
    return sum;
  }
}
