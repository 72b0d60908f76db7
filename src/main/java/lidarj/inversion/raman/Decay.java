package lidarj.inversion.raman;

import lidarj.core.Bins;

/**
 * The logarithm of a {@link SlidingFit}'s near edge over its far edge, bin by bin.
 *
 * <p>The logarithm of a noisy level is too low on average by half its relative variance, which
 * grows with range and would pass for extinction. The window's own zigzags undo that: minus the
 * product of neighbouring second differences. A smooth curve or a cloud's edge does not zigzag, so
 * a signal without noise stays as it is.
 */
final class Decay {
  /** The mean zigzag of independent samples, in units of their variance. */
  private static final int MEAN_ZIGZAG = 4;

  /** Up to this half of a bin's decay, three terms of its series are exact to a float. */
  private static final double SERIES_LIMIT = 0.08;

  private final SlidingFit fit;
  private final double[] decay;

  /** The sum of the zigzags from each bin to the far end, counted from the first that is read. */
  private final double[] zigzags;

  private double nearBias;
  private double farBias;

  Decay(SlidingFit fit, int bins) {
    this.fit = fit;
    this.decay = new double[bins];
    this.zigzags = new double[2 * bins + 2];
  }

  /** Follows the last fit, whose path and windows it takes. */
  void run(Bins path, int[] halves) {
    int origin = path.first() - halves[path.first()];
    sumZigzags(origin, path.last() + halves[path.last()]);
    int half = 0;
    double perZigzag = 0;
    double beyond = 0;
    for (int bin = path.last(); bin >= path.first(); bin--) {
      boolean sharesEdge = halves[bin] == half;
      if (!sharesEdge) {
        half = halves[bin];
        perZigzag = FitWindow.edgeVariance(half) / (MEAN_ZIGZAG * Math.max(1, 2 * (half - 1)));
      }
      double zigzag = zigzags[bin + 1 - half - origin] - zigzags[bin + half - 1 - origin];
      double variance = perZigzag * Math.max(0, zigzag);
      double near = fit.nearEdge(bin);
      double far = fit.farEdge(bin);
      // Neighbours share an edge's bias, so that the bins still add up to the optical depth.
      if (!sharesEdge) {
        beyond = bias(far, variance);
        farBias = bin == path.last() ? beyond : farBias;
      }
      double bias = bias(near, variance);
      decay[bin] = logRatio(near, far) + bias - beyond;
      beyond = bias;
    }
    nearBias = beyond;
  }

  /** NaN unless both of the bin's edges are above zero. */
  double in(int bin) {
    return decay[bin];
  }

  /** The decay between the ends of the whole path, whatever lies between. */
  double across(Bins path) {
    return logRatio(fit.nearEdge(path.first()), fit.farEdge(path.last())) + nearBias - farBias;
  }

  private void sumZigzags(int first, int last) {
    double sum = 0;
    zigzags[last - 1 - first] = 0;
    double beyond = curvature(last - 1);
    for (int bin = last - 2; bin > first; bin--) {
      double curvature = curvature(bin);
      sum -= curvature * beyond;
      zigzags[bin - first] = sum;
      beyond = curvature;
    }
  }

  private double curvature(int bin) {
    return fit.sample(bin - 1) - 2 * fit.sample(bin) + fit.sample(bin + 1);
  }

  /** The variance in the denominator keeps this below a half where the level is lost in noise. */
  private static double bias(double level, double variance) {
    return 0.5 * variance / (level * level + variance + Double.MIN_NORMAL);
  }

  private static double logRatio(double near, double far) {
    if (!(near > 0 && far > 0)) {
      return Double.NaN;
    }
    // ln((1 + z) / (1 − z)) = 2 atanh z, whose series is several times faster.
    double z = (near - far) / (near + far);
    double square = z * z;
    return Math.abs(z) <= SERIES_LIMIT
        ? z * (2 + square * (2.0 / 3 + square * (2.0 / 5)))
        : Math.log(near / far);
  }
}
