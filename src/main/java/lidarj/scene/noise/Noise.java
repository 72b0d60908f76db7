package lidarj.scene.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Signals;
import lidarj.core.util.Reading;
import lidarj.core.util.Statistics;

/**
 * The noise of every sample of a signal. The variance of the received power is that of the
 * profile's far range, and grows in proportion to the power. Photon counts give both parts.
 * Otherwise they come from the signal's roughness, with a factor for each range that takes up what
 * else there is, such as an overlap correction.
 */
public final class Noise {
  /** Differences that one estimate of a range's factor rests on, if it has as many. */
  private static final int DIFFERENCES = 192;

  /** Runs of bins that the growth rests on, if there are as many. */
  private static final int MOST_RUNS = 96;

  private static final int LEAST_BINS = 4;
  private static final int MOST_BINS = 48;

  /** Counts that explain less than this share of the far range's variance are not all the noise. */
  private static final double EXPLAINED = 0.4;

  /** A lone photon in the dark is at most this many variances. */
  private static final double LONE_PHOTON = 100;

  /** A factor is believed if it is this many of its own errors from 1. */
  private static final double UNLIKE_ONE = 2.5;

  /** In the dark, the noise is at least this share of that of the far range. */
  private static final double LEAST_IN_DARK = 0.7;

  /** A float's relative rounding error, squared: the least noise that any sample has. */
  static final double ROUNDING = 1e-14;

  private final FarRange far;
  private final double[] gain;

  /** For each profile, a received power and its variance, which no sample is taken to be below. */
  private final double[] farPower;

  private final double[] farVariance;
  private final double[] growth;
  private final double[] shape;

  private Noise(LidarImage signal) {
    List<NoiseSample> samples = NoiseSample.of(signal);
    far = new FarRange(signal, samples);
    gain = Signals.powerGain(signal);
    farPower = far.power.clone();
    farVariance = far.variance.clone();
    growth = new double[signal.profiles()];
    shape = DoubleStream.generate(() -> 1).limit(signal.bins()).toArray();
    if (!takeCounts(signal)) {
      Roughness roughness = new Roughness(far.correlation);
      Bins live =
          new Bins(
              signal.geometry().afterShot().first() + roughness.margin(),
              far.bins.last() - roughness.margin());
      double measured = measureGrowth(samples, roughness, live);
      // The far range's own light cannot add more variance than there is.
      boolean lit = samples.stream().allMatch(sample -> sample.holdsSky(far.bins));
      Arrays.setAll(
          growth,
          p ->
              lit && farPower[p] > 0 ? Math.min(measured, farVariance[p] / farPower[p]) : measured);
      measureShape(samples, roughness, live);
    }
    for (int p = 0; p < growth.length; p++) {
      // Where the far range is lit, darker bins are quieter than it.
      if (growth[p] > 0 && farPower[p] > Reading.LIKELY * Math.sqrt(farVariance[p])) {
        double light = Math.min(farPower[p], farVariance[p] / growth[p]);
        farPower[p] -= light;
        farVariance[p] = Math.max(0, farVariance[p] - light * growth[p]);
      }
    }
  }

  /** Measures a signal's noise. */
  public static Noise of(LidarImage signal) {
    return new Noise(signal);
  }

  /** How a sample's noise goes with that of the next bins. */
  public Correlation correlation() {
    return far.correlation;
  }

  /** The standard deviation of a sample with this value, in the image's unit. */
  public double deviation(int profile, int bin, double sample) {
    // A count is its own variance. Added up over bins that is unbiased, even where many are 0.
    double excess = sample / gain[bin] - farPower[profile];
    double variance = farVariance[profile] + growth[profile] * excess;
    return gain[bin] * Math.sqrt(shape[bin] * Math.max(0, variance));
  }

  /** The variance of a sample, never less than that of the far range, for judging that sample. */
  public double variance(int profile, int bin, double sample) {
    return shape[bin] * gain[bin] * gain[bin] * atLeastFar(profile, sample / gain[bin]);
  }

  /** How many bins count as one in a long sum. */
  public double correlatedBins() {
    return far.correlation.bins();
  }

  /** The factor on the variance at a range. */
  public double shape(int bin) {
    return shape[bin];
  }

  /** The variance of a received power, without the factor of its range. */
  public double atLeastFar(int profile, double power) {
    double excess = power - farPower[profile];
    return farVariance[profile]
        + (excess > 0 ? growth[profile] * excess : 0)
        + ROUNDING * power * power;
  }

  /**
   * The same for a profile's cells.
   *
   * @param toPower for each cell, the received power of a value of 1
   * @param factors for each cell, the variance of its value when that of a bin's power is 1
   */
  public double[] ofMeans(int profile, double[] values, double[] toPower, double[] factors) {
    double[] variances = new double[values.length];
    double knee = farPower[profile];
    double halfGrowth = growth[profile] / 2;
    double floor = farVariance[profile];
    for (int cell = 0; cell < values.length; cell++) {
      double power = values[cell] * toPower[cell];
      double excess = power - knee;
      variances[cell] =
          factors[cell]
              * (floor + halfGrowth * (excess + Math.abs(excess)) + ROUNDING * power * power);
    }
    return variances;
  }

  /** The variance of a received power of zero in each bin, for a far range's variance of 1. */
  public double darkShape(int bin) {
    return shape[bin] * gain[bin] * gain[bin];
  }

  /** A profile's variance of the received power in the dark. */
  public double dark(int profile) {
    return atLeastFar(profile, 0);
  }

  private boolean takeCounts(LidarImage signal) {
    double[] photons = PhotonCounts.perUnit(signal).orElse(null);
    if (photons == null) {
      return false;
    }
    double[] sky = signal.series(LidarImage.BACKGROUND).orElse(new double[photons.length]);
    double[] counted = new double[photons.length];
    Arrays.setAll(counted, p -> Math.max(0, farPower[p] + sky[p]) / photons[p]);
    if (!(Statistics.median(counted) >= EXPLAINED * Statistics.median(farVariance))) {
      return false;
    }
    for (int p = 0; p < photons.length; p++) {
      if (photons[p] > 0 && Double.isFinite(counted[p])) {
        farVariance[p] = counted[p];
        growth[p] = 1 / photons[p];
      }
    }
    return true;
  }

  /** The variance that a unit of power adds, from the stretches where there is much of it. */
  private double measureGrowth(List<NoiseSample> samples, Roughness roughness, Bins live) {
    DoubleStream.Builder estimates = DoubleStream.builder();
    int width = MOST_BINS * roughness.lag();
    for (NoiseSample sample : samples) {
      double[] floor = sample.variances(farVariance, p -> 0, farPower);
      double[] excess = sample.variances(new double[growth.length], p -> 1, farPower);
      int[] bins = sample.litBins(live, excess, farVariance, roughness);
      int runs = bins.length < LEAST_BINS ? 0 : (bins.length - LEAST_BINS) / width + 1;
      for (int index : Statistics.spread(runs, MOST_RUNS / samples.size())) {
        int[] run =
            Arrays.copyOfRange(bins, index * width, Math.min(bins.length, (index + 1) * width));
        estimates.add(growthIn(sample, roughness, run, floor, excess));
      }
    }
    double[] all = estimates.build().toArray();
    double median = Statistics.median(all);
    // The median of variances is too low, so it only tells which of them to average.
    return median > 0
        ? Arrays.stream(all)
            .filter(each -> Math.abs(each - median) < 2 * median)
            .average()
            .orElse(median)
        : far.photon;
  }

  private static double growthIn(
      NoiseSample sample, Roughness roughness, int[] run, double[] floor, double[] excess) {
    double[] squares = new double[run.length];
    double[] floors = new double[run.length];
    for (int i = 0; i < run.length; i++) {
      int bin = run[i];
      double unit = roughness.expected(excess, bin);
      squares[i] = roughness.square(sample.corrected, bin) / unit;
      floors[i] = roughness.expected(floor, bin) / unit;
    }
    return Roughness.level(squares, 0) - Statistics.median(floors);
  }

  private void measureShape(List<NoiseSample> samples, Roughness roughness, Bins live) {
    List<double[]> variances =
        samples.stream()
            .map(sample -> sample.variances(farVariance, p -> growth[p], farPower))
            .toList();
    int lag = roughness.lag();
    int steps = Math.max(LEAST_BINS, Math.min(MOST_BINS, DIFFERENCES / samples.size()));
    for (int first = live.first(); first <= live.last(); ) {
      // Far out the factor changes slowly, and one run may take the rest rather than leave a few.
      int width = lag * Math.max(steps, first / lag / LEAST_BINS);
      Bins run = new Bins(first, first + 2 * width > live.last() ? live.last() : first + width - 1);
      double factor = factorIn(samples, variances, roughness, run);
      Arrays.fill(
          shape,
          first == live.first() ? 0 : first,
          run.last() == live.last() ? shape.length : run.last() + 1,
          factor);
      first = run.last() + 1;
    }
  }

  private double factorIn(
      List<NoiseSample> samples, List<double[]> variances, Roughness roughness, Bins run) {
    int stride = Math.max(roughness.lag(), run.count() * samples.size() / (4 * DIFFERENCES));
    int steps = (run.count() - 1) / stride + 1;
    double[] squares = new double[steps * samples.size()];
    for (int i = 0; i < squares.length; i++) {
      int bin = run.first() + i % steps * stride;
      NoiseSample sample = samples.get(i / steps);
      double[] expected = variances.get(i / steps);
      squares[i] =
          sample.isAlone() && !roughness.isGentle(expected, bin)
              ? Double.NaN
              : roughness.square(sample.corrected, bin) / roughness.expected(expected, bin);
    }
    boolean dark =
        2 * samples.stream().filter(each -> each.isAbove(run, farVariance)).count()
            <= samples.size();
    double factor = Roughness.level(squares, dark ? LONE_PHOTON : 0);
    double error = roughness.error((double) squares.length * Math.min(stride, 2 * roughness.lag()));
    // Where photons are rare, a short run may hold none.
    factor = dark ? Math.max(factor, LEAST_IN_DARK) : factor;
    return Math.abs(Math.log(factor)) > UNLIKE_ONE * error ? factor : 1;
  }
}
