package lidarj.inversion;

import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.inversion.raman.Channel;
import lidarj.inversion.raman.ChannelPair;

/**
 * Extinction and backscatter within a translucent cloud, from its elastic signal and its optical
 * depth, which clear air on both sides reveals. After Kravets, "On the restoration of profiles of
 * some optical parameters of cirrus clouds using lidar techniques", 1988.
 *
 * <pre>{@code
 * Retrieval cloud = Cirrus.invert(elastic, raman, Cirrus.Parameters.DEFAULTS.withCloud(11500, 15500));
 * double lidarRatio = cloud.table().number("lidar_ratio", 0);
 * }</pre>
 */
public final class Cirrus {
  private Cirrus() {}

  /** How the optical depth is shared out among the cloud's bins. */
  public enum Method {
    /** Fernald's solution, with the lidar ratio that gives the optical depth. */
    TWO_COMPONENT,
    /** The paper's method, which ignores the molecules within the cloud. */
    SUCCESSIVE_LAYERS
  }

  /**
   * The settings of a cirrus inversion.
   *
   * @param cloud from base to top along the beam; an open end is detected for each profile
   * @param search where a cloud is sought; the open ends are 6 and 20 km above sea level
   * @param opticalDepth of the cloud, or NaN to measure it between the gates
   * @param gate the length in m of the clear air on each side of the cloud
   * @param eta the multiple-scattering factor, 1 for single scattering
   * @param method how the profile within the cloud is found
   * @param atmosphere pressure and temperature
   */
  public record Parameters(
      Span cloud,
      Span search,
      double opticalDepth,
      double gate,
      double eta,
      Method method,
      Atmosphere atmosphere) {
    /** The two-component method on a detected cloud, with gates of 1 km and single scattering. */
    public static final Parameters DEFAULTS =
        new Parameters(
            Span.AUTOMATIC,
            Span.AUTOMATIC,
            Double.NaN,
            1000,
            1,
            Method.TWO_COMPONENT,
            Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      Require.positiveIfGiven("optical_depth", opticalDepth);
      Require.positive("gate", gate);
      Require.that(eta > 0 && eta <= 1, "eta", "a number above 0 and up to 1", eta);
    }

    /** With a base and a top in m. */
    public Parameters withCloud(double base, double top) {
      return new Parameters(
          new Span(base, top), search, opticalDepth, gate, eta, method, atmosphere);
    }

    /** With a known optical depth. */
    public Parameters withOpticalDepth(double depth) {
      return new Parameters(cloud, search, depth, gate, eta, method, atmosphere);
    }

    /** With another multiple-scattering factor. */
    public Parameters withEta(double factor) {
      return new Parameters(cloud, search, opticalDepth, gate, factor, method, atmosphere);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(cloud, search, opticalDepth, gate, eta, method, air);
    }
  }

  /**
   * Gives particle extinction within the cloud, with backscatter beside it, and each profile's
   * {@code optical_depth}, {@code optical_depth_error}, {@code lidar_ratio}, {@code base_m}, {@code
   * top_m} and {@code quality}. Unless it is given, the optical depth comes from the elastic
   * signal's own gates.
   */
  public static Retrieval invert(LidarImage elastic, Parameters parameters) {
    Channel channel = Channel.elastic(elastic, parameters.atmosphere());
    return new CirrusRun(channel, channel, parameters).retrieve();
  }

  /**
   * The same with the optical depth from a Raman signal, which particles in a gate hardly upset.
   */
  public static Retrieval invert(LidarImage elastic, LidarImage raman, Parameters parameters) {
    if (!Double.isNaN(parameters.opticalDepth())) {
      throw new LidarException(
          "Give 'optical_depth' or 'raman', not both: each sets the cloud's optical depth.");
    }
    ChannelPair pair = ChannelPair.of(elastic, raman, 0, parameters.atmosphere());
    return new CirrusRun(pair.elastic(), pair.raman(), parameters).retrieve();
  }
}
