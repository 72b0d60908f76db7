package lidarj.core.sweep;

import java.util.function.IntToDoubleFunction;

/** Bridges missing samples from the two nearest that are there. */
record Gap(int nearBin, double near, int farBin, double far) {
  /** The most that an extrapolated sample may differ from its neighbour, which may be noisy. */
  private static final double MAX_FACTOR = 4;

  /** The gap around a missing bin of a profile whose missing samples are not finite. */
  static Gap around(int bin, int bins, IntToDoubleFunction profile) {
    int below = next(bin, -1, bins, profile);
    int above = next(bin, 1, bins, profile);
    if (below < 0) {
      below = above;
      above = next(above, 1, bins, profile);
    } else if (above >= bins) {
      above = below;
      below = next(below, -1, bins, profile);
    }
    return new Gap(
        below,
        below >= 0 && below < bins ? profile.applyAsDouble(below) : Double.NaN,
        above,
        above < bins ? profile.applyAsDouble(above) : Double.NaN);
  }

  boolean spans(int bin) {
    return bin > nearBin && bin < farBin;
  }

  /** Exponential between positive samples, which is exact in an even medium, and else linear. */
  double at(int bin) {
    double share = (bin - nearBin) / (double) (farBin - nearBin);
    boolean positive = near > 0 && far > 0;
    double value = positive ? near * Math.pow(far / near, share) : near + share * (far - near);
    if (spans(bin)) {
      return value;
    }
    double neighbour = bin < nearBin ? near : far;
    return positive
        ? Math.max(neighbour / MAX_FACTOR, Math.min(neighbour * MAX_FACTOR, value))
        : neighbour;
  }

  private static int next(int bin, int step, int bins, IntToDoubleFunction profile) {
    int at = bin + step;
    while (at >= 0 && at < bins && !Double.isFinite(profile.applyAsDouble(at))) {
      at += step;
    }
    return at;
  }
}
