package lidarj.inversion.fog;

import java.util.Arrays;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.raster.Signals;

/**
 * The shape of a range-corrected profile, as far as noise lets it be known. Bins are pooled until
 * their mean stands clear of the noise, so every level is above zero and ratios of levels mean
 * something. Where pooling does not help, the level is the most that the noise could hide.
 *
 * <p>One instance serves profile after profile on one thread.
 */
public final class Envelope {
  /** A pool counts as signal when its mean is this many standard errors. */
  private static final double SIGNIFICANCE = 5;

  private static final int MAX_POOL = 16;

  /** The noise is a running mean over about this many samples at or below zero. */
  private static final double NOISE_MEMORY = 32;

  private static final int TAIL_BINS = 64;

  /** One sample counts for at most this many times the variance so far: it may be a dropout. */
  private static final double MAX_SURPRISE = 25;

  private final Geometry geometry;
  private final double[] correction;
  private final double[] squaredRange;
  private final double[] variances;
  private final double[] levels;
  private final boolean[] noise;
  private double[] corrected = new double[0];
  private Bins bins = Bins.NONE;

  public Envelope(LidarImage signal) {
    geometry = signal.geometry();
    correction = Signals.rangeCorrection(signal);
    squaredRange = new double[signal.bins()];
    Arrays.setAll(squaredRange, bin -> geometry.range(bin) * geometry.range(bin));
    variances = new double[signal.bins()];
    levels = new double[signal.bins()];
    noise = new boolean[signal.bins()];
  }

  /** Range-corrects a profile in place, and measures it within the allowed bins. */
  public Envelope of(double[] samples, Bins allowed) {
    int first = allowed.first();
    int last = allowed.last();
    for (int bin = 0; bin < samples.length; bin++) {
      samples[bin] *= correction[bin];
    }
    while (first <= last && !Double.isFinite(samples[first])) {
      first++;
    }
    while (last > first && !Double.isFinite(samples[last])) {
      last--;
    }
    corrected = samples;
    bins = new Bins(first, last);
    learnNoise();
    for (int bin = first; bin <= last; ) {
      // Most bins stand clear by themselves, and setting up a pool would cost more than all else.
      if (Double.isFinite(samples[bin]) && isSignificant(samples[bin], variances[bin])) {
        levels[bin] = samples[bin];
        noise[bin] = false;
        bin++;
      } else {
        bin = pool(bin);
      }
    }
    return this;
  }

  Geometry geometry() {
    return geometry;
  }

  /** The allowed bins, less missing samples at either end. */
  public Bins bins() {
    return bins;
  }

  /** The range-corrected sample, as noisy as it is. */
  double sample(int bin) {
    return corrected[bin];
  }

  double level(int bin) {
    return levels[bin];
  }

  /** Whether the bin's level is only an upper limit. */
  boolean isNoise(int bin) {
    return noise[bin];
  }

  /** The number of bins in a length in m, at least one. */
  int binsIn(double length) {
    return (int) Math.max(1, Math.min(geometry.bins(), length / geometry.binWidth()));
  }

  /** The bin of the highest level in a run that is not empty. */
  public int highest(Bins run) {
    int best = run.first();
    for (int bin = best; bin <= run.last(); bin++) {
      best = !noise[bin] && (noise[best] || levels[bin] > levels[best]) ? bin : best;
    }
    return best;
  }

  /** The bin of the lowest level in a run that is not empty. */
  int lowest(Bins run) {
    int best = run.first();
    double low = levels[best];
    for (int bin = best; bin <= run.last(); bin++) {
      if (levels[bin] < low) {
        low = levels[bin];
        best = bin;
      }
    }
    return best;
  }

  /** The first bin from this one on that is not noise, or the one after the last. */
  public int nextSignal(int from) {
    int bin = from;
    while (bin <= bins.last() && noise[bin]) {
      bin++;
    }
    return bin;
  }

  /** The bins from this one on, up to the first that is noise or not above a level. */
  public Bins above(int from, double level) {
    int bin = from;
    while (bin <= bins.last() && !noise[bin] && levels[bin] > level) {
      bin++;
    }
    return new Bins(from, bin - 1);
  }

  /** The integral of the samples over a run, in their unit times m. */
  double integral(Bins run) {
    double sum = 0;
    for (int bin = run.first(); bin <= run.last(); bin++) {
      sum += Double.isFinite(corrected[bin]) ? corrected[bin] : levels[bin];
    }
    return sum * geometry.binWidth();
  }

  /**
   * Only noise brings a sample to zero or below, so those samples measure it, however steep the
   * signal is elsewhere. What they show of the received power holds for the nearer bins too.
   */
  private void learnNoise() {
    double variance = varianceAtFarEnd();
    for (int bin = bins.last(); bin >= bins.first(); bin--) {
      double seen = noiseShown(bin);
      if (seen > 0) {
        seen = variance > 0 ? Math.min(seen, MAX_SURPRISE * variance) : seen;
        variance += (seen - variance) / NOISE_MEMORY;
      }
      variances[bin] = variance * squaredRange[bin] * squaredRange[bin];
    }
  }

  /** The start of the running mean, which is zero where the signal lasts to the end. */
  private double varianceAtFarEnd() {
    Bins tail = bins.farthest(TAIL_BINS);
    double sum = 0;
    int count = 0;
    for (int bin = tail.first(); bin <= tail.last(); bin++) {
      double seen = noiseShown(bin);
      // The near end of a short profile says nothing about its far end.
      if (seen > 0 && 2 * bin > bins.first() + bins.last()) {
        sum += seen;
        count++;
      }
    }
    return count > 1 ? sum / count : 0;
  }

  /** The variance of the received power that one bin suggests, or zero if it suggests none. */
  private double noiseShown(int bin) {
    double sample = corrected[bin];
    if (sample > 0 || !Double.isFinite(sample)) {
      return 0;
    }
    // Counted photons stop at zero. Their noise shows in the step to the next bin.
    double step = bin < bins.last() ? corrected[bin + 1] - sample : 0;
    double square = Math.max(sample * sample, Double.isFinite(step) ? step * step / 2 : 0);
    return square / (squaredRange[bin] * squaredRange[bin]);
  }

  private static boolean isSignificant(double sum, double variance) {
    return sum > 0 && sum * sum > SIGNIFICANCE * SIGNIFICANCE * variance;
  }

  /** Sets the level of the pool that starts at a bin, and returns the bin after it. */
  private int pool(int first) {
    double sum = 0;
    double variance = 0;
    int count = 0;
    int end = first;
    boolean significant = false;
    for (; end <= bins.last() && count < MAX_POOL && !significant; end++) {
      if (Double.isFinite(corrected[end])) {
        sum += corrected[end];
        variance += variances[end];
        count++;
        significant = isSignificant(sum, variance);
      }
    }
    double level =
        significant
            ? sum / count
            : Math.max(Double.MIN_NORMAL, SIGNIFICANCE * Math.sqrt(variance) / count);
    for (int bin = first; bin < end; bin++) {
      levels[bin] = level;
      noise[bin] = !significant;
    }
    return end;
  }
}
