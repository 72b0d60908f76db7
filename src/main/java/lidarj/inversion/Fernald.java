package lidarj.inversion;

import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.inversion.clearair.LidarRatios;
import lidarj.scene.Reference;

/**
 * Particle extinction in air where molecules matter, for an assumed lidar ratio and a reference
 * range of clear air. After Fernald, "Analysis of atmospheric lidar observations: some comments",
 * 1984.
 *
 * <pre>{@code
 * Retrieval aerosol = Fernald.invert(signal, Fernald.Parameters.DEFAULTS.withLidarRatio(28));
 * }</pre>
 */
public final class Fernald {

  private Fernald() {}

  /**
   * The settings of a Fernald inversion.
   *
   * @param lidarRatio of the particles in sr
   * @param reference the range of clear air, or {@link Span#AUTOMATIC} to find it for each profile
   * @param referenceBackscatter of the particles there in 1/(m sr)
   * @param path where the result starts, and how far out a reference range is sought
   * @param atmosphere pressure and temperature
   * @param opticalDepth of the vertical column as a photometer gives it, for which each profile's
   *     lidar ratio is then found, or NaN
   * @param lidarRatioProfile lidar ratios that replace {@code lidarRatio} wherever they have a
   *     value
   */
  public record Parameters(
      double lidarRatio,
      Span reference,
      double referenceBackscatter,
      Span path,
      Atmosphere atmosphere,
      double opticalDepth,
      Optional<LidarImage> lidarRatioProfile) {
    /** 50 sr and the standard atmosphere, with a reference range found for each profile. */
    public static final Parameters DEFAULTS =
        new Parameters(50, Span.AUTOMATIC, 0, Span.AUTOMATIC, Atmosphere.standard());

    /** Checks each value. The reference backscatter may be below zero, as a draw around 0 is. */
    public Parameters {
      requireLidarRatio(lidarRatio);
      Require.between("reference_backscatter", Math.abs(referenceBackscatter), 0, 1e-3);
      Reference.requireBothOrNeither(reference);
      Require.positiveIfGiven("optical_depth", opticalDepth);
      if (!Double.isNaN(opticalDepth) && lidarRatioProfile.isPresent()) {
        throw new LidarException(
            "Give 'optical_depth' or 'lidar_ratio_profile', not both: each fixes the lidar ratio.");
      }
    }

    /** With one lidar ratio that is assumed. */
    public Parameters(
        double lidarRatio,
        Span reference,
        double referenceBackscatter,
        Span path,
        Atmosphere atmosphere) {
      this(
          lidarRatio,
          reference,
          referenceBackscatter,
          path,
          atmosphere,
          Double.NaN,
          Optional.empty());
    }

    /** With another lidar ratio in sr. */
    public Parameters withLidarRatio(double ratio) {
      return new Parameters(
          ratio,
          reference,
          referenceBackscatter,
          path,
          atmosphere,
          opticalDepth,
          lidarRatioProfile);
    }

    /** With a reference range in m. */
    public Parameters withReference(double from, double to) {
      return new Parameters(
          lidarRatio,
          new Span(from, to),
          referenceBackscatter,
          path,
          atmosphere,
          opticalDepth,
          lidarRatioProfile);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(
          lidarRatio, reference, referenceBackscatter, path, air, opticalDepth, lidarRatioProfile);
    }

    /** With a photometer's optical depth at the laser's wavelength. */
    public Parameters withOpticalDepth(double depth) {
      return new Parameters(
          lidarRatio, reference, referenceBackscatter, path, atmosphere, depth, lidarRatioProfile);
    }

    /** With an image of the lidar ratio: one profile for all, or the nearest in time for each. */
    public Parameters withLidarRatioProfile(LidarImage ratios) {
      return new Parameters(
          lidarRatio,
          reference,
          referenceBackscatter,
          path,
          atmosphere,
          opticalDepth,
          Optional.of(ratios));
    }
  }

  /** As {@link #invert}, with particle backscatter as a further result. */
  public static Retrieval invertWithBackscatter(LidarImage signal, Parameters parameters) {
    return new FernaldRun(signal, parameters).run(true);
  }

  /**
   * Gives particle extinction from full overlap to the far end of the reference range, and each
   * profile's {@code optical_depth}, {@code reference_from}, {@code reference_to} and {@code
   * quality}. Where no clear air is seen, a calibration serves if there is one.
   */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    return new FernaldRun(signal, parameters).run(false);
  }

  static void requireLidarRatio(double lidarRatio) {
    Require.between("lidar_ratio", lidarRatio, LidarRatios.LEAST, LidarRatios.MOST);
  }
}
