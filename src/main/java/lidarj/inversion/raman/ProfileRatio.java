package lidarj.inversion.raman;

import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.util.Reading;

/** One profile of a {@link Channel} as its ratio to clear air. It serves one thread. */
public final class ProfileRatio {
  /** Noise changes slowly with range, so a level's is judged in at most so many of its bins. */
  private static final int NOISE_SAMPLES = 32;

  private final Channel channel;
  private final int profile;
  private final IntToDoubleFunction ratios;

  ProfileRatio(Channel channel, int profile, IntToDoubleFunction ratios) {
    this.channel = channel;
    this.profile = profile;
    this.ratios = ratios;
  }

  /** The channel that it belongs to. */
  public Channel channel() {
    return channel;
  }

  /** The ratio in a bin. */
  public double at(int bin) {
    return ratios.applyAsDouble(bin);
  }

  /** The mean ratio over some bins. */
  public Reading level(Bins bins) {
    double sum = 0;
    int count = 0;
    for (int bin = bins.first(), end = bins.last() + 1; bin < end; bin++) {
      double ratio = at(bin);
      if (Double.isFinite(ratio)) {
        sum += ratio;
        count++;
      }
    }
    double mean = sum / count;
    double variance = 0;
    int judged = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin += 1 + bins.count() / NOISE_SAMPLES) {
      variance += channel.variance(profile, bin, mean);
      judged++;
    }
    return new Reading(mean, Math.sqrt(variance / judged / count));
  }

  /** How much the ratio's logarithm falls in each bin, from the two halves of some bins. */
  public Reading fall(Bins bins) {
    int half = bins.count() / 2;
    Reading near = level(bins.nearest(half));
    Reading far = level(bins.farthest(half));
    double apart = bins.count() - half;
    return new Reading(
        Math.log(near.value() / far.value()) / apart,
        Math.hypot(near.relativeError(), far.relativeError()) / apart);
  }
}
