package lidarj.inversion.ocean;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.sweep.ProfileSweep;

/**
 * The boundary value under which the most water is even. The slope between a path's ends gives its
 * mean extinction instead, which will not do if the path is short and holds a layer.
 *
 * <p>A wrong boundary value bends every even stretch. So each value is weighted by how level it
 * leaves the extinction from block to block, with tails so heavy that a layer's flanks count
 * little.
 */
public final class EvenWater {
  private static final int MAX_BLOCKS = 24;

  /** Even water's extinction changes by about this share for each unit of optical depth. */
  private static final double UNEVENNESS = 0.04;

  /** The slope's boundary value is off by about this natural logarithm. */
  private static final double SPREAD = 0.5;

  /** The values that are tried lie this far apart in their logarithm, so many on each side. */
  private static final double SPACING = 0.02;

  private static final int TRIALS = 100;

  /** A value is borne out if this share of the steps is within so many tolerances. */
  private static final double MOSTLY = 0.8;

  private static final double LEVEL = 2;

  private final double k;

  /** The sweep's integrand in each block, and from each block to the path's end. */
  private final double[] sums;

  private final double[] onward;

  /** By how much the ratio of each block's extinction to the next one's may differ from 1. */
  private final double[] tolerances;

  private final double endSum;
  private final double lastQuarter;

  /**
   * A boundary value, with two shares of the extinction three quarters down the path.
   *
   * @param opticalDepth of the bins at the path's end
   * @param shift what it changes there
   * @param error what it leaves open there
   */
  public record Estimate(double opticalDepth, double shift, double error) {}

  /**
   * Pools a path into blocks.
   *
   * @param weighted the signal times (nH + r)² F
   * @param noise the standard deviation of each bin as a share of its signal
   * @param spare an array as long as the signal, to be overwritten
   */
  public EvenWater(
      double[] weighted,
      IntToDoubleFunction noise,
      Bins path,
      int endBins,
      double k,
      double[] spare) {
    this.k = k;
    ProfileSweep.bridgeInto(weighted, path, spare);
    for (int bin = path.first(); k != 1 && bin <= path.last(); bin++) {
      spare[bin] = Math.copySign(Math.pow(Math.abs(spare[bin]), 1 / k), spare[bin]);
    }
    endSum = path.farthest(endBins).sum(spare);
    lastQuarter = path.farthest(path.count() / 4 + 1).sum(spare);
    int width = (path.count() - 1) / MAX_BLOCKS + 1;
    sums = new double[path.count() / width];
    onward = new double[sums.length + 1];
    int start = path.last() + 1 - sums.length * width;
    for (int block = sums.length - 1; block >= 0; block--) {
      sums[block] = new Bins(start + block * width, start + (block + 1) * width - 1).sum(spare);
      onward[block] = onward[block + 1] + sums[block];
    }
    double depth = Math.abs(Math.log(sums[0] / sums[sums.length - 1])) / (2 * sums.length);
    tolerances = new double[sums.length - 1];
    for (int block = 0; block < tolerances.length; block++) {
      double share = noise.applyAsDouble(start + (block + 1) * width) / k;
      tolerances[block] = Math.hypot(UNEVENNESS * depth, share * Math.sqrt(2.0 / width));
    }
  }

  /** Improves on the optical depth of the end bins that the slope gives. NaN if nothing is even. */
  public Estimate improve(double opticalDepth) {
    // The remainder is the sum that the integrand would have beyond the path.
    double first = endSum / Math.expm1(2 * opticalDepth / k);
    double total = 0;
    double mean = 0;
    double square = 0;
    for (int trial = -TRIALS; trial <= TRIALS; trial++) {
      double offset = trial * SPACING;
      double weight =
          Math.exp(-offset * offset / (2 * SPREAD * SPREAD)) * evenness(first * Math.exp(offset));
      total += weight;
      mean += weight * offset;
      square += weight * offset * offset;
    }
    mean /= total;
    double remainder = first * Math.exp(mean);
    // A layer that fills the path has a flank that some wrong value makes level.
    double doubt = SPREAD * (1 - levelShare(remainder) / MOSTLY);
    double scatter = Math.max(doubt, Math.sqrt(Math.max(0, square / total - mean * mean)));
    return new Estimate(
        k / 2 * Math.log1p(endSum / remainder),
        Math.abs(remainder - first) / (remainder + lastQuarter),
        scatter * remainder / (remainder + lastQuarter));
  }

  private double evenness(double remainder) {
    double product = 1;
    for (int block = 0; block < tolerances.length; block++) {
      double step = step(block, remainder);
      product *= 1 + step * step;
    }
    return 1 / product;
  }

  private double levelShare(double remainder) {
    long level =
        IntStream.range(0, tolerances.length)
            .filter(block -> Math.abs(step(block, remainder)) < LEVEL)
            .count();
    return (double) level / tolerances.length;
  }

  /** The relative change of the extinction from a block to the next, in tolerances. */
  private double step(int block, double remainder) {
    double upper = sums[block] * (remainder + onward[block + 1]);
    double lower = sums[block + 1] * (remainder + onward[block]);
    return 2 * (upper - lower) / ((upper + lower) * tolerances[block]);
  }
}
