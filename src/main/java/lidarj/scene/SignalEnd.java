package lidarj.scene;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Samples;
import lidarj.core.util.Lazy;
import lidarj.core.util.Reading;
import lidarj.scene.noise.Noise;

/** Finds how far out each profile's signal stands above its noise. */
public final class SignalEnd {
  /** Bins that are judged together. */
  private static final int BLOCK = 16;

  /** Noise alone is hardly ever above zero this many times running. */
  private static final int POSITIVE_RUN = 2 * BLOCK;

  /** A path ends where the signal sinks below this many times the noise of one bin. */
  private static final double SIGNAL_TO_NOISE = 2;

  private SignalEnd() {}

  /**
   * Each profile's path: the bins that the keys {@code from} and {@code to} select, less missing
   * samples at the ends. Without a far end, it stops where the signal sinks into noise.
   */
  public static List<Bins> paths(LidarImage signal, Span span) {
    return paths(signal, span, 0, new Lazy<>(() -> Noise.of(signal))::get);
  }

  static List<Bins> paths(LidarImage signal, Span span, int first, Supplier<Noise> noise) {
    Bins allowed =
        signal
            .geometry()
            .select(span, "from", "to")
            .intersect(signal.geometry().afterShot())
            .intersect(new Bins(first, signal.bins()));
    Samples samples = new Samples(signal);
    Bins[] paths = new Bins[signal.profiles()];
    Arrays.setAll(paths, p -> samples.present(p, allowed));
    boolean[] open = new boolean[paths.length];
    for (int p = 0; p < paths.length && !span.hasTo(); p++) {
      open[p] = !endsPositive(samples, p, paths[p]);
    }
    if (IntStream.range(0, open.length).anyMatch(p -> open[p])) {
      Noise known = noise.get();
      Profiles.forEach(
          signal,
          allowed,
          (p, values) -> paths[p] = open[p] ? aboveNoise(known, p, values, paths[p]) : paths[p]);
    }
    return List.of(paths);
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

  /** Walks in from the far end to the first block that stands above the noise. */
  private static Bins aboveNoise(Noise noise, int profile, double[] values, Bins path) {
    for (int last = path.last(); last >= path.first(); last -= BLOCK) {
      Bins block = new Bins(Math.max(path.first(), last - BLOCK + 1), last);
      double sum = 0;
      int count = 0;
      int peak = last;
      for (int bin = block.first(); bin <= last; bin++) {
        if (Double.isFinite(values[bin])) {
          sum += values[bin];
          count++;
          peak = values[peak] >= values[bin] ? peak : bin;
        }
      }
      double mean = sum / count;
      double deviation = Math.sqrt(noise.variance(profile, last, mean));
      double error = deviation * Math.sqrt(Math.min(1, noise.correlatedBins() / count));
      if (mean > SIGNAL_TO_NOISE * deviation && mean > Reading.SURE * error) {
        int end = peak;
        while (end < path.last() && isLit(noise, profile, end + 1, values[end + 1])) {
          end++;
        }
        return new Bins(path.first(), end);
      }
    }
    return Bins.NONE;
  }

  private static boolean isLit(Noise noise, int profile, int bin, double value) {
    return value > SIGNAL_TO_NOISE * Math.sqrt(noise.variance(profile, bin, value));
  }
}
