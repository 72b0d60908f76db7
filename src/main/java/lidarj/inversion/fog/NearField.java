package lidarj.inversion.fog;

import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;

/**
 * Finds where a profile becomes trustworthy: past the shot's ringing and the incomplete overlap.
 */
public final class NearField {
  /** The receiver has recovered from the shot by this range in m. */
  private static final double RINGING_RANGE = 60;

  /** So many samples above zero show that what came before was no fog. */
  private static final int RECOVERED_BINS = 16;

  /** A signal that first appears beyond this range in m is a layer, not the overlap. */
  private static final double MAX_BLIND_RANGE = 500;

  /** The rise is followed in steps of this factor in range. */
  private static final double STRIDE = 1.5;

  /** A step that gains less than this factor ends the rise. */
  private static final double MIN_GAIN = 1.05;

  /** The overlap raises the signal by at least this factor, while the range at least doubles. */
  private static final double MIN_RISE = 1.5;

  private NearField() {}

  /**
   * The first bin to use.
   *
   * @param signal attenuated backscatter has its overlap corrected
   * @param path a near end is the user's word that the signal is good from there on
   */
  public static int start(Envelope envelope, LidarImage signal, Span path) {
    if (path.hasFrom()) {
      return envelope.bins().first();
    }
    int first = afterRinging(envelope);
    return signal.quantity() == Quantity.ATTENUATED_BACKSCATTER
        ? first
        : afterOverlap(envelope, first);
  }

  /** The first bin after any samples at or below zero that lie right at the lidar. */
  private static int afterRinging(Envelope envelope) {
    Bins bins = envelope.bins();
    Bins near = envelope.geometry().inside(new Span(Double.NaN, RINGING_RANGE)).intersect(bins);
    int start = bins.first();
    for (int bin = near.first(); bin <= near.last(); bin++) {
      start = envelope.sample(bin) <= 0 ? bin + 1 : start;
    }
    Bins next = new Bins(start, bins.last()).nearest(RECOVERED_BINS);
    boolean recovered =
        !next.isEmpty()
            && IntStream.rangeClosed(next.first(), next.last())
                .noneMatch(bin -> envelope.sample(bin) <= 0);
    return recovered ? start : bins.first();
  }

  /**
   * The first bin of complete overlap. The overlap shows as a rise that begins with the signal
   * itself, whereas haze comes before the rise into a cloud.
   */
  private static int afterOverlap(Envelope envelope, int start) {
    Geometry geometry = envelope.geometry();
    int last = envelope.bins().last();
    int first = envelope.nextSignal(start);
    if (first > last || geometry.range(first) > MAX_BLIND_RANGE) {
      return start;
    }
    int peak = endOfRise(envelope, first);
    if (envelope.level(peak) < MIN_RISE * envelope.level(first)
        || geometry.range(peak) < 2 * geometry.range(first)) {
      return start;
    }
    // Attenuation turns the signal down before the overlap is complete, so go somewhat farther.
    int beyond = stride(envelope, peak);
    int bin = peak;
    while (bin < beyond && isLevelWith(envelope, bin + 1, peak)) {
      bin++;
    }
    return bin;
  }

  /** Where the rise from a bin ends, or has eased before a layer makes it steep again. */
  private static int endOfRise(Envelope envelope, int first) {
    double lastGain = Double.POSITIVE_INFINITY;
    int bin = first;
    while (bin < envelope.bins().last()) {
      int next = stride(envelope, bin);
      int top = envelope.highest(new Bins(bin, next));
      double gain = envelope.level(top) / envelope.level(bin);
      if (lastGain < STRIDE && gain > MIN_RISE * lastGain) {
        return bin;
      }
      if (envelope.level(next) < MIN_GAIN * envelope.level(bin)) {
        return bin == first ? bin : top;
      }
      lastGain = gain;
      bin = next;
    }
    return bin;
  }

  private static boolean isLevelWith(Envelope envelope, int bin, int peak) {
    double ratio = envelope.level(bin) / envelope.level(peak);
    return ratio > 0.5 && ratio < MIN_GAIN * MIN_GAIN;
  }

  private static int stride(Envelope envelope, int bin) {
    int step = envelope.binsIn((STRIDE - 1) * envelope.geometry().range(bin));
    return Math.min(envelope.bins().last(), bin + step);
  }
}
