package lidarj.inversion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.RowSweep;
import lidarj.core.util.PerThread;
import lidarj.inversion.clearair.AerosolSolver;
import lidarj.inversion.clearair.Backscatter;
import lidarj.inversion.clearair.BelowOverlap;
import lidarj.inversion.clearair.Boundary;
import lidarj.inversion.clearair.LidarRatios;
import lidarj.inversion.clearair.Solution;
import lidarj.scene.Cloud;
import lidarj.scene.Columns;
import lidarj.scene.Reference;
import lidarj.scene.Scene;

/** One Fernald inversion of an image. */
final class FernaldRun {
  /** Noise hardly ever makes an optical depth this negative. */
  private static final double SUSPECT_DEPTH = -0.02;

  private final LidarImage signal;
  private final Fernald.Parameters parameters;
  private final Geometry geometry;
  private final ClearAir air;
  private final Scene scene;
  private final Columns columns;
  private final LidarRatios lidarRatios;
  private final Bins allowed;

  /** The reference range that the user gives, or none. */
  private final Bins given;

  private final Boundary[] boundaries;
  private final Solution[] solutions;
  private final double[] foundRatios;

  FernaldRun(LidarImage signal, Fernald.Parameters parameters) {
    Signals.requireSignal(signal);
    this.signal = signal;
    this.parameters = parameters;
    geometry = signal.geometry();
    air = ClearAir.along(signal, parameters.atmosphere());
    Bins asked =
        geometry.select(parameters.path(), "from", "search_to").intersect(geometry.afterShot());
    given = parameters.reference().isAutomatic() ? Bins.NONE : givenReference(asked);
    lidarRatios = new LidarRatios(signal, parameters.lidarRatio(), parameters.lidarRatioProfile());
    scene = Scene.of(signal, parameters.atmosphere(), parameters.path());
    columns = scene.columns(parameters.lidarRatio());
    allowed =
        given.isEmpty()
            ? new Bins(scene.firstBin(), asked.last())
            : new Bins(Math.min(scene.firstBin(), given.first()), given.last());
    boundaries = new Boundary[signal.profiles()];
    solutions = new Solution[signal.profiles()];
    foundRatios = new double[signal.profiles()];
  }

  Retrieval run(boolean withBackscatter) {
    Samples samples = new Samples(signal);
    Arrays.setAll(boundaries, p -> boundary(p, samples));
    boolean oneRatio =
        Double.isNaN(parameters.opticalDepth()) && parameters.lidarRatioProfile().isEmpty();
    Optional<Raster> backscatter =
        withBackscatter ? Optional.of(Raster.like(signal)) : Optional.empty();
    boolean swept = oneRatio && !given.isEmpty();
    LidarImage extinction =
        signal.derive(swept ? sweep() : solveEach(backscatter), Quantity.PARTICLE_EXTINCTION);
    List<LidarImage> further =
        backscatter
            .map(
                raster ->
                    swept
                        ? Backscatter.of(extinction, p -> parameters.lidarRatio())
                        : signal.derive(raster, Quantity.PARTICLE_BACKSCATTER))
            .stream()
            .toList();
    return Caveats.note(
        new Retrieval(extinction, table(extinction), further), scene, p -> solutions[p].path());
  }

  private Boundary boundary(int profile, Samples samples) {
    if (!given.isEmpty()) {
      Bins reference = samples.present(profile, given);
      return reference.isEmpty()
          ? Boundary.NONE
          : new Boundary(
              new Bins(samples.present(profile, allowed).first(), reference.last()),
              reference,
              scene.level(profile, reference),
              List.of());
    }
    Bins present = samples.present(profile, allowed);
    Boundary found =
        present.isEmpty()
            ? Boundary.NONE
            : Boundary.of(scene, columns, signal, profile, present, parameters.lidarRatio());
    if (found.isForward()
        && !present.isEmpty()
        && parameters.lidarRatio() <= AerosolSolver.MOST_OF_CLOUD) {
      Bins above = AerosolSolver.beyondClouds(scene, profile, parameters.lidarRatio());
      found =
          above.isEmpty()
              ? found
              : new Boundary(
                  new Bins(present.first(), above.last()),
                  above,
                  scene.level(profile, above),
                  List.of());
    }
    // A photometer's optical depth is that of the whole column.
    return found.isForward() && !Double.isNaN(parameters.opticalDepth()) ? Boundary.NONE : found;
  }

  /** All profiles at once: the sweep of the weighted signal gives S (βp + βm). */
  private Raster sweep() {
    double ratio = parameters.lidarRatio();
    double[] molecular =
        IntStream.range(0, signal.bins())
            .mapToDouble(bin -> ratio * air.backscatter(bin))
            .toArray();
    double particles = ratio * parameters.referenceBackscatter();
    Map<Bins, Double> depths = new HashMap<>();
    Course[] courses = new Course[signal.profiles()];
    for (int p = 0; p < courses.length; p++) {
      Bins reference = boundaries[p].clearAir();
      double depth =
          depths.computeIfAbsent(
              reference,
              bins -> (bins.sum(molecular) + bins.count() * particles) * geometry.binWidth());
      courses[p] =
          boundaries[p].exists()
              ? Course.of(boundaries[p].path(), reference.count(), depth)
              : Course.refused(whyNot(p));
    }
    RowSweep.Result result =
        RowSweep.over(signal)
            .times(bin -> Math.exp(-2 * (ratio / air.lidarRatio() - 1) * air.opticalDepth(bin)))
            .minus(molecular)
            .run(p -> courses[p]);
    Arrays.setAll(
        solutions, p -> judged(p, Solution.of(result.outcomes().get(p), boundaries[p].path())));
    return result.extinction();
  }

  private Solution judged(int profile, Solution swept) {
    if (!swept.isOk()) {
      return swept;
    }
    Boundary boundary = boundaries[profile];
    Bins below = new Bins(swept.path().first(), boundary.clearAir().first() - 1);
    Columns.Check check = columns.checkBackward(profile, below, boundary.level());
    return new Solution(swept.status(), swept.path(), swept.depth(), swept.depth(), check.error())
        .doubting(
            check.negative() && parameters.referenceBackscatter() == 0
                ? List.of(Scene.NEGATIVE)
                : List.of())
        .doubting(scene.doubts(profile, swept.path()));
  }

  private Raster solveEach(Optional<Raster> backscatter) {
    Bins needed = new Bins(Math.min(allowed.first(), scene.fullOverlapBin()), allowed.first());
    for (int p = 0; p < boundaries.length; p++) {
      needed =
          needed
              .union(boundaries[p].path())
              .union(
                  given.isEmpty()
                      ? AerosolSolver.beyondClouds(scene, p, parameters.lidarRatio())
                      : given);
    }
    Bins bins = needed.intersect(geometry.afterShot());
    PerThread<AerosolSolver> solvers =
        new PerThread<>(
            () ->
                new AerosolSolver(signal, air, scene, columns, parameters.referenceBackscatter()));
    return Profiles.map(
        signal,
        bins,
        (p, samples, extinction) -> {
          AerosolSolver solver = solvers.get();
          solver.correct(samples, bins);
          lidarRatios.fill(p, bins, solver.lidarRatios());
          solutions[p] =
              boundaries[p].exists()
                  ? solve(p, solver, samples, extinction)
                  : Solution.failed(whyNot(p));
          for (int bin = 0; backscatter.isPresent() && bin < samples.length; bin++) {
            double value =
                bins.contains(bin) ? extinction[bin] / solver.lidarRatios()[bin] : Double.NaN;
            backscatter.get().set(p, bin, (float) value);
          }
        });
  }

  private Solution solve(
      int profile, AerosolSolver solver, double[] corrected, double[] extinction) {
    Boundary boundary = boundaries[profile];
    if (!given.isEmpty()) {
      boundary = solver.given(profile, corrected, boundary.path(), boundary.clearAir());
    }
    if (Double.isNaN(parameters.opticalDepth())) {
      Solution solution = solver.solve(profile, boundary, corrected, extinction);
      return given.isEmpty()
          ? solver.throughCloud(
              profile, solution, boundary, parameters.lidarRatio(), corrected, extinction)
          : solution;
    }
    double slant =
        parameters.opticalDepth() / Math.abs(Math.cos(Math.toRadians(geometry.zenith())));
    if (!solver.match(slant, boundary, corrected, extinction)) {
      boundary.path().fill(extinction, Double.NaN);
      return Solution.failed(
          "no lidar ratio from 5 to 200 sr gives this optical_depth: check that it is for the laser's wavelength and this time");
    }
    foundRatios[profile] = solver.lidarRatios()[boundary.path().first()];
    return solver.solve(profile, boundary, corrected, extinction);
  }

  private String whyNot(int profile) {
    if (!given.isEmpty()) {
      return "the reference range holds no sample";
    }
    List<Cloud> clouds = scene.cloudLayers(profile);
    return clouds.isEmpty() || clouds.get(0).kind() == Cloud.Kind.CIRRUS
        ? scene.whyNoClearAir(profile)
        : Status.remark(
            Reference.NOT_FOUND,
            "fog or a cloud hides the clear air, which Automatic Lidar Inversion... does not need");
  }

  private ProfileTable table(LidarImage extinction) {
    IntFunction<List<String>> ofGiven = given.isEmpty() ? p -> List.of() : givenDoubts();
    Arrays.setAll(
        solutions,
        p ->
            solutions[p].isOk()
                ? remarked(solutions[p])
                    .doubting(ofGiven.apply(p))
                    .doubting(scene.overlapDoubts(solutions[p].path()))
                : solutions[p]);
    ProfileTable table =
        Solution.table(solutions, scene)
            .with("reference_from", p -> used(p).from())
            .with("reference_to", p -> used(p).to());
    if (!Double.isNaN(parameters.opticalDepth())) {
      table = table.with("lidar_ratio", p -> solutions[p].isOk() ? foundRatios[p] : Double.NaN);
    }
    return BelowOverlap.add(table, extinction, p -> solutions[p].path().first(), parameters.path());
  }

  private IntFunction<List<String>> givenDoubts() {
    IntFunction<List<String>> ofRange =
        parameters.referenceBackscatter() == 0
            ? scene.referenceDoubts(given)
            : p -> scene.doubts(p, given);
    boolean forAerosol =
        parameters.lidarRatio() > AerosolSolver.MOST_OF_CLOUD
            && parameters.lidarRatioProfile().isEmpty();
    return p ->
        Stream.concat(
                ofRange.apply(p).stream(),
                scene.clouds(p).stream()
                    .filter(
                        cloud ->
                            forAerosol
                                && cloud.first() < given.first()
                                && cloud.last() >= allowed.first())
                    .map(
                        cloud ->
                            "a cloud on the path gets the aerosol's lidar ratio, so take a reference range below it"))
            .toList();
  }

  private static Solution remarked(Solution solution) {
    return solution.depth() < SUSPECT_DEPTH
        ? solution.remarking(
            "negative optical depth: set from above the incomplete overlap and check the reference range")
        : solution;
  }

  private Span used(int profile) {
    Bins reference = boundaries[profile].clearAir();
    if (reference.isEmpty()) {
      return Span.AUTOMATIC;
    }
    return given.isEmpty() ? geometry.edges(reference) : parameters.reference();
  }

  private Bins givenReference(Bins asked) {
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
        asked.first() <= reference.first(),
        "from",
        "a range no farther than 'reference_from'",
        parameters.path().from());
    return reference;
  }
}
