package lidarj.preprocess;

import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;

/** Undoes a channel's trigger delay. */
public final class BinShift {
  private BinShift() {}

  /**
   * Moves every profile toward the lidar, keeping the image's size. Vacated bins become NaN.
   *
   * @param bins how late the signal was recorded: negative moves it outward, and a fraction is
   *     interpolated
   */
  public static LidarImage apply(LidarImage signal, double bins) {
    Require.between("bin_shift", bins, 1.0 - signal.bins(), signal.bins() - 1.0);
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
