package lidarj.inversion;

import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.raster.Signals;

/**
 * Extinction without a parameter. For each profile it finds the usable path, tells clear air, fog
 * and haze under a cloud apart, and inverts with the method that suits, as Kovalev, Rybakov and
 * Ignatenko urge in "Retrieving the profile of attenuation factor from data of one-angle lidar
 * sensing", 1991.
 *
 * <pre>{@code
 * Retrieval day = Automatic.invert(signal, Automatic.Parameters.DEFAULTS);
 * String situation = day.table().word("situation", 0);
 * }</pre>
 */
public final class Automatic {
  private Automatic() {}

  /**
   * The settings of an automatic inversion.
   *
   * @param path the limits of the search; a near end also vouches for complete overlap
   * @param lidarRatio of the particles in clear air, in sr
   * @param atmosphere pressure and temperature
   */
  public record Parameters(Span path, double lidarRatio, Atmosphere atmosphere) {
    /** The whole profile, with 50 sr and the standard atmosphere for clear air. */
    public static final Parameters DEFAULTS =
        new Parameters(
            Span.AUTOMATIC, Fernald.Parameters.DEFAULTS.lidarRatio(), Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      Fernald.requireLidarRatio(lidarRatio);
    }

    /** With a path in m. */
    public Parameters withPath(double from, double to) {
      return new Parameters(new Span(from, to), lidarRatio, atmosphere);
    }

    /** With another lidar ratio in sr. */
    public Parameters withLidarRatio(double ratio) {
      return new Parameters(path, ratio, atmosphere);
    }
  }

  /**
   * Gives particle extinction, and each profile's {@code situation}, {@code method}, {@code
   * optical_depth}, {@code from_m}, {@code to_m}, {@code interface_m} and {@code quality}.
   */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    Signals.requireSignal(signal);
    return new AutomaticRun(signal, parameters).run();
  }
}
