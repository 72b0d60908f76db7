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

  /** The bias of the logarithm at each bin's near edge, and at its far edge. */
  private final double[] nearBias;

  private final double[] farBias;

  /** That of an edge, as the window's zigzags show it. Chance may put it below zero. */
  private final double[] variance;

  Decay(SlidingFit fit, int bins) {
    this.fit = fit;
    this.decay = new double[bins];
    this.zigzags = new double[2 * bins + 2];
    this.nearBias = new double[bins];
    this.farBias = new double[bins];
    this.variance = new double[bins];
  }

  /**
   * Follows the last fit, whose path and windows it takes. The loops that divide are short and have
   * no branch, so that the JIT vectorises them.
   */
  void run(Bins path, int[] halves) {
    int origin = path.first() - halves[path.first()];
    sumZigzags(origin, path.last() + halves[path.last()]);
    for (int last = path.last(); last >= path.first(); ) {
      Bins alike = new Bins(SlidingFit.firstAlike(halves, path.first(), last), last);
      findVariances(alike, halves[last], origin);
      findBiases(alike);
      last = alike.first() - 1;
    }
    findLogRatios(path.first(), path.last() + 1);
    for (int bin = path.first(), end = path.last() + 1; bin < end; bin++) {
      decay[bin] += nearBias[bin] - farBias[bin];
    }
  }

  private void findVariances(Bins bins, int half, int origin) {
    double perZigzag = FitWindow.edgeVariance(half) / (MEAN_ZIGZAG * Math.max(1, 2 * (half - 1)));
    int near = 1 - half - origin;
    int far = half - 1 - origin;
    for (int bin = bins.first(), end = bins.last() + 1; bin < end; bin++) {
      variance[bin] = perZigzag * (zigzags[bin + near] - zigzags[bin + far]);
    }
  }

  /** Neighbours share an edge's bias, so that the bins still add up to the optical depth. */
  private void findBiases(Bins bins) {
    for (int bin = bins.first(), end = bins.last() + 1; bin < end; bin++) {
      nearBias[bin] = bias(fit.nearEdge(bin), variance[bin]);
    }
    System.arraycopy(nearBias, bins.first() + 1, farBias, bins.first(), bins.count() - 1);
    farBias[bins.last()] = bias(fit.farEdge(bins.last()), variance[bins.last()]);
  }

  /** ln((1 + z) / (1 − z)) = 2 atanh z, whose series is several times faster. */
  private void findLogRatios(int first, int end) {
    for (int bin = first; bin < end; bin++) {
      double z = -fit.halfRise(bin) / fit.level(bin);
      double square = z * z;
      decay[bin] = z * (2 + square * (2.0 / 3 + square * (2.0 / 5)));
    }
    for (int bin = first; bin < end; bin++) {
      if (!(Math.abs(fit.halfRise(bin)) < SERIES_LIMIT * fit.level(bin))) {
        decay[bin] = logRatio(fit.nearEdge(bin), fit.farEdge(bin));
      }
    }
  }

  /** NaN unless both of the bin's edges are above zero. */
  double in(int bin) {
    return decay[bin];
  }

  /** The decay between the ends of the whole path, whatever lies between. */
  double across(Bins path) {
    return logRatio(fit.nearEdge(path.first()), fit.farEdge(path.last()))
        + nearBias[path.first()]
        - farBias[path.last()];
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
    double positive = Math.max(0, variance);
    return 0.5 * positive / (level * level + positive + Double.MIN_NORMAL);
  }

  private static double logRatio(double near, double far) {
    return near > 0 && far > 0 ? Math.log(near / far) : Double.NaN;
  }
}
