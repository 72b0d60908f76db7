package lidarj.inversion.raman;

import java.util.Arrays;

/**
 * How much too low the logarithm of a {@link SlidingFit}'s noisy level is on average: half its
 * relative variance. That grows with range, and would pass for extinction.
 *
 * <p>The noise is taken from zigzags: minus the product of neighbouring second differences. A
 * smooth curve or a cloud's edge does not zigzag, so a signal without noise stays as it is.
 */
public final class LogBias {
  /** The mean zigzag of independent samples, in units of their variance. */
  private static final int MEAN_ZIGZAG = 4;

  private final SlidingFit fit;
  private final int half;

  /** The variance of an edge's level for each unit of {@link #zigzags}. */
  private final double perZigzag;

  /** The sum of the zigzags around the bin's near edge. */
  private final double[] zigzags;

  private double[] near;
  private double[] far;
  private boolean started;

  public LogBias(SlidingFit fit, FitWindow window, int columns) {
    this.fit = fit;
    this.half = window.half();
    this.perZigzag = fit.edgeVariance() / (MEAN_ZIGZAG * Math.max(1, 2 * (half - 1)));
    this.zigzags = new double[columns];
    this.near = new double[columns];
    this.far = new double[columns];
  }

  /** Follows the fit to its first bin, or to the next one toward the lidar. */
  public void moveTo(int bin) {
    if (fit.isFresh()) {
      Arrays.fill(zigzags, 0);
      for (int k = 1 - half; k < half - 1; k++) {
        addZigzag(bin + k, 1);
      }
    } else {
      addZigzag(bin + 1 - half, 1);
      addZigzag(bin + half - 1, -1);
    }
    // Neighbours share an edge, so that the bins still add up to the optical depth.
    double[] spare = far;
    far = near;
    near = spare;
    for (int j = 0; j < near.length; j++) {
      near[j] = bias(fit.nearEdge(j), zigzags[j]);
    }
    if (!started) {
      Arrays.setAll(far, j -> bias(fit.farEdge(j), zigzags[j]));
      started = true;
    }
  }

  /** What the logarithm at the bin's near edge lacks. */
  public double nearEdge(int column) {
    return near[column];
  }

  /** What the logarithm at the bin's far edge lacks. */
  public double farEdge(int column) {
    return far[column];
  }

  /** The variance in the denominator keeps this below a half where the level is lost in noise. */
  private double bias(double level, double zigzag) {
    double variance = perZigzag * Math.max(0, zigzag);
    return 0.5 * variance / (level * level + variance + Double.MIN_NORMAL);
  }

  /** Adds the zigzag between a bin and the next. */
  private void addZigzag(int bin, double sign) {
    double[] first = fit.row(bin - 1);
    double[] second = fit.row(bin);
    double[] third = fit.row(bin + 1);
    double[] fourth = fit.row(bin + 2);
    for (int j = 0; j < zigzags.length; j++) {
      double middle = third[j] - second[j];
      zigzags[j] += sign * (middle - second[j] + first[j]) * (middle - fourth[j] + third[j]);
    }
  }
}
