package lidarj.products;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.core.raster.Raster;

/**
 * Tells mineral dust from other aerosol by its depolarisation, and gives its mass. After Tesche and
 * others, "Vertically resolved separation of dust and smoke over Cape Verde using multiwavelength
 * Raman and polarization lidars during Saharan Mineral Dust Experiment 2008", 2009.
 *
 * <pre>{@code
 * LidarImage mass = Dust.separate(depolarisation, backscatter, Dust.Parameters.DEFAULTS).image();
 * }</pre>
 */
public final class Dust {
  /** How far the depolarisation of pure dust, and of other aerosol, varies from case to case. */
  private static final double DUST_SPREAD = 0.03;

  private static final double OTHER_SPREAD = 0.02;

  /** The relative error of density × conversion × lidar ratio: 20, 25 and 20 % together. */
  private static final double MASS_FACTOR_ERROR = 0.38;

  /** Ice depolarises more than dust by at least this. */
  private static final double ICE_EXCESS = 2 * DUST_SPREAD;

  /** In 1/(m sr): above the heaviest dust plume. */
  private static final double CLOUD_BACKSCATTER = 5e-5;

  /** In m above sea level: what depolarises higher up is nearly always cirrus. */
  private static final double CIRRUS_ALTITUDE = 8000;

  /** The share of the column's mass that may come from what looks like cloud. */
  private static final double CLOUD_SHARE = 0.1;

  /** In kg/m²: a column of less is as good as free of dust, whatever it comes from. */
  private static final double NEGLIGIBLE_MASS = 1e-6;

  private static final double USUAL_WAVELENGTH = 532;

  private final LidarImage depolarisation;
  private final LidarImage backscatter;
  private final Parameters parameters;
  private final Slabs ratios;
  private final Slabs particles;
  private final Slabs masses;

  /** For each profile, the sum of its pixels' errors that do not average out. */
  private final double[] biases;

  /**
   * What is assumed of the particles.
   *
   * @param dustDepolarisation the particle depolarisation ratio of pure dust
   * @param otherDepolarisation that of all other aerosol
   * @param lidarRatio of dust in sr
   * @param density of dust in kg/m³
   * @param conversion the volume of dust in a volume of air over its extinction, in m
   */
  public record Parameters(
      double dustDepolarisation,
      double otherDepolarisation,
      double lidarRatio,
      double density,
      double conversion) {
    /** Saharan dust at 532 nm. */
    public static final Parameters DEFAULTS = new Parameters(0.31, 0.05, 55, 2600, 0.64e-6);

    /** Checks each value. */
    public Parameters {
      Require.between("other_depolarisation", otherDepolarisation, 0, 1);
      Require.that(
          dustDepolarisation > otherDepolarisation && dustDepolarisation <= 1,
          "dust_depolarisation",
          "a ratio above 'other_depolarisation' and up to 1",
          dustDepolarisation);
      Require.between("lidar_ratio", lidarRatio, 1, 300);
      Require.between("density", density, 100, 10_000);
      Require.between("conversion", conversion, 1e-8, 1e-4);
    }
  }

  private Dust(LidarImage depolarisation, LidarImage backscatter, Parameters parameters) {
    this.depolarisation = depolarisation;
    this.backscatter = backscatter;
    this.parameters = parameters;
    this.ratios = new Slabs(backscatter, 1);
    this.particles = new Slabs(backscatter, 1);
    this.masses = new Slabs(backscatter, 1);
    this.biases = new double[backscatter.profiles()];
  }

  /**
   * Gives the dust's mass in kg/m³, and dust and non-dust backscatter as further results. The table
   * has the vertical {@code column_mass} in kg/m² between {@code from_m} and {@code to_m}, and the
   * {@code dust_share} of the backscatter.
   */
  public static Retrieval separate(
      LidarImage depolarisation, LidarImage backscatter, Parameters parameters) {
    Inputs.require(
        "depolarisation",
        depolarisation,
        Quantity.PARTICLE_DEPOLARISATION,
        "Particle Depolarisation...");
    Inputs.requireBackscatter(backscatter);
    Inputs.pair("depolarisation", depolarisation, "backscatter", backscatter)
        .requireSameWavelength();
    return new Dust(depolarisation, backscatter, parameters).run().of(Matter.AEROSOL);
  }

  private Retrieval run() {
    Extents extents = new Extents(backscatter);
    List<Raster> rasters =
        RowPass.run(
            List.of(
                depolarisation,
                backscatter,
                Inputs.deviation(depolarisation),
                Inputs.deviation(backscatter)),
            4,
            (bin, first, in, out) -> {
              row(masses.of(bin), first, in, out);
              extents.note(bin, first, out[0]);
            });
    return new Retrieval(
        Inputs.withDeviation(
            depolarisation.derive(rasters.get(0), Quantity.DUST_MASS), rasters.get(1)),
        table(extents),
        List.of(
            depolarisation.derive(rasters.get(2), Quantity.DUST_BACKSCATTER),
            depolarisation.derive(rasters.get(3), Quantity.NON_DUST_BACKSCATTER)));
  }

  private void row(int slab, int first, float[][] in, float[][] out) {
    double dust = parameters.dustDepolarisation();
    double other = parameters.otherDepolarisation();
    double perContrast = 1 / (dust - other);
    double massFactor = massFactor();
    for (int j = 0, p = first; j < in[0].length; j++, p++) {
      double ratio = in[0][j];
      double beta = Math.max(0, in[1][j]);
      if (!Double.isFinite(ratio + beta)) {
        continue;
      }
      double slope = (1 + dust) * perContrast / (1 + Math.max(other, Math.min(dust, ratio)));
      double share = ratio >= dust ? 1 : Math.max(0, (ratio - other) * slope);
      double ratioError = Float.isNaN(in[2][j]) ? 0 : in[2][j];
      double betaError = Float.isNaN(in[3][j]) ? 0 : in[3][j];
      double noise = square(Math.min(1, slope * ratioError) * beta) + square(share * betaError);
      double bias =
          beta
              * Math.sqrt(
                  square(share * DUST_SPREAD * perContrast)
                      + square((1 - share) * OTHER_SPREAD * perContrast)
                      + square(share)
                          * (square(MASS_FACTOR_ERROR) + square(Inputs.BACKSCATTER_ERROR)));
      out[0][j] = (float) (massFactor * share * beta);
      out[1][j] = (float) (massFactor * Math.sqrt(noise + bias * bias));
      out[2][j] = (float) (share * beta);
      out[3][j] = (float) ((1 - share) * beta);
      ratios.add(p, slab, ratio, ratioError * ratioError);
      particles.add(p, slab, beta, 0);
      masses.add(p, slab, out[0][j], massFactor * massFactor * noise);
      biases[p] += massFactor * bias;
    }
  }

  private ProfileTable table(Extents extents) {
    return ProfileTable.of(
            IntStream.range(0, biases.length)
                .mapToObj(
                    p ->
                        extents.of(p).isEmpty()
                            ? "no bin has both a depolarisation and a backscatter"
                            : Status.OK)
                .toList())
        .with("column_mass", p -> extents.of(p).isEmpty() ? Double.NaN : mass(p) * binHeight())
        .with(
            "column_mass_uncertainty",
            p -> extents.of(p).isEmpty() ? Double.NaN : massError(p) * binHeight())
        .with(
            "dust_share",
            p ->
                mass(p)
                    / massFactor()
                    / particles.all().mapToDouble(s -> particles.sum(p, s)).sum())
        .with("from_m", extents::from)
        .with("to_m", extents::to)
        .doubting(this::doubts);
  }

  private List<String> doubts(int profile) {
    List<String> doubts = new ArrayList<>(Inputs.doubts(profile, depolarisation, backscatter));
    double cloudy =
        masses
            .all()
            .filter(s -> looksLikeCloud(profile, s))
            .mapToDouble(s -> masses.sum(profile, s))
            .sum();
    if (cloudy > CLOUD_SHARE * mass(profile) && cloudy * binHeight() > NEGLIGIBLE_MASS) {
      doubts.add("part of the mass looks like cloud or ice, so crop the images below it");
    }
    Parameters usual = Parameters.DEFAULTS;
    if (Math.abs(backscatter.wavelength() - USUAL_WAVELENGTH) > 1
        && parameters.dustDepolarisation() == usual.dustDepolarisation()) {
      doubts.add("the defaults hold at 532 nm, so give 'dust_depolarisation' for this wavelength");
    }
    return doubts;
  }

  private boolean looksLikeCloud(int profile, int slab) {
    Bins bins = masses.bins(slab);
    return backscatter.geometry().altitudeOf(bins.first()) > CIRRUS_ALTITUDE
        || particles.mean(profile, slab) > CLOUD_BACKSCATTER
        || ratios.average(profile, slab).lower() > parameters.dustDepolarisation() + ICE_EXCESS;
  }

  private double mass(int profile) {
    return masses.all().mapToDouble(slab -> masses.sum(profile, slab)).sum();
  }

  private double massError(int profile) {
    return Math.hypot(masses.pooled(profile, profile, slab -> true).error(), biases[profile]);
  }

  private double massFactor() {
    return parameters.density() * parameters.conversion() * parameters.lidarRatio();
  }

  private double binHeight() {
    Geometry geometry = backscatter.geometry();
    return Math.abs(geometry.height(1) - geometry.height(0));
  }

  private static double square(double value) {
    return value * value;
  }
}
