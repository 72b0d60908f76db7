package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.ProfileWork;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.inversion.raman.Channel;
import lidarj.inversion.raman.FitWindow;
import lidarj.inversion.raman.RamanDepth;
import lidarj.inversion.raman.RamanLine;
import lidarj.inversion.raman.RamanProfile;

/**
 * Particle extinction from the decay of a nitrogen Raman signal, with no assumed lidar ratio. After
 * Maruvada, Rau, Evanisko and Philbrick, with the particles' own Ångström exponent.
 *
 * <pre>{@code
 * Retrieval aerosol = RamanExtinction.invert(raman, RamanExtinction.Parameters.DEFAULTS.withTargetError(1e-5));
 * }</pre>
 */
public final class RamanExtinction {
  private final RamanLine line;
  private final FitWindow window;
  private final Span span;
  private final Bins allowed;
  private final Channel channel;
  private final Bins readable;
  private final double passes;

  /**
   * The settings of a Raman extinction retrieval.
   *
   * @param laserWavelength in nm, or NaN for the usual laser whose nitrogen line the image shows
   * @param angstrom the particles' Ångström exponent: about 1 for aerosol and 0 for cloud
   * @param window the length of the sliding fit in m, or NaN for 300 m. With a target error it is
   *     the shortest window, and NaN is three bins
   * @param path where to retrieve; it is open from full overlap to where noise takes over
   * @param atmosphere pressure and temperature
   * @param targetError in 1/m: the window grows with range until the noise is below it. NaN for one
   *     window throughout
   */
  public record Parameters(
      double laserWavelength,
      double angstrom,
      double window,
      Span path,
      Atmosphere atmosphere,
      double targetError) {
    /** Aerosol in the standard atmosphere, over the usable path. */
    public static final Parameters DEFAULTS =
        new Parameters(Double.NaN, 1, Double.NaN, Span.AUTOMATIC, Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      Require.positiveIfGiven("laser_wavelength", laserWavelength);
      Require.between("angstrom", angstrom, -2, 6);
      Require.positiveIfGiven("window", window);
      FitWindow.requireTarget(targetError);
    }

    /** With one window throughout. */
    public Parameters(
        double laserWavelength, double angstrom, double window, Span path, Atmosphere atmosphere) {
      this(laserWavelength, angstrom, window, path, atmosphere, Double.NaN);
    }

    /** With another Ångström exponent. */
    public Parameters withAngstrom(double exponent) {
      return new Parameters(laserWavelength, exponent, window, path, atmosphere, targetError);
    }

    /** With a window in m. */
    public Parameters withWindow(double length) {
      return new Parameters(laserWavelength, angstrom, length, path, atmosphere, targetError);
    }

    /** With a path in m. */
    public Parameters withPath(double from, double to) {
      return new Parameters(
          laserWavelength, angstrom, window, new Span(from, to), atmosphere, targetError);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(laserWavelength, angstrom, window, path, air, targetError);
    }

    /** With a window that grows until the noise is below an extinction in 1/m. */
    public Parameters withTargetError(double error) {
      return new Parameters(laserWavelength, angstrom, window, path, atmosphere, error);
    }
  }

  private RamanExtinction(LidarImage raman, Parameters parameters) {
    Signals.requireSignal(raman);
    this.line = RamanLine.of(raman, parameters.laserWavelength());
    this.window = FitWindow.of(parameters.window(), parameters.targetError(), raman.geometry());
    this.span = parameters.path();
    this.allowed = raman.geometry().select(span, "from", "to");
    this.channel = Channel.raman(raman, line, parameters.atmosphere());
    this.readable = span.hasFrom() ? raman.geometry().afterShot() : channel.sloped();
    this.passes = line.passes(parameters.angstrom());
  }

  /**
   * Gives particle extinction at the laser's wavelength, with its resolution beside it if there is
   * a target error. The table has each profile's {@code optical_depth}, with {@code
   * optical_depth_extrapolated} and {@code optical_depth_error}, its path {@code from_m} and {@code
   * to_m}, the finest {@code resolution_m}, and its {@code quality}.
   */
  public static Retrieval invert(LidarImage raman, Parameters parameters) {
    return new RamanExtinction(raman, parameters).retrieve();
  }

  private Retrieval retrieve() {
    LidarImage raman = channel.signal().withWavelength(line.laser());
    RamanDepth[] depths = new RamanDepth[raman.profiles()];
    List<Raster> rasters =
        ProfileWork.map(
            List.of(raman),
            window.grows() ? 2 : 1,
            () -> {
              RamanProfile profile = new RamanProfile(channel, readable, window, passes);
              return (p, samples, results) -> {
                profile.load(p, samples[0]);
                depths[p] = solve(profile, results[0]);
                if (window.grows()) {
                  profile.resolve(results[0], results[1]);
                }
              };
            });
    ProfileTable table = ProfileTable.of(Stream.of(depths).map(RamanDepth::status).toList());
    LidarImage extinction = raman.derive(rasters.get(0), Quantity.PARTICLE_EXTINCTION);
    // The Raman signal alone cannot tell cloud from aerosol.
    return new Retrieval(
            extinction,
            RamanDepth.describe(table, List.of(depths), extinction, channel, span),
            rasters.stream().skip(1).map(r -> raman.derive(r, Quantity.RESOLUTION)).toList())
        .of(Matter.AIR);
  }

  private RamanDepth solve(RamanProfile profile, double[] extinction) {
    Bins open = profile.overlapped().intersect(allowed);
    if (open.isEmpty() && !profile.data().intersect(allowed).isEmpty()) {
      return RamanDepth.failed("the path ends before full overlap: give a farther 'to', or 'from'");
    }
    Bins path = span.hasTo() ? open : profile.lit(open);
    if (path.isEmpty()) {
      return RamanDepth.failed(Status.NO_SIGNAL);
    }
    profile.solve(path, extinction);
    RamanDepth depth = RamanDepth.of(profile, path, span);
    Arrays.fill(extinction, depth.path().last() + 1, extinction.length, Double.NaN);
    return path.last() < open.last() ? depth.endedByNoise(profile, path.last()) : depth;
  }
}
