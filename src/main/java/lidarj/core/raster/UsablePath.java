package lidarj.core.raster;

import java.util.List;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Span;

/** Finds the part of each profile that an inversion can use. */
public final class UsablePath {
  /** Bins that are judged together. */
  private static final int BLOCK = 16;

  /** Noise alone is hardly ever above zero this many times running. */
  private static final int POSITIVE_RUN = 2 * BLOCK;

  /** The path ends where the signal sinks below this many times the noise of one bin. */
  private static final double SIGNAL_TO_NOISE = 2;

  /** A signal lasts this many bins, unless it sums to {@link #BRIGHT} times the threshold. */
  private static final int MIN_LIT_BINS = 4;

  private static final double BRIGHT = 25;

  private UsablePath() {}

  /**
   * Each profile's path: the bins that the keys {@code from} and {@code to} select, less missing
   * samples at the ends. Without a far end, it stops where the signal sinks into noise.
   */
  public static List<Bins> of(LidarImage signal, Span span) {
    Bins allowed =
        signal.geometry().select(span, "from", "to").intersect(signal.geometry().afterShot());
    double[] gain = Signals.powerGain(signal);
    Bins[] paths = new Bins[signal.profiles()];
    Strip.forEach(
        signal.profiles(),
        strip -> {
          Samples samples = new Samples(signal);
          Profiles.Tile tile = null;
          for (int p = strip.first(); p < strip.end(); p++) {
            Bins path = present(samples, p, allowed);
            if (!span.hasTo() && !endsPositive(samples, p, path)) {
              tile = tile == null ? new Profiles.Tile(signal, strip) : tile;
              path = aboveNoise(tile.profile(p), gain, path);
            }
            paths[p] = path;
          }
        });
    return List.of(paths);
  }

  /** The bins less any run of missing samples at either end. A lone one stays, to be bridged. */
  public static Bins present(Samples samples, int profile, Bins bins) {
    int first = bins.first();
    int last = bins.last();
    while (first <= last && !Float.isFinite(samples.at(profile, first))) {
      first++;
    }
    while (last > first && !Float.isFinite(samples.at(profile, last))) {
      last--;
    }
    if (first > last) {
      return Bins.NONE;
    }
    return new Bins(
        first == bins.first() + 1 ? bins.first() : first,
        last == bins.last() - 1 ? bins.last() : last);
  }

  private static boolean endsPositive(Samples samples, int profile, Bins path) {
    Bins tail = path.farthest(POSITIVE_RUN);
    for (int bin = tail.first(); bin <= tail.last(); bin++) {
      if (samples.at(profile, bin) <= 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Walks in from the far end, learning the noise on the way, to the first block that stands above
   * it. A block is judged by the noise beyond it, since its own scatter may be a steep signal.
   */
  private static Bins aboveNoise(double[] power, double[] gain, Bins path) {
    double pooled = 0;
    double beyond = 0;
    int blocks = 0;
    for (int last = path.last(); last >= path.first(); last -= BLOCK) {
      Bins block = new Bins(Math.max(path.first(), last - BLOCK + 1), last);
      double sum = 0;
      double squares = 0;
      int count = 0;
      for (int bin = block.first(); bin <= last; bin++) {
        power[bin] /= gain[bin];
        if (Double.isFinite(power[bin])) {
          sum += power[bin];
          squares += power[bin] * power[bin];
          count++;
        }
      }
      if (count == 0) {
        continue;
      }
      double mean = sum / count;
      double variance = Math.max(0, squares / count - mean * mean);
      double threshold =
          SIGNAL_TO_NOISE * Math.sqrt(blocks == 0 ? variance : Math.max(pooled / blocks, beyond));
      // A block cut short by the near end has a noisier mean.
      if (mean > threshold * Math.sqrt((double) BLOCK / count)) {
        Bins lit = litRun(power, block, path, threshold);

        if (isSignal(lit, power, path, threshold)) {
          return new Bins(path.first(), lit.last());
        }
        continue;
      }
      pooled += variance;
      beyond = variance;
      blocks++;
    }
    return Bins.NONE;
  }

  /** Where photons are sparse the noise may seem to be 0, and a stray one is no signal. */
  private static boolean isSignal(Bins lit, double[] power, Bins path, double threshold) {
    boolean bright = threshold > 0 && lit.sum(power) > BRIGHT * threshold;
    return bright || lit.count() >= MIN_LIT_BINS || lit.first() == path.first();
  }

  /** The run above the threshold that holds the block's peak. */
  private static Bins litRun(double[] power, Bins block, Bins path, double threshold) {
    int end = block.first();
    for (int bin = end; bin <= block.last(); bin++) {
      if (power[bin] > power[end] || Double.isNaN(power[end])) {
        end = bin;
      }
    }
    int start = end;
    while (start > block.first() && power[start - 1] > threshold) {
      start--;
    }
    while (end < path.last() && power[end + 1] > threshold) {
      end++;
    }
    return new Bins(start, end);
  }
}
