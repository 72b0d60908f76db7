package lidarj.visibility;

import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.sweep.ProfileSweep;

/** The air above the lidar as horizontal layers, up to where one profile of extinction ends. */
final class Column {
  /** A longer run of missing samples could hide a cloud, so the column ends there. */
  private static final int MAX_GAP = 3;

  /** Halvings of a layer, which find a height to a billionth of it. */
  private static final int BISECTIONS = 30;

  /** A cloud has at least this vertical optical depth, which a noisy bin has not. */
  private static final double MIN_CLOUD_DEPTH = 0.05;

  private final double[] extinction;
  private final Geometry geometry;
  private final double upward;
  private final Bins bins;

  /** A limit that is met, once and for all, as height and optical depth grow. */
  interface Limit {
    boolean isReached(double height, double opticalDepth);
  }

  /** Takes a profile in 1/m, and bridges its short gaps in place. */
  Column(double[] extinction, Geometry geometry) {
    this.extinction = extinction;
    this.geometry = geometry;
    this.upward = Math.cos(Math.toRadians(geometry.zenith()));
    int first = geometry.afterShot().first();
    while (first < extinction.length && !Double.isFinite(extinction[first])) {
      first++;
    }
    int last = first - 1;
    for (int bin = first; bin < extinction.length && bin - last <= MAX_GAP + 1; bin++) {
      if (Double.isFinite(extinction[bin])) {
        last = bin;
      }
    }
    this.bins = new Bins(first, last);
    ProfileSweep.bridge(extinction, bins);
  }

  boolean isEmpty() {
    return bins.isEmpty();
  }

  /** The height in m below which nothing was measured, and the lowest bin's value is taken. */
  double bottom() {
    return Math.max(0, top(bins.first() - 1));
  }

  /** The height in m at which the profile ends. */
  double top() {
    return top(bins.last());
  }

  /** The lowest height in m at which a limit is reached, or NaN if the profile ends first. */
  double heightOf(Limit limit) {
    double height = 0;
    double depth = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      double next = depth + extinction[bin] * (top(bin) - height);
      if (limit.isReached(top(bin), next)) {
        return within(bin, height, depth, limit);
      }
      height = top(bin);
      depth = next;
    }
    return Double.NaN;
  }

  /** The vertical optical depth from the ground to a height, or to the top if that is lower. */
  double opticalDepth(double height) {
    double depth = 0;
    for (int bin = bins.first(); bin <= bins.last() && floor(bin) < height; bin++) {
      depth += extinction[bin] * (Math.min(height, top(bin)) - floor(bin));
    }
    return depth;
  }

  /** The height in m where the lowest layer with at least this extinction starts, or NaN. */
  double baseOfLayer(double threshold) {
    int first = bins.first();
    double depth = 0;
    for (int bin = first; bin <= bins.last(); bin++) {
      if (extinction[bin] < threshold) {
        first = bin + 1;
        depth = 0;
      } else {
        depth += extinction[bin] * (top(bin) - floor(bin));
        if (depth >= MIN_CLOUD_DEPTH) {
          return floor(first);
        }
      }
    }
    return Double.NaN;
  }

  private double within(int bin, double floor, double depthBelow, Limit limit) {
    double low = floor;
    double high = top(bin);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (limit.isReached(middle, depthBelow + extinction[bin] * (middle - floor))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private double floor(int bin) {
    return bin == bins.first() ? 0 : top(bin - 1);
  }

  private double top(int bin) {
    return (geometry.range(bin) + geometry.binWidth() / 2) * upward;
  }
}
