package lidarj.preprocess;

import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.raster.RangeShift;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/** Undoes a channel's trigger delay. */
public final class BinShift {
  private BinShift() {}

  /**
   * Moves every profile toward the lidar, keeping the image's size. Vacated bins become NaN. A
   * shift that the file's header has caused counts toward this one, unless this is 0.
   *
   * @param bins how late the signal was recorded: negative moves it outward, and a fraction is
   *     interpolated
   */
  public static LidarImage apply(LidarImage signal, double bins) {
    Require.between("bin_shift", bins, 1.0 - signal.bins(), signal.bins() - 1.0);
    if (bins == 0) {
      return signal;
    }
    double done =
        Double.parseDouble(signal.attributes().getOrDefault(RangeShift.BY_READER, "0"))
            / signal.geometry().binWidth();
    if (done == 0) {
      return RangeShift.apply(signal, bins);
    }
    Progress.current()
        .note(
            "The file's header has already shifted this channel by "
                + Numbers.brief(done)
                + " bins, which count toward 'bin_shift'.");
    // Rounding must not turn a whole number of bins into an interpolation.
    double rest = Math.rint((bins - done) * 1e6) / 1e6;
    return RangeShift.apply(signal, rest).withAttribute(RangeShift.BY_READER, "0");
  }
}
