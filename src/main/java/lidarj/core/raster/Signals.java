package lidarj.core.raster;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;

/** What every method asks of the signal that it is given. */
public final class Signals {
  private Signals() {}

  /** Refuses an image that is a result rather than a signal. */
  public static void requireSignal(LidarImage image) {
    if (!image.quantity().isSignal()) {
      throw new LidarException(
          "This needs a lidar signal, but the image holds "
              + image.quantity().label()
              + ". Select the signal's image first.");
    }
  }

  /** The image's wavelength in nm, which it must have. */
  public static double requireWavelength(LidarImage image) {
    if (Double.isNaN(image.wavelength())) {
      throw new LidarException(
          "The image has no wavelength, which scattering by the air depends on. Give 'wavelength'"
              + " to Open Lidar Data... or Set Lidar Geometry...");
    }
    return image.wavelength();
  }

  /** For each bin, the factor that makes the signal range-corrected. NaN before the shot. */
  public static double[] rangeCorrection(LidarImage signal) {
    requireSignal(signal);
    Geometry geometry = signal.geometry();
    boolean corrected = signal.quantity().isRangeCorrected();
    double[] factors = new double[geometry.bins()];
    Arrays.fill(factors, Double.NaN);
    for (int bin = geometry.afterShot().first(); bin < factors.length; bin++) {
      factors[bin] = corrected ? 1 : geometry.range(bin) * geometry.range(bin);
    }
    return factors;
  }

  /** For each bin, the signal's value for a received power of 1: the square of the range, or 1. */
  public static double[] powerGain(LidarImage signal) {
    Geometry geometry = signal.geometry();
    boolean corrected = signal.quantity().isRangeCorrected();
    return IntStream.range(0, geometry.bins())
        .mapToDouble(bin -> corrected ? geometry.range(bin) * geometry.range(bin) : 1)
        .toArray();
  }
}
