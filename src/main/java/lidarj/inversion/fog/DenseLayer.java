package lidarj.inversion.fog;

import lidarj.core.Bins;
import lidarj.core.Geometry;

/**
 * Finds the far end of a fog or a cloud. Beyond it lie noise, the receiver's afterglow or other
 * air, and any of them would spoil the boundary value.
 */
final class DenseLayer {
  /** 13 dB. Whatever comes within this factor of the peak belongs to the layer. */
  static final double BODY = 20;

  /** The height in m over which a layer's edges and gaps are sought. */
  private static final double EDGE_HEIGHT = 300;

  /** The most that a slant beam stretches that. */
  private static final double MAX_STRETCH = 5;

  /** The fall has stalled where a factor e takes this many times as long as it did at best. */
  private static final int STALL = 8;

  /** A sheer top drops the signal by at least this factor from one bin to the next. */
  private static final double SHEER_DROP = 5;

  /** The drop also outdoes all that the signal lost over this many bins before it. */
  private static final int SHEER_BINS = 4;

  /** In a steady fall no step of ln X strays further than this from the mean step. */
  private static final double UNSTEADY = 0.2;

  private DenseLayer() {}

  /** The number of bins over which a layer's edges and gaps are sought. */
  static int edgeBins(Geometry geometry) {
    double upward = Math.abs(Math.cos(Math.toRadians(geometry.zenith())));
    double length = EDGE_HEIGHT / Math.max(upward, 1 / MAX_STRETCH);
    return (int) Math.max(1, Math.min(geometry.bins(), length / geometry.binWidth()));
  }

  /** The last bin of the layer that holds a peak. */
  static int end(Envelope envelope, int peak) {
    int shoulder = shoulder(envelope, peak);
    int end = endOfFall(envelope, peak, shoulder);
    for (int bin = Math.max(shoulder, peak + SHEER_BINS); bin < end; bin++) {
      if (isSheerTop(envelope, bin)) {
        return bin;
      }
    }
    return end;
  }

  /** The bins up to this one over which the level falls by a factor, but none before a limit. */
  static Bins lastFall(Envelope envelope, int limit, int last, double factor) {
    int first = last;
    while (first > limit && envelope.level(first) < factor * envelope.level(last)) {
      first--;
    }
    return new Bins(first, last);
  }

  /** The last bin of the body, which may have gaps. */
  private static int shoulder(Envelope envelope, int peak) {
    int gap = edgeBins(envelope.geometry());
    double top = envelope.level(peak);
    int shoulder = peak;
    for (int bin = peak; bin <= Math.min(envelope.bins().last(), shoulder + gap); bin++) {
      if (!envelope.isNoise(bin) && envelope.level(bin) * BODY >= top) {
        top = Math.max(top, envelope.level(bin));
        shoulder = bin;
      }
    }
    return shoulder;
  }

  /** Follows the signal down by one factor e after another. */
  private static int endOfFall(Envelope envelope, int peak, int shoulder) {
    int mark = shoulder;
    int quickest = envelope.bins().count();
    while (true) {
      quickest = Math.min(quickest, lastFall(envelope, peak, mark, Math.E).count());
      Bins step = envelope.above(mark, envelope.level(mark) / Math.E);
      if (step.count() > STALL * quickest) {
        // The first bin of a pool is by itself no signal.
        return envelope.sample(mark) == envelope.level(mark) ? mark : Math.max(shoulder, mark - 1);
      }
      if (step.isEmpty()
          || step.last() == envelope.bins().last()
          || envelope.isNoise(step.last() + 1)) {
        return Math.max(mark, step.last());
      }
      mark = step.last() + 1;
    }
  }

  /** Whether a steady fall breaks off after a bin, as at a top with thinner air beyond. */
  private static boolean isSheerTop(Envelope envelope, int bin) {
    double level = envelope.level(bin);
    // Two bins, since one alone may be a dropout.
    double beyond =
        Math.max(
            envelope.level(bin + 1), envelope.level(Math.min(bin + 2, envelope.bins().last())));
    if (level < SHEER_DROP * beyond) {
      return false;
    }
    double lost = envelope.level(bin - SHEER_BINS) / level;
    for (int before = bin - SHEER_BINS; before < bin; before++) {
      double step = envelope.level(before) / envelope.level(before + 1);
      if (Math.abs(Math.log(step) - Math.log(lost) / SHEER_BINS) > UNSTEADY) {
        return false;
      }
    }
    return level / beyond > lost;
  }
}
