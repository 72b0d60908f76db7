package lidarj.inversion.raman;

import lidarj.core.Bins;

/**
 * A straight-line fit in a window that slides along one profile toward the lidar, at a cost that
 * does not depend on the window. Each thread needs its own.
 *
 * <p>The fit's slope is exactly the difference, between a bin's two edges, of the signal smoothed
 * with a parabola. So the logarithm can be taken after the fit, of values that hold a whole
 * window's photons, and samples at or below zero count like any other.
 */
final class SlidingFit {
  /** The sums are made anew after this many windows, before rounding errors can grow. */
  private static final int WINDOWS_PER_RESTART = 8;

  /** A level below this share of what has passed through the sums is rounding, not signal. */
  private static final double ROUNDING = 1e-12;

  /** The profile, with room to continue it by half the widest window beyond each end. */
  private final double[] padded;

  private final int pad;
  private final double[] level;
  private final double[] halfRise;

  SlidingFit(int bins) {
    this.pad = bins / 2 + 2;
    this.padded = new double[bins + 2 * pad];
    this.level = new double[bins];
    this.halfRise = new double[bins];
  }

  /**
   * Fits the bins of a path, and leaves those of earlier fits as they are.
   *
   * @param data the bins that may be read, beyond which the profile goes on with its decay there
   * @param halves the half width of each bin's window, which stays or grows by one with each bin
   */
  void run(double[] values, Bins data, Bins path, int[] halves) {
    if (path.isEmpty()) {
      return;
    }
    Bins read = new Bins(path.first() - halves[path.first()], path.last() + halves[path.last()]);
    Bins held = read.intersect(data);
    System.arraycopy(values, held.first(), padded, pad + held.first(), held.count());
    continueBeyond(values, data, -1, halves[path.first()], data.first() - read.first());
    continueBeyond(values, data, 1, halves[path.last()], read.last() - data.last());
    for (int last = path.last(); last >= path.first(); ) {
      Bins stretch =
          new Bins(path.first(), last).farthest(WINDOWS_PER_RESTART * (2 * halves[last] + 1));
      slide(stretch, halves);
      last = stretch.first() - 1;
    }
  }

  /** The smoothed signal in a bin. */
  double level(int bin) {
    return level[bin];
  }

  /** By how much it rises from a bin's centre to its far edge. */
  double halfRise(int bin) {
    return halfRise[bin];
  }

  /** The smoothed signal at a bin's near edge. */
  double nearEdge(int bin) {
    return level[bin] - halfRise[bin];
  }

  /** The smoothed signal at a bin's far edge. */
  double farEdge(int bin) {
    return level[bin] + halfRise[bin];
  }

  /** A sample that the last fit has read, which may lie beyond the data. */
  double sample(int bin) {
    return padded[pad + bin];
  }

  /** The exponential through the means of the two runs of bins before an end. */
  private void continueBeyond(double[] values, Bins data, int outward, int half, int count) {
    if (count <= 0) {
      return;
    }
    int run = Math.max(1, Math.min(half, data.count() / 2));
    double outer = sumAtEnd(values, data, outward, run);
    double inner = sumAtEnd(values, data, outward, 2 * run) - outer;
    double rate = outer > 0 && inner > 0 ? Math.log(outer / inner) / run : 0;
    double value = rate == 0 ? outer / run : outer * Math.expm1(-rate) / Math.expm1(-rate * run);
    double factor = Math.exp(rate);
    int end = pad + (outward > 0 ? data.last() : data.first());
    for (int i = 1; i <= count; i++) {
      value *= factor;
      padded[end + outward * i] = value;
    }
  }

  private static double sumAtEnd(double[] values, Bins data, int outward, int count) {
    return (outward > 0 ? data.farthest(count) : data.nearest(count)).sum(values);
  }

  /** With k the offset from the centre and m the half width: Σ q, Σ k q and Σ (m² + m − k²) q. */
  private void slide(Bins stretch, int[] halves) {
    int half = halves[stretch.last()];
    double sum = 0;
    double moment = 0;
    double parabola = 0;
    double passed = 0;
    for (int k = -half; k <= half; k++) {
      double value = sample(stretch.last() + k);
      sum += value;
      moment += k * value;
      parabola += (half * (half + 1.0) - (double) k * k) * value;
      passed += Math.abs(value);
    }
    for (int last = stretch.last(); last >= stretch.first(); half--) {
      int first = firstAlike(halves, stretch.first(), last);
      double perWeight = FitWindow.perWeight(half);
      double reach = half;
      int entry = pad - 1 - half;
      int exit = pad + half;
      for (int bin = last; bin >= first; bin--) {
        double mean = parabola * perWeight;
        if (Math.abs(mean) <= ROUNDING * passed) {
          level[bin] = 0;
          halfRise[bin] = 0;
        } else {
          level[bin] = mean;
          halfRise[bin] = moment * perWeight;
        }
        double entering = padded[bin + entry];
        double leaving = padded[bin + exit];
        double before = moment;
        moment += sum - leaving - reach * (leaving + entering);
        parabola -= before + moment;
        sum += entering - leaving;
        passed += Math.abs(entering);
      }
      // The next window lacks both ends of this one.
      last = first - 1;
      double near = sample(last - half);
      double far = sample(last + half);
      parabola += reach * (far + near - 2 * sum);
      moment -= reach * (far - near);
      sum -= far + near;
    }
  }

  /** The first bin, from a limit on, whose window is that of a farther bin. */
  static int firstAlike(int[] halves, int limit, int bin) {
    int first = halves[limit] == halves[bin] ? limit : bin;
    while (first > limit && halves[first - 1] == halves[bin]) {
      first--;
    }
    return first;
  }
}
