package lidarj.tomography;

import java.util.Comparator;
import java.util.List;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.util.Numbers;

/**
 * The differential absorption that is expected without a plume, over height.
 *
 * <p>It is linear between levels. A level may be the mean of a layer around it, so the line goes on
 * for half a spacing beyond each end. Further out it is constant.
 *
 * @param levels at least one, in any order
 */
public record Prior(List<Level> levels) {
  /** Heights that differ by less than this share of a layer are the same, rounded. */
  private static final double ROUNDING = 1e-3;

  /**
   * The prior at one height.
   *
   * @param height above the ground in m
   * @param absorption in 1/m
   */
  public record Level(double height, double absorption) {
    /** Checks the values. */
    public Level {
      Require.that(Double.isFinite(height), "height_m", "a finite number", height);
      Require.atLeast("absorption", absorption, 0);
    }
  }

  /** Sorts the levels, and checks that no height comes twice. */
  public Prior {
    levels = levels.stream().sorted(Comparator.comparingDouble(Level::height)).toList();
    if (levels.isEmpty()) {
      throw new LidarException("A prior needs at least one level with a height and an absorption.");
    }
    for (int i = 1; i < levels.size(); i++) {
      if (levels.get(i).height() == levels.get(i - 1).height()) {
        throw new LidarException(
            "The prior has the height "
                + Numbers.brief(levels.get(i).height())
                + " m twice. Keep one.");
      }
    }
  }

  /** The same absorption at every height. */
  public static Prior uniform(double absorption) {
    return new Prior(List.of(new Level(0, absorption)));
  }

  /** The uniform prior that best fits the usable rays, for want of a better one. */
  public static Prior uniformFit(List<Ray> rays) {
    double product = 0;
    double square = 0;
    for (Ray ray : Flights.usable(rays)) {
      double length = ray.height() * ray.secant();
      product += length * ray.opticalDepth();
      square += length * length;
    }
    return uniform(Math.max(0, product / square));
  }

  /** The share of the heights from the ground to {@code top} that the levels describe. */
  double shareCovered(double top) {
    return levels.size() == 1 ? 1 : (Math.min(top, upperEnd()) - Math.max(0, lowerEnd())) / top;
  }

  /** The mean of a layer. A layer's only level, if it is at the centre, is that mean. */
  double mean(double from, double to) {
    double margin = ROUNDING * (to - from);
    int first = firstAbove(from - margin);
    boolean single = firstAbove(to + margin) == first + 1;
    return single && Math.abs(levels.get(first).height() - (from + to) / 2) < margin
        ? levels.get(first).absorption()
        : integral(from, to) / (to - from);
  }

  /** The vertical optical depth between two heights, or 0 if they are the wrong way round. */
  double integral(double from, double to) {
    double sum = 0;
    double start = from;
    while (start < to) {
      double end = Math.min(to, nextBend(start));
      sum += at((start + end) / 2) * (end - start);
      start = end;
    }
    return sum;
  }

  private double at(double height) {
    if (levels.size() == 1) {
      return levels.get(0).absorption();
    }
    int upper = Math.max(1, Math.min(levels.size() - 1, firstAbove(height)));
    Level below = levels.get(upper - 1);
    Level above = levels.get(upper);
    double held = Math.max(lowerEnd(), Math.min(upperEnd(), height));
    double share = (held - below.height()) / (above.height() - below.height());
    return Math.max(0, below.absorption() + share * (above.absorption() - below.absorption()));
  }

  private double nextBend(double height) {
    if (levels.size() == 1 || height >= upperEnd()) {
      return Double.POSITIVE_INFINITY;
    }
    if (height < lowerEnd()) {
      return lowerEnd();
    }
    int next = firstAbove(height);
    return next < levels.size() ? levels.get(next).height() : upperEnd();
  }

  private double lowerEnd() {
    return halfASpacingBeyond(0, 1);
  }

  private double upperEnd() {
    return halfASpacingBeyond(levels.size() - 1, levels.size() - 2);
  }

  private double halfASpacingBeyond(int end, int neighbour) {
    return levels.get(end).height()
        + (levels.get(end).height() - levels.get(neighbour).height()) / 2;
  }

  private int firstAbove(double height) {
    int low = 0;
    int high = levels.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (levels.get(middle).height() > height) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
