package lidarj.inversion;

import java.util.List;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.inversion.raman.Calibration;
import lidarj.inversion.raman.ChannelPair;
import lidarj.inversion.raman.OverlapCurve;
import lidarj.inversion.raman.RamanLine;
import lidarj.scene.Reference;
import lidarj.scene.Scene;

/**
 * The overlap function that an elastic and a Raman channel share. After Wandinger and Ansmann,
 * "Experimental determination of the lidar overlap profile with Raman lidar", 2002.
 *
 * <pre>{@code
 * LidarImage overlap = RamanOverlap.estimate(elastic, raman, RamanOverlap.Parameters.DEFAULTS).image();
 * double[] ranges = IntStream.range(0, overlap.bins()).mapToDouble(overlap.geometry()::range).toArray();
 * LidarImage corrected = Overlap.correct(raman, ranges, overlap.profile(0), Overlap.USUAL_MINIMUM);
 * }</pre>
 */
public final class RamanOverlap {
  /** A cloud within this range in m leaves no room for clear air beneath it. */
  private static final double LOW_CLOUD = 6000;

  private RamanOverlap() {}

  /**
   * The settings of an overlap estimate.
   *
   * @param lidarRatio of the particles in sr, or NaN to measure it beyond the overlap zone
   * @param angstrom the particles' Ångström exponent
   * @param reference the range of clear air, or {@link Span#AUTOMATIC} to take the scene's
   * @param atmosphere pressure and temperature
   */
  public record Parameters(
      double lidarRatio, double angstrom, Span reference, Atmosphere atmosphere) {
    /** Aerosol of a measured lidar ratio in the standard atmosphere. */
    public static final Parameters DEFAULTS =
        new Parameters(Double.NaN, 1, Span.AUTOMATIC, Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      if (!Double.isNaN(lidarRatio)) {
        Require.between("lidar_ratio", lidarRatio, 1, 300);
      }
      Require.between("angstrom", angstrom, -2, 6);
      Reference.requireBothOrNeither(reference);
    }

    /** With a lidar ratio in sr. */
    public Parameters withLidarRatio(double ratio) {
      return new Parameters(ratio, angstrom, reference, atmosphere);
    }

    /** With a reference range in m. */
    public Parameters withReference(double from, double to) {
      return new Parameters(lidarRatio, angstrom, new Span(from, to), atmosphere);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(lidarRatio, angstrom, reference, air);
    }
  }

  /**
   * Gives one profile of overlap from the mean of the profiles without low cloud. Its table has
   * {@code full_overlap_m}, the {@code lidar_ratio}, {@code reference_from} and {@code
   * reference_to}, the number of {@code profiles}, and the {@code quality}.
   *
   * @throws LidarException if the signals show no clear air
   */
  public static Retrieval estimate(LidarImage elastic, LidarImage raman, Parameters parameters) {
    RamanLine.between(elastic, raman);
    int[] chosen = withoutLowCloud(elastic, parameters);
    ChannelPair pair =
        ChannelPair.of(
            mean(elastic, chosen),
            mean(raman, chosen),
            parameters.angstrom(),
            parameters.atmosphere());
    Calibration calibration = pair.calibrate(parameters.reference(), 0).get(0);
    if (!Status.isOk(calibration.status())) {
      throw new LidarException(
          "The overlap needs clear air, but the mean profile says: " + calibration.status() + ".");
    }
    OverlapCurve curve = new OverlapCurve(pair, calibration.reference(), parameters.lidarRatio());
    Geometry geometry = elastic.geometry();
    ChannelPair measured = ChannelPair.of(elastic, raman, 1, parameters.atmosphere());
    ProfileTable table =
        ProfileTable.of(List.of(curve.status()))
            .with("full_overlap_m", p -> geometry.range(curve.zone().last()))
            .with("lidar_ratio", p -> curve.lidarRatio())
            .with("reference_from", p -> geometry.edges(calibration.reference()).from())
            .with("reference_to", p -> geometry.edges(calibration.reference()).to())
            .with("profiles", p -> chosen.length)
            .doubting(pair.referenceDoubts(parameters.reference()))
            .doubting(p -> measured.faults(chosen[chosen.length / 2], curve.zone()));
    Raster overlap = new Raster(1, geometry.bins());
    overlap.setProfile(0, curve.values());
    return new Retrieval(elastic.crop(chosen[0], 1).derive(overlap, Quantity.OVERLAP), table);
  }

  private static int[] withoutLowCloud(LidarImage elastic, Parameters parameters) {
    Scene scene = Scene.of(elastic, parameters.atmosphere());
    double reach = parameters.reference().hasTo() ? parameters.reference().to() : LOW_CLOUD;
    int[] chosen =
        IntStream.range(0, elastic.profiles())
            .filter(
                p ->
                    scene.clouds(p).stream()
                        .allMatch(cloud -> elastic.geometry().range(cloud.first()) > reach))
            .toArray();
    if (chosen.length == 0) {
      throw new LidarException(
          "Every profile has a cloud before its reference range. Choose a clear night, or a"
              + " reference range beneath the cloud.");
    }
    return chosen;
  }

  /** A fresh image, since the photon counts of single profiles do not hold for their mean. */
  private static LidarImage mean(LidarImage signal, int[] chosen) {
    Rows rows = new Rows(signal, Strip.all(signal));
    double[] means = new double[signal.bins()];
    for (int bin = 0; bin < means.length; bin++) {
      float[] row = rows.read(bin);
      means[bin] =
          IntStream.of(chosen)
              .mapToDouble(p -> row[p])
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
    }
    return LidarImage.ofProfiles(signal.geometry(), means)
        .withWavelength(signal.wavelength())
        .withQuantity(signal.quantity(), "");
  }
}
