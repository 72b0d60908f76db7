package lidarj.inversion;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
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
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.raster.UsablePath;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.RowSweep;
import lidarj.inversion.clearair.Backscatter;
import lidarj.inversion.clearair.ReferenceSearch;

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

  /** Noise hardly ever makes an optical depth this negative. */
  private static final double SUSPECT_DEPTH = -0.02;

  private Fernald() {}

  /**
   * The settings of a Fernald inversion.
   *
   * @param lidarRatio of the particles in sr
   * @param reference the range of clear air, or {@link Span#AUTOMATIC} to find it for each profile
   * @param referenceBackscatter of the particles there in 1/(m sr)
   * @param path where the result starts, and how far out a reference range is sought
   * @param atmosphere pressure and temperature
   */
  public record Parameters(
      double lidarRatio,
      Span reference,
      double referenceBackscatter,
      Span path,
      Atmosphere atmosphere) {
    /** 50 sr and the standard atmosphere, with a reference range found for each profile. */
    public static final Parameters DEFAULTS =
        new Parameters(50, Span.AUTOMATIC, 0, Span.AUTOMATIC, Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      requireLidarRatio(lidarRatio);
      Require.between("reference_backscatter", referenceBackscatter, 0, 1e-3);
      ReferenceSearch.requireBothOrNeither(reference);
    }

    /** With another lidar ratio in sr. */
    public Parameters withLidarRatio(double ratio) {
      return new Parameters(ratio, reference, referenceBackscatter, path, atmosphere);
    }

    /** With a reference range in m. */
    public Parameters withReference(double from, double to) {
      return new Parameters(lidarRatio, new Span(from, to), referenceBackscatter, path, atmosphere);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(lidarRatio, reference, referenceBackscatter, path, air);
    }
  }

  /** As {@link #invert}, with particle backscatter as a further result. */
  public static Retrieval invertWithBackscatter(LidarImage signal, Parameters parameters) {
    Retrieval result = invert(signal, parameters);
    return new Retrieval(
        result.image(),
        result.table(),
        List.of(Backscatter.of(result.image(), p -> parameters.lidarRatio())));
  }

  /**
   * Gives particle extinction up to the far end of the reference range, and each profile's {@code
   * optical_depth}, {@code reference_from} and {@code reference_to}.
   */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    Signals.requireSignal(signal);
    Geometry geometry = signal.geometry();
    ClearAir air = ClearAir.along(signal, parameters.atmosphere());
    Bins allowed =
        geometry.select(parameters.path(), "from", "search_to").intersect(geometry.afterShot());
    List<Bins> references =
        parameters.reference().isAutomatic()
            ? ReferenceSearch.find(
                signal,
                air,
                parameters.path().hasTo()
                    ? allowed
                    : ReferenceSearch.belowCeiling(geometry, allowed))
            : Collections.nCopies(signal.profiles(), givenReference(geometry, parameters, allowed));

    RowSweep.Result result = sweep(signal, air, parameters, references::get, p -> allowed.first());

    Samples samples = new Samples(signal);
    Span[] used = new Span[signal.profiles()];
    for (int p = 0; p < used.length; p++) {
      Bins reference = UsablePath.present(samples, p, references.get(p));
      Span span =
          parameters.reference().isAutomatic() ? geometry.edges(reference) : parameters.reference();
      used[p] = reference.isEmpty() ? Span.AUTOMATIC : span;
    }
    ProfileTable table =
        result
            .table()
            .with("reference_from", p -> used[p].from())
            .with("reference_to", p -> used[p].to());
    return new Retrieval(signal.derive(result.extinction(), Quantity.PARTICLE_EXTINCTION), table);
  }

  static void requireLidarRatio(double lidarRatio) {
    Require.between("lidar_ratio", lidarRatio, 1, 300);
  }

  /** The factor that attenuates the signal as if molecules had the particles' lidar ratio too. */
  static double weight(ClearAir air, double lidarRatio, int bin) {
    return Math.exp(-2 * (lidarRatio / air.lidarRatio() - 1) * air.opticalDepth(bin));
  }

  /** Inverts each profile from its reference range, if it has one, down to its first bin. */
  static RowSweep.Result sweep(
      LidarImage signal,
      ClearAir air,
      Parameters parameters,
      IntFunction<Bins> references,
      IntUnaryOperator firstBins) {
    // The sweep of the weighted signal gives S (βp + βm).
    double ratio = parameters.lidarRatio();
    double[] molecular =
        IntStream.range(0, signal.bins())
            .mapToDouble(bin -> ratio * air.backscatter(bin))
            .toArray();
    Course[] courses = courses(signal, parameters, references, firstBins, molecular);
    RowSweep.Result result =
        RowSweep.over(signal)
            .times(bin -> weight(air, ratio, bin))
            .minus(molecular)
            .run(p -> courses[p]);
    return new RowSweep.Result(
        result.extinction(),
        result.outcomes().stream()
            .map(outcome -> new Outcome(outcome.opticalDepth(), status(outcome)))
            .toList());
  }

  private static Bins givenReference(Geometry geometry, Parameters parameters, Bins allowed) {
    Bins reference =
        geometry
            .select(parameters.reference(), "reference_from", "reference_to")
            .intersect(geometry.afterShot());
    Require.that(
        !reference.isEmpty(),
        "reference_to",
        "a range beyond the lidar",
        parameters.reference().to());
    Require.that(
        allowed.first() <= reference.first(),
        "from",
        "a range no farther than 'reference_from'",
        parameters.path().from());
    return reference;
  }

  private static Course[] courses(
      LidarImage signal,
      Parameters parameters,
      IntFunction<Bins> references,
      IntUnaryOperator firstBins,
      double[] molecular) {
    Geometry geometry = signal.geometry();
    Samples samples = new Samples(signal);
    double particles = parameters.lidarRatio() * parameters.referenceBackscatter();
    Map<Bins, Double> depths = new HashMap<>();
    Course[] courses = new Course[signal.profiles()];
    for (int p = 0; p < courses.length; p++) {
      Bins reference = UsablePath.present(samples, p, references.apply(p));
      if (reference.isEmpty()) {
        courses[p] =
            Course.refused(
                references.apply(p).isEmpty()
                    ? ReferenceSearch.NOT_FOUND
                    : "the reference range holds no sample");
        continue;
      }
      double depth =
          depths.computeIfAbsent(
              reference,
              bins -> (bins.sum(molecular) + bins.count() * particles) * geometry.binWidth());
      Bins path =
          new Bins(
              UsablePath.present(samples, p, new Bins(firstBins.applyAsInt(p), reference.last()))
                  .first(),
              reference.last());
      courses[p] = Course.of(path, reference.count(), depth);
      if (parameters.reference().isAutomatic()
          && Math.abs(geometry.height(reference.last())) < ReferenceSearch.LOW_REFERENCE) {
        courses[p] =
            courses[p].remarking("the reference range is low and may hold evenly mixed aerosol");
      }
    }
    return courses;
  }

  private static String status(Outcome outcome) {
    return outcome.opticalDepth() < SUSPECT_DEPTH
        ? Status.remark(
            outcome.status(),
            "negative optical depth: set from above the incomplete overlap and check the reference range")
        : outcome.status();
  }
}
