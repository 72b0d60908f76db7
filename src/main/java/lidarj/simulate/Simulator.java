package lidarj.simulate;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.util.Poisson;

/**
 * Simulates a vertical lidar at 532 nm.
 *
 * <pre>{@code
 * Simulator.Result cirrus = Simulator.run(Simulator.Parameters.of(Scene.CIRRUS));
 * }</pre>
 */
public final class Simulator {
  private static final double LASER = 532;
  private static final double NITROGEN = 607;

  /**
   * The Raman signal of clear air as a share of the elastic one, with a detector that favours it.
   */
  private static final double RAMAN_YIELD = 0.05;

  private final Parameters parameters;
  private final Medium medium;
  private final Geometry geometry;
  private final boolean hasAir;
  private final ClearAir laserAir;
  private final ClearAir ramanAir;

  /**
   * The settings of a simulation.
   *
   * @param scene the medium
   * @param profiles the number of profiles
   * @param bins the number of bins that the scene's depth is divided into
   * @param noise the size of the photon noise: 0 is none, 1 that of a good lidar, 2 twice that
   * @param background sky light in each bin, in the signal's unit
   * @param seed the same seed gives the same noise
   */
  public record Parameters(
      Scene scene, int profiles, int bins, double noise, double background, long seed) {
    /** Checks each value. */
    public Parameters {
      Require.atLeast("profiles", profiles, 1);
      Require.atLeast("bins", bins, 2);
      Require.atLeast("noise", noise, 0);
      Require.atLeast("background", background, 0);
    }

    /** 480 noisy profiles of a scene, with the bins that suit it and no background. */
    public static Parameters of(Scene scene) {
      return new Parameters(scene, 480, scene.medium().usualBins(), 1, 0, 1);
    }
  }

  /**
   * What a simulation gives.
   *
   * @param elastic the raw signal at the laser's wavelength
   * @param raman the raw nitrogen signal at 607 nm, for aerosol and cirrus
   * @param truth the extinction, of particles alone for aerosol and cirrus
   */
  public record Result(LidarImage elastic, Optional<LidarImage> raman, LidarImage truth) {}

  private Simulator(Parameters parameters) {
    this.parameters = parameters;
    this.medium = parameters.scene().medium();
    this.geometry = Geometry.vertical(medium.depth() / parameters.bins(), parameters.bins());
    this.hasAir = !Double.isNaN(medium.angstrom());
    this.laserAir = ClearAir.along(geometry, Atmosphere.standard(), LASER);
    this.ramanAir = laserAir.at(NITROGEN);
  }

  /** Simulates a scene. */
  public static Result run(Parameters parameters) {
    // Allocated first, so that an impossible size is refused before any work.
    Raster blank = new Raster(parameters.profiles(), parameters.bins());
    return new Simulator(parameters).simulate(blank);
  }

  private Result simulate(Raster blank) {
    LidarImage axes =
        LidarImage.of(blank.asImg(), geometry)
            .withTimes(medium.times(parameters.profiles()))
            .withWavelength(LASER);
    Raster extinction =
        Profiles.map(
            axes,
            (p, unused, result) ->
                Arrays.setAll(result, bin -> medium.extinction(geometry.range(bin), phase(p))));
    LidarImage truth =
        axes.derive(extinction, hasAir ? Quantity.PARTICLE_EXTINCTION : Quantity.EXTINCTION);
    SplittableRandom random = new SplittableRandom(parameters.seed());
    if (parameters.scene() == Scene.OCEAN_FLIGHT) {
      return fly(truth, random);
    }
    if (!Double.isNaN(medium.heightAboveWater())) {
      truth = withHeights(truth, p -> medium.heightAboveWater());
    }
    LidarImage elastic = observe(truth, random, this::elastic);
    return new Result(
        elastic,
        hasAir
            ? Optional.of(observe(truth, random, this::raman).withWavelength(NITROGEN))
            : Optional.empty(),
        truth);
  }

  private Result fly(LidarImage truth, SplittableRandom random) {
    Geometry record = OceanFlight.record(geometry);
    LidarImage elastic =
        count(
            truth.withGeometry(record),
            random,
            (p, unused, means) -> OceanFlight.echo(medium, record, p, phase(p), means));
    return new Result(
        elastic,
        Optional.empty(),
        withHeights(truth, p -> OceanFlight.height(p, phase(p)))
            .withGeometry(geometry.withBeam(record.zenith(), 0)));
  }

  private double phase(int profile) {
    return 2 * Math.PI * profile / parameters.profiles();
  }

  private static LidarImage withHeights(LidarImage image, IntToDoubleFunction height) {
    return image.withSeries(
        LidarImage.HEIGHT, IntStream.range(0, image.profiles()).mapToDouble(height).toArray());
  }

  /** The light that a bin sends back, and the sum of the extinctions out and back. */
  private record Echo(double backscatter, double twoWayExtinction) {}

  private interface Channel {
    Echo echo(int bin, double extinction);
  }

  private Echo elastic(int bin, double extinction) {
    return hasAir
        ? new Echo(
            medium.backscatter(extinction) + laserAir.backscatter(bin),
            2 * (extinction + laserAir.extinction(bin)))
        : new Echo(medium.backscatter(extinction), 2 * extinction);
  }

  private Echo raman(int bin, double extinction) {
    double particles = extinction * (1 + Math.pow(LASER / NITROGEN, medium.angstrom()));
    return new Echo(
        RAMAN_YIELD * laserAir.backscatter(bin),
        particles + laserAir.extinction(bin) + ramanAir.extinction(bin));
  }

  private LidarImage observe(LidarImage truth, SplittableRandom random, Channel channel) {
    return count(
        truth,
        random,
        (p, extinction, means) -> {
          double[] dilution = medium.dilution(geometry, extinction);
          double transmitted = 1;
          for (int bin = 0; bin < means.length; bin++) {
            Echo echo = channel.echo(bin, extinction[bin]);
            double lost = -Math.expm1(-echo.twoWayExtinction() * geometry.binWidth());
            means[bin] =
                medium.lidarConstant()
                    * echo.backscatter()
                    * transmitted
                    * lost
                    / echo.twoWayExtinction()
                    / dilution[bin];
            transmitted *= 1 - lost;
          }
        });
  }

  /** Adds the background and the photon noise to the mean signal of each profile. */
  private LidarImage count(LidarImage truth, SplittableRandom random, Profiles.Mapper means) {
    // A seed for each profile keeps the noise the same on any number of threads.
    long[] seeds = random.longs(truth.profiles()).toArray();
    double photonsPerUnit = 1 / (parameters.noise() * parameters.noise());
    boolean noisy = Double.isFinite(photonsPerUnit);
    Raster signal =
        Profiles.map(
            truth,
            (p, extinction, counts) -> {
              means.map(p, extinction, counts);
              SplittableRandom photons = new SplittableRandom(seeds[p]);
              for (int bin = 0; bin < counts.length; bin++) {
                double mean = parameters.background() + counts[bin];
                counts[bin] =
                    noisy ? Poisson.draw(mean * photonsPerUnit, photons) / photonsPerUnit : mean;
              }
            });
    LidarImage image =
        truth.withPixels(signal).withQuantity(Quantity.SIGNAL, photonsPerUnit == 1 ? "counts" : "");
    return noisy
        ? image.withSeries(
            LidarImage.PHOTONS_PER_UNIT,
            DoubleStream.generate(() -> photonsPerUnit).limit(image.profiles()).toArray())
        : image;
  }
}
