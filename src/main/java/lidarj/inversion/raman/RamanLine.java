package lidarj.inversion.raman;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import lidarj.atmosphere.ClearAir;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.Signals;
import lidarj.core.util.Numbers;

/**
 * A laser and the wavelength at which the air returns its light, both in nm.
 *
 * @param laser on the way out
 * @param shifted on the way back
 */
public record RamanLine(double laser, double shifted) {
  /** Of nitrogen's vibrational line, in 1/cm like the other shifts. */
  private static final double NITROGEN_SHIFT = 2331;

  /** Takes in oxygen at 1556 and nitrogen, with rounded wavelengths, but not water vapour. */
  private static final double MIN_VIBRATIONAL_SHIFT = 1400;

  private static final double MAX_VIBRATIONAL_SHIFT = 2600;
  private static final double MAX_ROTATIONAL_SHIFT = 300;

  /** Nd:YAG's harmonics, and the excimer lasers. */
  private static final List<Double> LASERS = List.of(355.0, 532.0, 1064.0, 266.0, 308.0, 351.0);

  /** Files round their wavelengths by up to this many nm. */
  private static final double ROUNDING = 1.5;

  /**
   * Nitrogen lengthens a wavelength by less than this factor, and the next harmonic lies beyond.
   */
  private static final double MAX_STRETCH = 1.35;

  public RamanLine {
    double shift = 1e7 / laser - 1e7 / shifted;
    boolean vibrational = shift >= MIN_VIBRATIONAL_SHIFT && shift <= MAX_VIBRATIONAL_SHIFT;
    boolean rotational = shift != 0 && Math.abs(shift) <= MAX_ROTATIONAL_SHIFT;
    if (!vibrational && !rotational) {
      throw new LidarException(
          "The wavelengths do not match: the Raman image is at "
              + Numbers.brief(shifted)
              + " nm, but nitrogen returns a laser of "
              + Numbers.brief(laser)
              + " nm at "
              + Math.round(1e7 / (1e7 / laser - NITROGEN_SHIFT))
              + " nm. Choose that channel, or correct 'laser_wavelength' or the images'"
              + " 'wavelength'.");
    }
  }

  /** The line of a Raman image. A laser of NaN is the usual one whose nitrogen line this is. */
  public static RamanLine of(LidarImage raman, double laser) {
    double shifted = Signals.requireWavelength(raman);
    return new RamanLine(Double.isNaN(laser) ? usualLaser(shifted) : laser, shifted);
  }

  /** The line of two signals, which must lie on the same axes. */
  public static RamanLine between(LidarImage elastic, LidarImage raman) {
    Signals.requireSignal(elastic);
    Signals.requireSignal(raman);
    new ImagePair("the elastic image", elastic, "the Raman image", raman).requireSameAxes();
    return of(raman, Signals.requireWavelength(elastic));
  }

  /** Whether two images look like an elastic signal and its Raman signal, for a dialog to offer. */
  public static boolean mayJoin(LidarImage elastic, LidarImage raman) {
    double stretch = raman.wavelength() / elastic.wavelength();
    return elastic.quantity().isSignal()
        && raman.quantity().isSignal()
        && stretch > 1
        && stretch < MAX_STRETCH;
  }

  private static double usualLaser(double shifted) {
    double exact = 1e7 / (1e7 / shifted + NITROGEN_SHIFT);
    return LASERS.stream()
        .filter(laser -> Math.abs(laser - exact) <= ROUNDING)
        .findFirst()
        .orElseThrow(
            () ->
                new LidarException(
                    "The image's wavelength, "
                        + Numbers.brief(shifted)
                        + " nm, is not the nitrogen line of a usual laser. Select the Raman"
                        + " image, such as 387 or 607 nm, or give 'laser_wavelength'."));
  }

  /** The particles' extinction out and back, over that at the laser's wavelength. */
  public double passes(double angstrom) {
    return 1 + Math.pow(laser / shifted, angstrom);
  }

  /** The range-corrected signal that the line would give in this air without particles. */
  IntToDoubleFunction clearSignal(ClearAir air) {
    ClearAir out = air.at(laser);
    ClearAir back = air.at(shifted);
    return bin -> out.backscatter(bin) * Math.exp(-out.opticalDepth(bin) - back.opticalDepth(bin));
  }
}
