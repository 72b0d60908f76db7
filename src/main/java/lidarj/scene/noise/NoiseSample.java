package lidarj.scene.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.util.LineFit;
import lidarj.core.util.Reading;
import lidarj.core.util.Statistics;

/**
 * A profile less a neighbour in time, which cancels the sky that they share and leaves the noise of
 * both. A profile without such a neighbour stands alone.
 */
final class NoiseSample {
  /** Enough for the noise at each range, and few enough to cost nothing on a day. */
  private static final int MOST = 16;

  /** Some instruments report running means, so the next profile but one is taken. */
  private static final int NEIGHBOUR = 2;

  /** The difference, range-corrected, since that is the smoother form. */
  final double[] corrected;

  private final int[] profiles;
  private final double[][] powers;
  private final double[] squaredRange;

  private NoiseSample(LidarImage signal, double[] squaredRange, int... profiles) {
    boolean isCorrected = signal.quantity().isRangeCorrected();
    double[][] values = IntStream.of(profiles).mapToObj(signal::profile).toArray(double[][]::new);
    int count = values.length == 2 && !Arrays.equals(values[0], values[1]) ? 2 : 1;
    this.profiles = Arrays.copyOf(profiles, count);
    this.powers = Arrays.copyOf(values, count);
    this.squaredRange = squaredRange;
    this.corrected = new double[signal.bins()];
    for (int i = 0; i < count; i++) {
      for (int bin = 0; bin < corrected.length; bin++) {
        powers[i][bin] = isCorrected ? powers[i][bin] / squaredRange[bin] : powers[i][bin];
        corrected[bin] += (1 - 2 * i) * powers[i][bin] * squaredRange[bin];
      }
    }
  }

  /** Samples from all over the image. */
  static List<NoiseSample> of(LidarImage signal) {
    double[] squaredRange = new double[signal.bins()];
    Arrays.setAll(squaredRange, bin -> Math.pow(signal.geometry().range(bin), 2));
    int step = Math.min(NEIGHBOUR, signal.profiles() - 1);
    return IntStream.of(Statistics.spread(signal.profiles() - step, MOST))
        .mapToObj(p -> new NoiseSample(signal, squaredRange, p, p + step))
        .toList();
  }

  /** Whether the sky's own shape is still in {@link #corrected}. */
  boolean isAlone() {
    return profiles.length == 1;
  }

  /** The power of one photon where they are few, which makes the noise lopsided, or else 0. */
  double photon(Bins bins) {
    double[] residuals =
        Arrays.stream(lessLine(bin -> powers[0][bin], bins)).filter(Double::isFinite).toArray();
    double variance = Arrays.stream(residuals).map(each -> each * each).average().orElse(0);
    double third = Arrays.stream(residuals).map(each -> each * each * each).average().orElse(0);
    return third > 0 && !isLit(bins) ? third / variance : 0;
  }

  /** The last bin before any run of missing samples, and perhaps of zeros, at the far end. */
  int lastBin(boolean withZeros) {
    int bin = corrected.length - 1;
    while (bin >= 0 && !((withZeros || powers[0][bin] != 0) && Double.isFinite(powers[0][bin]))) {
      bin--;
    }
    return bin;
  }

  /** The difference in received power less its straight line. */
  double[] residuals(Bins bins) {
    return lessLine(bin -> corrected[bin] / squaredRange[bin], bins);
  }

  /** Whether most of these bins hold more signal than noise. */
  boolean isLit(Bins bins) {
    double[] residuals = lessLine(bin -> powers[0][bin], bins);
    double[] steps = new double[bins.count()];
    Arrays.setAll(steps, i -> powers[0][bins.first() + i]);
    return Statistics.median(steps) > Reading.LIKELY * Statistics.scatter(residuals);
  }

  /**
   * Whether the difference changes along these bins far more than its noise, which it then hides.
   */
  boolean holdsSky(Bins bins) {
    double[] values =
        IntStream.rangeClosed(bins.first(), bins.last())
            .mapToDouble(bin -> corrected[bin] / squaredRange[bin])
            .filter(Double::isFinite)
            .toArray();
    double[] steps = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(steps, i -> Math.abs(values[i + 1] - values[i]));
    int half = values.length / 2;
    double mean = Arrays.stream(values).average().orElse(0);
    double change = 2 * Math.abs(Arrays.stream(values, 0, half).average().orElse(0) - mean);
    double spread =
        Math.sqrt(
            Arrays.stream(values).map(each -> (each - mean) * (each - mean)).average().orElse(0));
    return Math.max(change, spread / 2) > Reading.SURE * Statistics.median(steps);
  }

  private static double[] lessLine(IntToDoubleFunction values, Bins bins) {
    LineFit fit = new LineFit();
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      fit.add(bin, values.applyAsDouble(bin));
    }
    return IntStream.rangeClosed(bins.first(), bins.last())
        .mapToDouble(bin -> values.applyAsDouble(bin) - fit.at(bin))
        .toArray();
  }

  /** Whether most of some bins hold more signal than the far range's noise. */
  boolean isAbove(Bins bins, double[] farVariance) {
    double limit = Reading.LIKELY * Math.sqrt(farVariance[profiles[0]]);
    int count = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      count += powers[0][bin] > limit ? 1 : 0;
    }
    return 2 * count > bins.count();
  }

  /** The bins in which a gently changing signal outshines the far range's noise. */
  int[] litBins(Bins live, double[] excess, double[] farVariance, Roughness roughness) {
    double limit =
        IntStream.of(profiles).mapToDouble(p -> Reading.LIKELY * Math.sqrt(farVariance[p])).sum();
    int[] bins = new int[live.count()];
    int count = 0;
    for (int bin = live.first(); bin <= live.last(); bin++) {
      if (excess[bin] > limit * squaredRange[bin] * squaredRange[bin]
          && roughness.isGentle(excess, bin)) {
        bins[count++] = bin;
      }
    }
    return Arrays.copyOf(bins, count);
  }

  /** The variance of {@link #corrected}, if that of the power grows from that of the far range. */
  double[] variances(double[] farVariance, IntToDoubleFunction growth, double[] farPower) {
    double[] variances = new double[corrected.length];
    for (int i = 0; i < profiles.length; i++) {
      double[] power = powers[i];
      double floor = farVariance[profiles[i]];
      double far = farPower[profiles[i]];
      double half = growth.applyAsDouble(profiles[i]) / 2;
      for (int bin = 0; bin < variances.length; bin++) {
        double excess = power[bin] - far;
        double variance =
            floor + half * (excess + Math.abs(excess)) + Noise.ROUNDING * power[bin] * power[bin];
        variances[bin] += variance * squaredRange[bin] * squaredRange[bin];
      }
    }
    return variances;
  }
}
