package lidarj.inversion.raman;

import java.util.Arrays;
import java.util.List;
import lidarj.core.LidarImage;
import lidarj.core.raster.Strip;

/**
 * A straight-line fit in a window that slides toward the lidar, for a strip of profiles at once and
 * at a cost that does not depend on the window.
 *
 * <p>The fit's slope is exactly the difference, between a bin's two edges, of the signal smoothed
 * with a parabola. So the logarithm can be taken after the fit, of values that hold a whole
 * window's photons, and samples at or below zero count like any other.
 */
public final class SlidingFit {
  /** Narrow enough for a window's rows to stay in cache. */
  public static final int STRIP_WIDTH = 512;

  /** The sums are made anew after this many windows, before rounding errors can grow. */
  private static final int WINDOWS_PER_RESTART = 8;

  /** A level below this share of what has passed through the sums is rounding, not signal. */
  private static final double ROUNDING = 1e-12;

  /** Up to this decay in a bin, three terms of its series are exact to a float's precision. */
  private static final double SERIES_LIMIT = 0.16;

  private final FilledRows source;
  private final int half;
  private final int restartBins;
  private final double perWeight;

  /** The window's rows and the one that has just left it, each at its bin modulo their number. */
  private final double[][] ring;

  /** With k the offset from the centre and m the half width: Σ q. */
  private final double[] sum;

  /** Σ k q. */
  private final double[] moment;

  /** Σ (m² + m − k²) q. */
  private final double[] parabola;

  private final double[] passed;
  private final double[] z;
  private final float[] decay;
  private int centre = Integer.MIN_VALUE;
  private boolean fresh;

  /** Prepares to fit a signal times a weight for each bin. */
  public SlidingFit(LidarImage signal, Strip strip, double[] weights, FitWindow window) {
    this.half = window.half();
    this.source = new FilledRows(signal, strip, weights, half);
    this.restartBins = WINDOWS_PER_RESTART * window.bins();
    this.perWeight = 1.5 / (half * (half + 1.0) * window.bins());
    this.ring = new double[window.bins() + 1][strip.width()];
    this.sum = new double[strip.width()];
    this.moment = new double[strip.width()];
    this.parabola = new double[strip.width()];
    this.passed = new double[strip.width()];
    this.z = new double[strip.width()];
    this.decay = new float[strip.width()];
  }

  /** Centres the window on a bin, which is cheap for the next one toward the lidar. */
  public void moveTo(int bin) {
    boolean next = bin + 1 == centre;
    centre = bin;
    for (int entering = next ? bin - half : bin + half; entering >= bin - half; entering--) {
      source.read(entering, row(entering));
    }
    fresh = !next || bin % restartBins == 0;
    if (fresh) {
      restart();
    } else {
      slide(row(bin - half), row(bin + half + 1));
    }
  }

  /** Whether the last move made the sums anew. */
  boolean isFresh() {
    return fresh;
  }

  /** The weighted samples in a bin of the window, or in the one that has just left it. */
  double[] row(int bin) {
    return ring[Math.floorMod(bin, ring.length)];
  }

  /** The variance of the smoothed signal at an edge, over that of independent samples. */
  double edgeVariance() {
    double variance = 0;
    for (int k = -half; k <= half; k++) {
      double weight = (half * (half + 1.0) - k * (k + 1.0)) * perWeight;
      variance += weight * weight;
    }
    return variance;
  }

  /** The smoothed signal in the bin. */
  public double level(int column) {
    return parabola[column] * perWeight;
  }

  /** The smoothed signal at the bin's near edge. */
  public double nearEdge(int column) {
    return (parabola[column] - moment[column]) * perWeight;
  }

  /** The smoothed signal at the bin's far edge. */
  public double farEdge(int column) {
    return (parabola[column] + moment[column]) * perWeight;
  }

  /**
   * For each column, the logarithm of the near edge over the far one, or NaN unless both are above
   * zero. The array is valid until the next call.
   */
  public float[] decay() {
    // ln((1 + z) / (1 − z)) = 2 atanh z, whose series vectorises.
    for (int j = 0; j < z.length; j++) {
      z[j] = -moment[j] / parabola[j];
    }
    for (int j = 0; j < z.length; j++) {
      double square = z[j] * z[j];
      z[j] *= 2 + square * (2.0 / 3 + square * (2.0 / 5));
    }
    for (int j = nextBeyondSeries(0); j < z.length; j = nextBeyondSeries(j + 1)) {
      boolean positive = Math.min(nearEdge(j), farEdge(j)) > ROUNDING * passed[j];
      decay[j] = positive ? (float) Math.log(nearEdge(j) / farEdge(j)) : Float.NaN;
    }
    return decay;
  }

  /** Takes over the series up to the next column for which it does not hold. */
  private int nextBeyondSeries(int column) {
    double least = ROUNDING / perWeight;
    int j = column;
    while (j < z.length && Math.abs(z[j]) <= SERIES_LIMIT && parabola[j] > least * passed[j]) {
      decay[j] = (float) z[j];
      j++;
    }
    return j;
  }

  /** Each loop is short enough for the JIT to vectorise, which one loop for all is not. */
  private void slide(double[] entering, double[] leaving) {
    double reach = half;
    for (int j = 0; j < sum.length; j++) {
      parabola[j] -= moment[j];
      sum[j] -= leaving[j];
    }
    for (int j = 0; j < sum.length; j++) {
      moment[j] += sum[j] - reach * (leaving[j] + entering[j]);
    }
    for (int j = 0; j < sum.length; j++) {
      parabola[j] -= moment[j];
      sum[j] += entering[j];
    }
    addMagnitude(passed, entering);
  }

  private void restart() {
    for (double[] sums : List.of(sum, moment, parabola, passed)) {
      Arrays.fill(sums, 0);
    }
    for (int k = -half; k <= half; k++) {
      double[] row = row(centre + k);
      addScaled(sum, 1, row);
      addScaled(moment, k, row);
      addScaled(parabola, half * (half + 1.0) - (double) k * k, row);
      addMagnitude(passed, row);
    }
  }

  private static void addScaled(double[] sums, double factor, double[] row) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * row[j];
    }
  }

  private static void addMagnitude(double[] sums, double[] row) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += Math.abs(row[j]);
    }
  }
}
