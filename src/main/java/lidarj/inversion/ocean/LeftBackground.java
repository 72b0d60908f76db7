package lidarj.inversion.ocean;

import lidarj.core.Bins;
import lidarj.core.sweep.ProfileSweep;

/** A background that was left in a signal from water. */
final class LeftBackground {
  /** A background shows as this many equal blocks that make up the last fifth of the record. */
  private static final int LEVEL_BLOCKS = 4;

  private static final int LEVEL_DIVISOR = 5;

  /** Such blocks differ from their mean by at most this share, and by their noise. */
  private static final double LEVEL_TOLERANCE = 0.05;

  private static final double STANDARD_ERRORS = 3;

  private LeftBackground() {}

  /**
   * The level at which the record's far end stays, as no light from water does, or else 0. Bridges
   * the gaps there in place.
   */
  static double level(double[] power) {
    int end = power.length;
    while (end > 0 && !Double.isFinite(power[end - 1])) {
      end--;
    }
    int width = end / (LEVEL_DIVISOR * LEVEL_BLOCKS);
    if (width < 2) {
      return 0;
    }
    Bins tail = new Bins(end - LEVEL_BLOCKS * width, end - 1);
    ProfileSweep.bridge(power, tail);
    double mean = tail.sum(power) / tail.count();
    // Second differences see the noise and next to nothing of a smooth decay.
    double squares = 0;
    for (int bin = tail.first() + 2; bin <= tail.last(); bin++) {
      double bend = power[bin] - 2 * power[bin - 1] + power[bin - 2];
      squares += bend * bend / 6;
    }
    // Aligning shares each sample between two bins, which hides up to half of the noise.
    double noise = 2 * STANDARD_ERRORS * Math.sqrt(squares / (tail.count() - 2) / width);
    for (int first = tail.first(); first < end; first += width) {
      double block = new Bins(first, first + width - 1).sum(power) / width;
      if (Math.abs(block - mean) > LEVEL_TOLERANCE * mean + noise) {
        return 0;
      }
    }
    return mean > noise ? mean : 0;
  }
}
