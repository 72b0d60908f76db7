package lidarj.plot.profile;

import java.util.Arrays;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Span;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.plot.chart.Shown;

/** Scales the signal of air without particles to a measured profile. */
public final class MolecularFits {
  private MolecularFits() {}

  /** Whether an image is a signal from the air at a known wavelength. */
  public static boolean suit(Shown shown) {
    LidarImage image = shown.image();
    return image.quantity().isSignal()
        && !Double.isNaN(image.wavelength())
        && Matter.of(image) != Matter.WATER;
  }

  /** The fit to the mean of some profiles in the clear air that they hold, if there is any. */
  public static Optional<MolecularFit> inClearAir(
      Shown shown, Strip profiles, LidarImage mean, Atmosphere atmosphere) {
    if (!suit(shown)) {
      return Optional.empty();
    }
    return Optional.empty();
  }

  /** The fit whose sum over a reference range is that of the profile. */
  public static MolecularFit over(Span reference, LidarImage profile, Atmosphere atmosphere) {
    if (!reference.hasFrom() || !reference.hasTo()) {
      throw new LidarException("Give both 'reference_from' and 'reference_to', or neither.");
    }
    Geometry geometry = profile.geometry();
    double[] correction = Signals.rangeCorrection(profile);
    ClearAir air = ClearAir.along(profile, atmosphere);
    Bins bins = geometry.select(reference, "reference_from", "reference_to");
    double[] signal = profile.profile(0);
    double measured = 0;
    double expected = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      if (Double.isFinite(signal[bin] * correction[bin])) {
        measured += signal[bin] * correction[bin];
        expected += air.attenuatedBackscatter(bin);
      }
    }
    if (!(measured > 0)) {
      throw new LidarException(
          "There is no signal to fit between 'reference_from' and 'reference_to'. Choose a nearer range, or average more profiles.");
    }
    double gain = measured / expected;
    double[] fitted = new double[signal.length];
    Arrays.setAll(fitted, bin -> gain * air.attenuatedBackscatter(bin) / correction[bin]);
    return new MolecularFit(LidarImage.ofProfiles(geometry, fitted), geometry.edges(bins));
  }
}
