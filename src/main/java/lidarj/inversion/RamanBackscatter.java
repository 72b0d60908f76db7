package lidarj.inversion;

import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.inversion.raman.FitWindow;
import lidarj.scene.Reference;

/**
 * Particle backscatter from the ratio of an elastic signal to its Raman signal, and the lidar ratio
 * with it. Nothing is assumed about the particles but their Ångström exponent.
 *
 * <pre>{@code
 * Retrieval aerosol = RamanBackscatter.invert(elastic, raman, RamanBackscatter.Parameters.DEFAULTS);
 * LidarImage lidarRatio = aerosol.get(Quantity.LIDAR_RATIO);
 * }</pre>
 */
public final class RamanBackscatter {
  private RamanBackscatter() {}

  /**
   * The settings of a Raman backscatter retrieval.
   *
   * @param angstrom the particles' Ångström exponent: about 1 for aerosol and 0 for cloud
   * @param window the length of the sliding fit in m, or NaN for 300 m. With a target error it is
   *     the shortest window, and NaN is three bins
   * @param reference the range of clear air, or {@link Span#AUTOMATIC} to take the scene's
   * @param referenceBackscatter of the particles there in 1/(m sr). A draw may be below zero
   * @param minBackscatter in 1/(m sr), below which there is no lidar ratio
   * @param smooth whether the backscatter has the window's resolution rather than the bins'
   * @param atmosphere pressure and temperature
   * @param targetError of the extinction in 1/m, or NaN for one window throughout
   * @param from the range in m where the backscatter starts. NaN is full overlap, or the first bin
   *     if the reference range is given. Extinction never starts before full overlap
   */
  public record Parameters(
      double angstrom,
      double window,
      Span reference,
      double referenceBackscatter,
      double minBackscatter,
      boolean smooth,
      Atmosphere atmosphere,
      double targetError,
      double from) {
    /** Aerosol in the standard atmosphere, calibrated in the clear air that the scene shows. */
    public static final Parameters DEFAULTS =
        new Parameters(
            1,
            Double.NaN,
            Span.AUTOMATIC,
            0,
            ColourRatio.USUAL_MIN_BACKSCATTER,
            false,
            Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      Require.between("angstrom", angstrom, -2, 6);
      Require.positiveIfGiven("window", window);
      Require.between("reference_backscatter", Math.abs(referenceBackscatter), 0, 1e-3);
      Require.atLeast("min_backscatter", minBackscatter, 0);
      Reference.requireBothOrNeither(reference);
      FitWindow.requireTarget(targetError);
    }

    /** With one window throughout, and the usual start. */
    public Parameters(
        double angstrom,
        double window,
        Span reference,
        double referenceBackscatter,
        double minBackscatter,
        boolean smooth,
        Atmosphere atmosphere) {
      this(
          angstrom,
          window,
          reference,
          referenceBackscatter,
          minBackscatter,
          smooth,
          atmosphere,
          Double.NaN,
          Double.NaN);
    }

    /** With a window in m. */
    public Parameters withWindow(double length) {
      return new Parameters(
          angstrom,
          length,
          reference,
          referenceBackscatter,
          minBackscatter,
          smooth,
          atmosphere,
          targetError,
          from);
    }

    /** With a reference range in m. */
    public Parameters withReference(double near, double far) {
      return new Parameters(
          angstrom,
          window,
          new Span(near, far),
          referenceBackscatter,
          minBackscatter,
          smooth,
          atmosphere,
          targetError,
          from);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(
          angstrom,
          window,
          reference,
          referenceBackscatter,
          minBackscatter,
          smooth,
          air,
          targetError,
          from);
    }

    /** With a window that grows until the noise is below an extinction in 1/m. */
    public Parameters withTargetError(double error) {
      return new Parameters(
          angstrom,
          window,
          reference,
          referenceBackscatter,
          minBackscatter,
          smooth,
          atmosphere,
          error,
          from);
    }

    /** With the range in m where the backscatter starts. */
    public Parameters withFrom(double range) {
      return new Parameters(
          angstrom,
          window,
          reference,
          referenceBackscatter,
          minBackscatter,
          smooth,
          atmosphere,
          targetError,
          range);
    }
  }

  /**
   * Gives particle backscatter, with particle extinction and the lidar ratio beside it, and their
   * resolution if there is a target error. The table has each profile's {@code reference_from} and
   * {@code reference_to}, and the columns of {@link RamanExtinction#invert}.
   */
  public static Retrieval invert(LidarImage elastic, LidarImage raman, Parameters parameters) {
    return new RamanBackscatterRun(elastic, raman, parameters).retrieve();
  }
}
