package lidarj.inversion;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Strip;
import lidarj.core.raster.UsablePath;
import lidarj.inversion.clearair.ClearSignal;
import lidarj.inversion.clearair.Level;
import lidarj.inversion.clearair.ReferenceSearch;
import lidarj.inversion.raman.FitWindow;
import lidarj.inversion.raman.RamanLine;
import lidarj.inversion.raman.SlidingFit;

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
  /**
   * Particles only make the Raman ratio rise toward the lidar. Where it falls below this share of
   * its peak, that is incomplete overlap, and is kept out of the transmittance.
   */
  private static final double OVERLAP_ONSET = 0.85;

  /**
   * In m. The result does not end at the reference range, so a far one adds only noise, and is
   * sought only if there is no good one within this range.
   */
  private static final double PREFERRED_REACH = 10e3;

  /** Up to this relative change, two terms of a small power's series are good to 1e-5. */
  private static final double EXPANSION_LIMIT = 0.05;

  private final LidarImage elastic;
  private final LidarImage raman;
  private final Parameters parameters;
  private final RamanLine line;
  private final ClearAir air;
  private final ClearSignal clearElastic;
  private final ClearSignal clearRaman;
  private final FitWindow window;

  /**
   * The settings of a Raman backscatter retrieval.
   *
   * @param angstrom the particles' Ångström exponent: about 1 for aerosol and 0 for cloud
   * @param window the length of the sliding fit in m, or NaN for 300 m
   * @param reference the range of clear air, or {@link Span#AUTOMATIC} to find it for each profile
   * @param referenceBackscatter of the particles there in 1/(m sr)
   * @param minBackscatter in 1/(m sr), below which there is no lidar ratio
   * @param smooth whether the backscatter has the window's resolution rather than the bins'
   * @param atmosphere pressure and temperature
   */
  public record Parameters(
      double angstrom,
      double window,
      Span reference,
      double referenceBackscatter,
      double minBackscatter,
      boolean smooth,
      Atmosphere atmosphere) {
    /** Aerosol in the standard atmosphere, with a reference range found for each profile. */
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
      Require.between("reference_backscatter", referenceBackscatter, 0, 1e-3);
      Require.atLeast("min_backscatter", minBackscatter, 0);
      ReferenceSearch.requireBothOrNeither(reference);
    }

    /** With a window in m. */
    public Parameters withWindow(double length) {
      return new Parameters(
          angstrom, length, reference, referenceBackscatter, minBackscatter, smooth, atmosphere);
    }

    /** With a reference range in m. */
    public Parameters withReference(double from, double to) {
      return new Parameters(
          angstrom,
          window,
          new Span(from, to),
          referenceBackscatter,
          minBackscatter,
          smooth,
          atmosphere);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(
          angstrom, window, reference, referenceBackscatter, minBackscatter, smooth, air);
    }
  }

  /**
   * What a profile's reference range tells.
   *
   * @param constant the scattering ratio for equal elastic and Raman ratios, or NaN
   * @param ramanLevel the Raman ratio there
   */
  private record Calibration(Bins reference, double constant, double ramanLevel, String status) {
    static Calibration failed(String reason) {
      return new Calibration(Bins.NONE, Double.NaN, Double.NaN, reason);
    }
  }

  private RamanBackscatter(LidarImage elastic, LidarImage raman, Parameters parameters) {
    this.elastic = elastic;
    this.raman = raman;
    this.parameters = parameters;
    this.line = RamanLine.between(elastic, raman);
    this.air = ClearAir.along(elastic, parameters.atmosphere());
    this.clearElastic = ClearSignal.elastic(elastic, air);
    this.clearRaman = line.clearSignal(raman, air);
    this.window = FitWindow.of(parameters.window(), elastic.geometry());
  }

  /**
   * Gives particle backscatter, with the lidar ratio and particle extinction beside it, and each
   * profile's {@code reference_from}, {@code reference_to} and {@code resolution_m}.
   */
  public static Retrieval invert(LidarImage elastic, LidarImage raman, Parameters parameters) {
    return new RamanBackscatter(elastic, raman, parameters).retrieve();
  }

  private Retrieval retrieve() {
    List<Calibration> calibrations = calibrate(references());
    List<Bins> usable = UsablePath.of(raman, Span.AUTOMATIC);
    List<Bins> paths =
        IntStream.range(0, usable.size())
            .mapToObj(p -> path(usable.get(p), calibrations.get(p).reference()))
            .toList();
    RamanExtinction.Parameters fit =
        new RamanExtinction.Parameters(
            line.laser(),
            parameters.angstrom(),
            parameters.window(),
            Span.AUTOMATIC,
            parameters.atmosphere());
    LidarImage extinction = RamanExtinction.invert(raman, fit, paths).image();

    Raster backscatter = Raster.like(elastic);
    Raster lidarRatio = Raster.like(elastic);
    Bins rows = paths.stream().reduce(Bins.NONE, Bins::union);
    Strip.forEach(
        elastic.profiles(),
        SlidingFit.STRIP_WIDTH,
        strip ->
            new StripRatio(strip, calibrations).run(rows, extinction, backscatter, lidarRatio));
    return new Retrieval(
        elastic.derive(backscatter, Quantity.PARTICLE_BACKSCATTER),
        table(calibrations),
        List.of(extinction, elastic.derive(lidarRatio, Quantity.LIDAR_RATIO)));
  }

  private Bins path(Bins usable, Bins reference) {
    return reference.isEmpty()
        ? Bins.NONE
        : new Bins(raman.geometry().afterShot().first(), Math.max(usable.last(), reference.last()));
  }

  private List<Bins> references() {
    Geometry geometry = elastic.geometry();
    if (parameters.reference().isAutomatic()) {
      return findReferences(ReferenceSearch.belowCeiling(geometry, geometry.afterShot()));
    }
    return Collections.nCopies(
        elastic.profiles(),
        geometry.select(parameters.reference(), "reference_from", "reference_to"));
  }

  private List<Bins> findReferences(Bins allowed) {
    Bins preferred = allowed.intersect(elastic.geometry().inside(new Span(0, PREFERRED_REACH)));
    List<Bins> near = ReferenceSearch.find(elastic, air, preferred);
    if (near.stream().noneMatch(this::isDoubtful)) {
      return near;
    }
    List<Bins> any = ReferenceSearch.find(elastic, air, allowed);
    return IntStream.range(0, near.size())
        .mapToObj(p -> isDoubtful(near.get(p)) ? any.get(p) : near.get(p))
        .toList();
  }

  private boolean isDoubtful(Bins reference) {
    return reference.isEmpty()
        || Math.abs(elastic.geometry().height(reference.first())) < ReferenceSearch.LOW_REFERENCE;
  }

  private List<Calibration> calibrate(List<Bins> references) {
    Calibration[] calibrations = new Calibration[references.size()];
    Strip.forEach(
        calibrations.length,
        strip -> {
          Samples elasticSamples = new Samples(elastic);
          Samples ramanSamples = new Samples(raman);
          for (int p = strip.first(); p < strip.end(); p++) {
            Bins bins = references.get(p);
            calibrations[p] =
                calibration(
                    bins,
                    clearElastic.level(elasticSamples, p, bins),
                    clearRaman.level(ramanSamples, p, bins));
          }
        });
    return List.of(calibrations);
  }

  private Calibration calibration(Bins reference, Level elasticLevel, Level ramanLevel) {
    if (reference.isEmpty()) {
      return Calibration.failed(ReferenceSearch.NOT_FOUND);
    }
    if (!elasticLevel.isAboveNoise() || !ramanLevel.isAboveNoise()) {
      return Calibration.failed(
          "no "
              + (elasticLevel.isAboveNoise() ? "Raman" : "elastic")
              + " signal above the noise in the reference range");
    }
    String status =
        parameters.reference().isAutomatic() && isDoubtful(reference)
            ? Status.remark(Status.OK, "the reference range is low and may hold aerosol")
            : Status.OK;
    double perMolecular = Level.of(bin -> 1 / air.backscatter(bin), reference).mean();
    double scatteringRatio = 1 + parameters.referenceBackscatter() * perMolecular;
    return new Calibration(
        reference,
        scatteringRatio * ramanLevel.mean() / elasticLevel.mean(),
        ramanLevel.mean(),
        status);
  }

  private ProfileTable table(List<Calibration> calibrations) {
    Geometry geometry = elastic.geometry();
    List<Span> used =
        calibrations.stream()
            .map(Calibration::reference)
            .map(bins -> bins.isEmpty() ? Span.AUTOMATIC : geometry.edges(bins))
            .toList();
    return ProfileTable.of(calibrations.stream().map(Calibration::status).toList())
        .with("reference_from", p -> used.get(p).from())
        .with("reference_to", p -> used.get(p).to())
        .with("resolution_m", p -> window.resolution(geometry));
  }

  /** One strip's pass from the far end to the lidar. */
  private final class StripRatio {
    private final Strip strip;
    private final Calibration[] calibrations;
    private final SlidingFit elasticFit;
    private final SlidingFit ramanFit;
    private final double[] peak;
    private final double[] perAnchor;
    private final double[] anchorFactor;
    private final float[] backscatterRow;
    private final float[] ratioRow;

    /** The Raman ratio to this power is the particles' transmittance back over that out. */
    private final double colour = 2 / line.passes(parameters.angstrom()) - 1;

    StripRatio(Strip strip, List<Calibration> all) {
      this.strip = strip;
      this.calibrations = all.subList(strip.first(), strip.end()).toArray(Calibration[]::new);
      this.elasticFit = new SlidingFit(elastic, strip, clearElastic.toRatio(), window);
      this.ramanFit = new SlidingFit(raman, strip, clearRaman.toRatio(), window);
      this.peak = new double[strip.width()];
      this.perAnchor = new double[strip.width()];
      this.anchorFactor = new double[strip.width()];
      this.backscatterRow = new float[strip.width()];
      this.ratioRow = new float[strip.width()];
    }

    void run(Bins rows, LidarImage extinction, Raster backscatter, Raster lidarRatio) {
      Rows elasticRows = new Rows(elastic, strip);
      Rows extinctionRows = new Rows(extinction, strip);
      for (int bin = elastic.bins() - 1; bin >= 0; bin--) {
        Arrays.fill(backscatterRow, Float.NaN);
        Arrays.fill(ratioRow, Float.NaN);
        if (rows.contains(bin)) {
          elasticFit.moveTo(bin);
          ramanFit.moveTo(bin);
          solve(bin, elasticRows.read(bin), extinctionRows.read(bin));
        }
        backscatter.setRow(bin, strip, backscatterRow);
        lidarRatio.setRow(bin, strip, ratioRow);
      }
    }

    private void solve(int bin, float[] samples, float[] extinction) {
      double molecular = air.backscatter(bin);
      double toRatio = clearElastic.toRatio()[bin];
      for (int j = 0; j < samples.length; j++) {
        if (Float.isFinite(extinction[j]) && Float.isFinite(samples[j])) {
          double gain = gain(j, bin);
          double smoothed = molecular * (gain * elasticFit.level(j) - 1);
          double sharp = molecular * (gain * samples[j] * toRatio - 1);
          backscatterRow[j] = (float) (parameters.smooth() ? smoothed : sharp);
          if (smoothed > parameters.minBackscatter()) {
            ratioRow[j] = (float) (extinction[j] / smoothed);
          }
        }
      }
    }

    /** What turns the elastic ratio into total over molecular backscatter. */
    private double gain(int j, int bin) {
      Calibration calibration = calibrations[j];
      double level = ramanFit.level(j);
      if (bin < calibration.reference().first() && level > peak[j]) {
        peak[j] = level;
      }
      return calibration.constant()
          / level
          * colourFactor(j, Math.max(level, OVERLAP_ONSET * peak[j]));
    }

    /**
     * A power for each pixel would cost more than all the rest, so it is expanded about the last.
     */
    private double colourFactor(int j, double transmitted) {
      double change = transmitted * perAnchor[j] - 1;
      if (Math.abs(change) < EXPANSION_LIMIT) {
        return anchorFactor[j] * (1 - colour * change * (1 - (colour + 1) / 2 * change));
      }
      perAnchor[j] = 1 / transmitted;
      anchorFactor[j] = Math.pow(calibrations[j].ramanLevel() / transmitted, colour);
      return anchorFactor[j];
    }
  }
}
