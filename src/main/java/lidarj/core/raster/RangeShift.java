package lidarj.core.raster;

import lidarj.core.LidarImage;

/** Moves the values of profiles along the beam, for a recorder's delay. */
public final class RangeShift {
  /** The attribute with the distance in m by which a reader moved the values, as its file asked. */
  public static final String BY_READER = "header_shift_m";

  private RangeShift() {}

  /** Moves every profile toward the lidar by a number of bins. Vacated bins become NaN. */
  public static LidarImage apply(LidarImage signal, double bins) {
    if (bins == 0) {
      return signal;
    }
    int whole = (int) Math.floor(bins);
    double share = bins - whole;
    int reach = share > 0 ? 1 : 0;
    double[] gain = Signals.powerGain(signal);
    return signal.withPixels(
        Profiles.map(
            signal,
            (p, samples, result) -> {
              // A range-corrected signal was multiplied by the wrong ranges, so the power is what
              // moves.
              for (int bin = Math.max(0, -whole);
                  bin < Math.min(result.length, result.length - whole - reach);
                  bin++) {
                int from = bin + whole;
                result[bin] =
                    gain[bin]
                        * ((1 - share) * samples[from] / gain[from]
                            + share * samples[from + reach] / gain[from + reach]);
              }
            }));
  }
}
