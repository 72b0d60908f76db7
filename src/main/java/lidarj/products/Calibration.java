package lidarj.products;

import java.util.Collections;
import java.util.List;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.products.calibration.ClearAirTarget;
import lidarj.products.calibration.CloudTarget;
import lidarj.products.calibration.Constants;
import lidarj.products.calibration.VapourAbsorption;
import lidarj.scene.Cloud;
import lidarj.scene.Reference;
import lidarj.scene.Scene;
import lidarj.scene.noise.Noise;

/**
 * Turns a signal that is free of background into attenuated backscatter. The table's {@code
 * lidar_constant} is the range-corrected signal over that, for each profile.
 *
 * <p>At 905 to 910 nm the absorption by water vapour is taken out if the atmosphere has humidity.
 *
 * <pre>{@code
 * Retrieval calibrated = Calibration.onClearAir(signal, 50, Span.AUTOMATIC, Atmosphere.standard());
 * }</pre>
 */
public final class Calibration {
  /** In sr: the lidar ratio of aerosol, where nothing better is known. */
  public static final double AEROSOL_RATIO = 50;

  /** In sr: the lidar ratio of cloud droplets. */
  public static final double DROPLET_RATIO = Cloud.DROPLET_RATIO;

  /** The usual multiple-scattering factor of a ceilometer in a liquid cloud. */
  public static final double USUAL_ETA = 0.7;

  private Calibration() {}

  /**
   * Calibrates on the molecules, after Wiegner and Geiß, "Aerosol profiling with the Jenoptik
   * ceilometer CHM15kx", 2012.
   *
   * @param lidarRatio of the particles before the clear air, in sr
   * @param reference the range of clear air, or {@link Span#AUTOMATIC} to find it
   */
  public static Retrieval onClearAir(
      LidarImage signal, double lidarRatio, Span reference, Atmosphere atmosphere) {
    Require.between("lidar_ratio", lidarRatio, 1, 300);
    Reference.requireBothOrNeither(reference);
    Signals.requireWavelength(signal);
    LidarImage dry = VapourAbsorption.remove(signal, atmosphere);
    Scene scene = Scene.of(dry, atmosphere);
    return apply(
        dry,
        scene,
        Constants.find(dry, new ClearAirTarget(dry.geometry(), scene, lidarRatio, reference)));
  }

  /**
   * Calibrates on liquid clouds that stop the beam, after O'Connor, Illingworth and Hogan, "A
   * technique for autocalibration of cloud lidar", 2004.
   *
   * @param lidarRatio of the droplets in sr
   * @param eta the multiple-scattering factor
   * @param aerosolRatio the lidar ratio below the cloud in sr, or NaN to count that aerosol as
   *     cloud
   */
  public static Retrieval onLiquidCloud(
      LidarImage signal,
      double lidarRatio,
      double eta,
      double aerosolRatio,
      Atmosphere atmosphere) {
    Require.between("lidar_ratio", lidarRatio, 1, 300);
    Require.between("eta", eta, 0.1, 1);
    Require.positiveIfGiven("aerosol_lidar_ratio", aerosolRatio);
    LidarImage dry = VapourAbsorption.remove(signal, atmosphere);
    Scene scene = Scene.of(dry, atmosphere);
    return apply(
        dry,
        scene,
        Constants.find(
            dry, new CloudTarget(dry, scene, atmosphere, eta * lidarRatio, aerosolRatio)));
  }

  /** Applies a constant that is known. */
  public static Retrieval withConstant(LidarImage signal, double constant, Atmosphere atmosphere) {
    Require.positive("constant", constant);
    LidarImage dry = VapourAbsorption.remove(signal, atmosphere);
    Scene scene = Scene.of(dry, atmosphere);

    return apply(
        dry,
        scene,
        ProfileTable.of(Collections.nCopies(dry.profiles(), Status.OK))
            .with(Constants.CONSTANT, p -> constant)
            .with(Constants.UNCERTAINTY, p -> Double.NaN));
  }

  private static Retrieval apply(LidarImage signal, Scene scene, ProfileTable table) {
    double[] correction = Signals.rangeCorrection(signal);
    double[] scale = new double[signal.profiles()];
    double[] share = new double[signal.profiles()];
    for (int p = 0; p < scale.length; p++) {
      scale[p] = 1 / table.number(Constants.CONSTANT, p);
      double error = table.number(Constants.UNCERTAINTY, p);
      share[p] = Double.isNaN(error) ? 0 : error * scale[p];
    }
    Noise noise = scene.noise();
    List<Bins> paths = scene.paths();
    Extents extents = new Extents(signal);
    List<Raster> rasters =
        RowPass.run(
            List.of(signal),
            2,
            (bin, first, in, out) -> {
              for (int j = 0, p = first; j < in[0].length; j++, p++) {
                double sample = in[0][j];
                double factor = correction[bin] * scale[p];
                double common = sample * share[p];
                out[0][j] = (float) (sample * factor);
                out[1][j] =
                    (float) (factor * Math.sqrt(noise.variance(p, bin, sample) + common * common));
              }
              extents.note(bin, first, out[0]);
            });
    return new Retrieval(
        Inputs.withDeviation(
            signal.derive(rasters.get(0), Quantity.ATTENUATED_BACKSCATTER), rasters.get(1)),
        table
            .withStatus(p -> extents.of(p).isEmpty() ? Status.NO_SIGNAL : table.status(p))
            .doubting(p -> scene.doubts(p, paths.get(p))));
  }
}
