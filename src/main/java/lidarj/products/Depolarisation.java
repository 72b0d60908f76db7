package lidarj.products;

import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.instrument.Polarisation;

/**
 * Linear depolarisation ratios from the two channels of a polarising beam splitter. After
 * Freudenthaler, "About the effects of polarising optics on lidar signals and the Δ90 calibration",
 * 2016.
 *
 * <pre>{@code
 * Retrieval volume = Depolarisation.volume(cross, parallel, Optics.FROM_FILE.withGain(0.5));
 * LidarImage total = volume.further().get(0);
 * }</pre>
 */
public final class Depolarisation {
  private Depolarisation() {}

  /**
   * What the receiver does to polarised light. A value that is NaN comes from the images' file, or
   * else is that of an ideal splitter which reflects the cross-polarised light.
   *
   * @param gain η*, of the reflected over the transmitted channel
   * @param k the correction of the gain
   * @param gReflected the reflected channel's response to unpolarised light
   * @param hReflected its response to polarisation: 1 parallel, -1 cross and 0 total
   * @param gTransmitted as for the reflected channel
   * @param hTransmitted as for the reflected channel
   */
  public record Optics(
      double gain,
      double k,
      double gReflected,
      double hReflected,
      double gTransmitted,
      double hTransmitted) {
    /** Leaves every value to the file. */
    public static final Optics FROM_FILE =
        new Optics(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Real optics stay near 1. */
    private static final double MOST = 3;

    /** Checks each value. */
    public Optics {
      Require.positiveIfGiven("gain", gain);
      Require.positiveIfGiven("k", k);
      requireIfGiven("g_reflected", gReflected, 0);
      requireIfGiven("h_reflected", hReflected, -MOST);
      requireIfGiven("g_transmitted", gTransmitted, 0);
      requireIfGiven("h_transmitted", hTransmitted, -MOST);
    }

    /** With a measured gain. */
    public Optics withGain(double newGain) {
      return new Optics(newGain, k, gReflected, hReflected, gTransmitted, hTransmitted);
    }

    private static void requireIfGiven(String key, double value, double least) {
      if (!Double.isNaN(value)) {
        Require.between(key, value, least, MOST);
      }
    }
  }

  /**
   * Neighbouring profiles, counted from 0.
   *
   * @param first the earliest
   * @param last the latest, included
   */
  public record Run(int first, int last) {}

  /**
   * Gives the volume ratio from two signals that are free of background, and as a further result
   * the total signal, which is the one to invert. The table has the {@code gain} that was used.
   */
  public static Retrieval volume(LidarImage reflected, LidarImage transmitted, Optics optics) {
    requireChannels(reflected, transmitted);
    return new VolumeRatio(reflected, transmitted, optics).run();
  }

  /**
   * Finds the gain η* from profiles with the polarisation turned by +45° and by -45°. Every row has
   * the {@code gain} and its {@code gain_uncertainty}, and the profile's own {@code ratio}.
   *
   * @param range what is summed over, or {@link Span#AUTOMATIC} for 2 km from full overlap
   */
  public static ProfileTable calibrate(
      LidarImage reflected, LidarImage transmitted, Run plus, Run minus, Span range) {
    requireChannels(reflected, transmitted);
    return new DeltaNinety(reflected, transmitted, plus, minus).run(range);
  }

  /**
   * Gives the ratio of the particles alone, where they add at least a tenth to the air's
   * backscatter.
   *
   * @param molecular the ratio of clean air, or NaN for the file's or else the usual one
   */
  public static Retrieval particle(
      LidarImage volume, LidarImage backscatter, double molecular, Atmosphere atmosphere) {
    if (!Double.isNaN(molecular)) {
      Require.between("molecular", molecular, 0, 0.1);
    }
    Inputs.require("volume", volume, Quantity.VOLUME_DEPOLARISATION, "Volume Depolarisation...");
    Inputs.requireBackscatter(backscatter);
    Inputs.pair("volume", volume, "backscatter", backscatter).requireSameWavelength();
    return new ParticleRatio(volume, backscatter, molecular, atmosphere).run();
  }

  private static void requireChannels(LidarImage reflected, LidarImage transmitted) {
    Inputs.channels("reflected", reflected, "transmitted", transmitted).requireSameWavelength();
    if (Polarisation.REFLECTED.of(reflected).orElse(1.0) == 0
        || Polarisation.REFLECTED.of(transmitted).orElse(0.0) == 1) {
      throw new LidarException(
          "By their file, 'reflected' and 'transmitted' are not the channels of these names."
              + " Exchange them, or open the other channel.");
    }
  }
}
