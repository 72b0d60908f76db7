package lidarj.inversion.fog;

import java.util.Arrays;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.raster.Signals;
import lidarj.core.util.Reading;
import lidarj.scene.noise.Noise;

/**
 * The shape of a range-corrected profile, as far as noise lets it be known. Bins are pooled until
 * their mean stands clear of the noise, so every level is above zero and ratios of levels mean
 * something. Where pooling does not help, the level is the most that the noise could hide.
 *
 * <p>One instance serves profile after profile on one thread.
 */
public final class Envelope {
  private static final int MAX_POOL = 16;

  private final Geometry geometry;
  private final Noise model;

  /** For each bin, the deviation of a dark sample over that of the profile's far range. */
  private final double[] shape;

  private final double[] levels;
  private final boolean[] noise;
  private double[] corrected = new double[0];
  private double dark;
  private Bins bins = Bins.NONE;

  /** Prepares for the profiles of a signal. */
  public Envelope(LidarImage signal, Noise model) {
    this.model = model;
    geometry = signal.geometry();
    double[] correction = Signals.rangeCorrection(signal);
    shape = new double[signal.bins()];
    Arrays.setAll(shape, bin -> correction[bin] * Math.sqrt(model.darkShape(bin)));
    levels = new double[signal.bins()];
    noise = new boolean[signal.bins()];
  }

  /** Measures some bins of a range-corrected profile. */
  public Envelope of(int index, double[] samples, Bins allowed) {
    int first = allowed.first();
    int last = allowed.last();
    while (first <= last && !Double.isFinite(samples[first])) {
      first++;
    }
    while (last > first && !Double.isFinite(samples[last])) {
      last--;
    }
    dark = model.dark(index);
    corrected = samples;
    bins = new Bins(first, last);
    if (!bins.isEmpty()) {
      System.arraycopy(samples, first, levels, first, bins.count());
      Arrays.fill(noise, first, last + 1, false);
    }
    // Most bins stand clear by themselves, and setting up a pool would cost more than all else.
    for (int bin = nextUnclear(first); bin <= last; ) {
      bin = nextUnclear(pool(bin));
    }
    return this;
  }

  private int nextUnclear(int from) {
    double least = Reading.SURE * Math.sqrt(dark);
    int last = bins.last();
    int bin = from;
    while (bin <= last
        && corrected[bin] > least * shape[bin]
        && corrected[bin] < Double.MAX_VALUE) {
      bin++;
    }
    return bin;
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
        count++;
        variance += dark * shape[end] * shape[end];
        significant = sum > 0 && sum * sum > Reading.SURE * Reading.SURE * variance;
      }
    }
    double level =
        significant
            ? sum / count
            : Math.max(Double.MIN_NORMAL, Reading.SURE * Math.sqrt(variance) / count);
    Arrays.fill(levels, first, end, level);
    Arrays.fill(noise, first, end, !significant);
    return end;
  }
}
