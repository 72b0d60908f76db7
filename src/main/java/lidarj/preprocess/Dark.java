package lidarj.preprocess;

import java.util.Arrays;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;
import lidarj.core.util.Numbers;

/** Takes from a signal what its electronics record with the telescope covered. */
public final class Dark {
  private Dark() {}

  /**
   * Subtracts the mean of all the dark profiles. If the signal's background is already gone, remove
   * that of the dark profiles first.
   */
  public static LidarImage subtract(LidarImage signal, LidarImage dark) {
    Signals.requireSignal(signal);
    Geometry own = signal.geometry();
    Geometry other = dark.geometry();
    if (other.bins() < own.bins()
        || Math.abs(other.range(own.bins() - 1) - own.range(own.bins() - 1)) > own.binWidth() / 10
        || Math.abs(other.firstRange() - own.firstRange()) > own.binWidth() / 10) {
      throw new LidarException(
          "'dark' has "
              + describe(other)
              + ", but the signal has "
              + describe(own)
              + ". Subtract it before cropping or averaging bins.");
    }
    if (!dark.unit().isEmpty() && !signal.unit().isEmpty() && !dark.unit().equals(signal.unit())) {
      throw new LidarException(
          "'dark' is in "
              + dark.unit()
              + ", but the signal is in "
              + signal.unit()
              + ". Give the same channel's dark files.");
    }
    // Dark runs before and after a measurement are one mean, whatever lies between them.
    double[] mean =
        Averaging.profiles(dark.withTimes(TimeAxis.regular(dark.profiles(), 1)), 0).profile(0);
    double[] darkGain = Signals.powerGain(dark);
    double[] gain = Signals.powerGain(signal);
    return signal.withPixels(
        Profiles.map(
            signal,
            (p, samples, result) ->
                Arrays.setAll(
                    result, bin -> samples[bin] - mean[bin] * gain[bin] / darkGain[bin])));
  }

  private static String describe(Geometry geometry) {
    return geometry.bins()
        + " bins of "
        + Numbers.brief(geometry.binWidth())
        + " m from "
        + Numbers.brief(geometry.firstRange())
        + " m";
  }
}
