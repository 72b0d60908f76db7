package lidarj.inversion.raman;

import java.util.Arrays;
import lidarj.core.Bins;
import lidarj.core.util.Reading;

/**
 * One profile of a Raman signal after the other: how far it can be used, the window in each bin,
 * and the extinction. Each thread needs its own.
 */
public final class RamanProfile {
  /** Below this many times its noise, the logarithm and the inverse of a level become biased. */
  private static final double LEAST_SIGNAL_TO_NOISE = 10;

  /** In 1/m: the extinction that a temperature gradient wrong by 2.5 K/km feigns. */
  static final double SOUNDING_ERROR = 5e-6;

  private final Channel channel;
  private final FitWindow window;
  private final double passes;
  private final double perDecay;
  private final Bins overlapped;
  private final SlidingFit fit;
  private final Decay decay;
  private final double[] bridged;
  private final int[] halves;

  /** The sum of the samples from each bin to the far end of the windows. */
  private final double[] sums;

  /** The sum of the decays before each bin of the solved path, less those that are NaN. */
  private final double[] decayed;

  private int profile;
  private double[] ratio;
  private ProfileRatio held;
  private Bins data;
  private int firstMiss;
  private boolean complete;

  /**
   * Prepares for a channel's profiles.
   *
   * @param overlapped the bins that a fit may read
   * @param passes the particles' extinction out and back, over that at the laser's wavelength
   */
  public RamanProfile(Channel channel, Bins overlapped, FitWindow window, double passes) {
    int bins = channel.geometry().bins();
    this.channel = channel;
    this.window = window;
    this.passes = passes;
    this.perDecay = 1 / (passes * channel.geometry().binWidth());
    this.overlapped = overlapped;
    this.fit = new SlidingFit(bins);
    this.decay = new Decay(fit, bins);
    this.bridged = new double[bins];
    this.decayed = new double[bins + 1];
    this.halves = new int[bins];
    this.sums = new double[window.grows() ? bins + 1 : 0];
    Arrays.fill(halves, window.least());
  }

  /** Takes a profile's samples, which it uses up. */
  public void load(int number, double[] samples) {
    held = channel.toRatio(number, samples);
    profile = number;
    ratio = samples;
    data = Channel.bridge(samples, bridged);
    firstMiss = Integer.MAX_VALUE;
  }

  /** The bins from the profile's first sample to its last. */
  public Bins data() {
    return data;
  }

  /** The bins that have data and full overlap. */
  public Bins overlapped() {
    return data.intersect(overlapped);
  }

  /** The same bins up to where the signal sinks into noise, since no Raman signal recovers. */
  public Bins lit(Bins bins) {
    int length = 2 * window.usual() + 1;
    Bins lit = Bins.NONE;
    for (int first = bins.first(); first <= bins.last(); first += length) {
      Bins upTo = bins.nearest(first - bins.first() + length);
      Bins block = upTo.farthest(length);
      double level = block.sum(bridged) / block.count();
      double variance = channel.variance(profile, (block.first() + block.last()) / 2, level);
      if (level > LEAST_SIGNAL_TO_NOISE * Math.sqrt(variance / block.count())) {
        lit = upTo;
      } else if (!lit.isEmpty()) {
        break;
      }
    }
    return lit;
  }

  /** Fills in the extinction on some of the {@link #overlapped} bins. */
  public void solve(Bins path, double[] extinction) {
    Bins readable = overlapped();
    if (window.grows()) {
      growWindows(readable, path);
    }
    fit.run(bridged, readable, path, halves);
    decay.run(path, halves);
    double sum = 0;
    complete = true;
    decayed[path.first()] = 0;
    for (int bin = path.first(); bin <= path.last(); bin++) {
      // Zero times a missing sample is NaN.
      extinction[bin] = decay.in(bin) * perDecay + 0 * ratio[bin];
      if (Double.isNaN(extinction[bin])) {
        complete = false;
        sum += isDark(bin) ? 0 : decay.in(bin);
      } else {
        sum += decay.in(bin);
      }
      decayed[bin + 1] = sum;
    }
  }

  /**
   * After a path is solved, smooths the bins from a nearer one up to where its windows no longer
   * reach before it. Backscatter needs them, since overlap cancels in it.
   */
  void smoothFrom(int first, Bins path) {
    Arrays.fill(halves, first, path.first(), halves[path.first()]);
    int last = Math.min(path.last(), path.first() + halves[path.first()]);
    fit.run(bridged, data, new Bins(first, last), halves);
  }

  /** Each window is the shortest that meets the target, but never starts before the last one. */
  private void growWindows(Bins readable, Bins path) {
    // A window much longer than the signal's reach would hold mostly noise.
    int most = Math.min(window.most(), Math.max(window.usual(), lit(readable).count() / 2));
    int end = Math.min(readable.last(), path.last() + most);
    sums[end + 1] = 0;
    for (int bin = end; bin >= readable.first(); bin--) {
      sums[bin] = sums[bin + 1] + bridged[bin];
    }
    int half = window.least();
    while (half < most && missesTarget(path.first(), half, readable)) {
      half++;
    }
    for (int bin = path.first(); bin <= path.last(); bin++) {
      if (missesTarget(bin, half, readable)) {
        firstMiss = half == most ? Math.min(firstMiss, bin) : firstMiss;
        half = Math.min(most, half + 1);
      }
      halves[bin] = half;
    }
  }

  private boolean missesTarget(int bin, int half, Bins readable) {
    int first = Math.max(readable.first(), bin - half);
    int end = Math.min(readable.last(), bin + half) + 1;
    double level = (sums[first] - sums[end]) / (end - first);
    double allowed = window.targetError() * level;
    return !(allowed >= 0 && slopeVariance(bin, half, level) <= allowed * allowed);
  }

  /** The variance of the extinction times the level. */
  private double slopeVariance(int bin, int half, double level) {
    return channel.variance(profile, bin, level)
        * (FitWindow.slopeVariance(half) * perDecay * perDecay);
  }

  /** The last bin of a solved path whose window ends before a bin, or the one before the path. */
  public int lastBefore(int bin, Bins path) {
    int last = Math.min(bin, path.last());
    while (last >= path.first() && last + halves[last] >= bin) {
      last--;
    }
    return last;
  }

  /** The first bin whose longest window misses the target, or one beyond any path. */
  int firstMiss() {
    return firstMiss;
  }

  /** A bin's extinction in 1/m, which a missing sample has too. */
  Reading extinction(int bin) {
    return new Reading(decay.in(bin) * perDecay, extinctionNoise(bin));
  }

  /** The standard deviation of a bin's extinction in 1/m. */
  double extinctionNoise(int bin) {
    return Math.sqrt(slopeVariance(bin, halves[bin], fit.level(bin))) / fit.level(bin);
  }

  /** Whether an extinction in a bin with signal is likely to be more than noise. */
  boolean clearsNoise(int bin, double extinction) {
    double least = extinction * fit.level(bin) * (1 / Reading.LIKELY);
    return least > 0 && least * least > slopeVariance(bin, halves[bin], fit.level(bin));
  }

  /** The smoothed ratio to clear air. */
  double level(int bin) {
    return fit.level(bin);
  }

  /** The variance of that level, as a share of its square. */
  double levelVariance(int bin) {
    double level = fit.level(bin);
    return channel.variance(profile, bin, level)
        * FitWindow.edgeVariance(halves[bin])
        / (level * level);
  }

  /** A bin's optical depth, which a missing sample has too. NaN where the signal is lost. */
  double depth(int bin) {
    return decay.in(bin) / passes;
  }

  /** The optical depth of some solved bins, without those in which the signal is lost. */
  double depth(Bins bins) {
    return (decayed[bins.last() + 1] - decayed[bins.first()]) / passes;
  }

  /** Whether every bin of the solved path has its extinction. */
  boolean isComplete() {
    return complete;
  }

  /** Whether the signal is lost in noise in a solved bin. */
  boolean isDark(int bin) {
    return Double.isNaN(decay.in(bin));
  }

  /** The optical depth between the ends of the solved path, whatever lies between. */
  double depthAcross(Bins path) {
    return decay.across(path) / passes;
  }

  /** The standard deviation of the optical depth that comes from a path's end in this bin. */
  double depthNoise(int bin) {
    return Math.copySign(Math.sqrt(levelVariance(bin)), fit.level(bin)) / passes;
  }

  /**
   * Whether some bins have more extinction than this many 1/m, beyond noise and a poor sounding.
   */
  boolean isDimmed(Bins bins, double extinction) {
    return held.fall(bins).lower() * perDecay > extinction + 2 * SOUNDING_ERROR;
  }

  boolean isMissing(int bin) {
    return !Double.isFinite(ratio[bin]);
  }

  /** The half width of each bin's window. */
  int[] halves() {
    return halves;
  }

  /** A bin's effective resolution in m. */
  double resolution(int bin) {
    return FitWindow.resolution(halves[bin]) * channel.geometry().binWidth();
  }

  /** Fills in the resolution wherever there is extinction. */
  public void resolve(double[] extinction, double[] resolution) {
    for (int bin = 0; bin < extinction.length; bin++) {
      resolution[bin] = resolution(bin) + 0 * extinction[bin];
    }
  }

  Channel channel() {
    return channel;
  }

  FitWindow window() {
    return window;
  }

  int number() {
    return profile;
  }
}
