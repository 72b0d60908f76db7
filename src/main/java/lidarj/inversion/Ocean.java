package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Refraction;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.RowSweep;
import lidarj.core.util.Numbers;
import lidarj.core.util.PerThread;
import lidarj.inversion.ocean.PathSearch;
import lidarj.inversion.ocean.Plausibility;
import lidarj.inversion.ocean.WaterBeam;
import lidarj.inversion.ocean.WaterPath;

/**
 * Extinction in water, where small-angle scattering spreads the beam and so weakens the signal by
 * more than the extinction alone. After Vlasov, Zubkov and Shamaev, "Inversion of the lidar
 * equation providing for small-angle scattering", 1994.
 *
 * <p>The signal's range is depth, and a range-corrected signal is one multiplied by (nH + r)².
 *
 * <pre>{@code
 * LidarImage extinction = Ocean.invert(aligned, Ocean.Parameters.of(60)).image();
 * }</pre>
 */
public final class Ocean {
  private final Parameters parameters;
  private final Geometry depths;
  private final Geometry beam;
  private final Refraction refraction;
  private final boolean rangeCorrected;
  private final PerThread<OceanProfile.Workspace> workspaces;

  /** The extinction that the model gives each bin, if there is one. */
  private final double[] modelExtinction;

  /**
   * The settings of an ocean inversion.
   *
   * @param spreading the paper's v: the rms angle of a single scattering times the refractive
   *     index, over the tangent of the beam's divergence. With 0 this is Klett's inversion
   * @param height of the lidar above the water in m, or NaN for the series {@link
   *     LidarImage#HEIGHT}
   * @param refractiveIndex of the water
   * @param absorption the part of the extinction that is not scattering, in 1/m
   * @param k the exponent of the power law between backscatter and extinction
   * @param path the depths to invert; an open end is that of each profile's usable part
   * @param boundaryExtinction in 1/m in the deepest bin, or NaN to take it from the signal's slope
   * @param model the scattering that spreads the beam, or none for what the inversion retrieves
   * @param maxIterations the sweeps after which a profile without a model is given up
   */
  public record Parameters(
      double spreading,
      double height,
      double refractiveIndex,
      double absorption,
      double k,
      Span path,
      double boundaryExtinction,
      Optional<ScatteringModel> model,
      int maxIterations) {
    private static final double USUAL_ABSORPTION = 0.03;
    private static final int USUAL_ITERATIONS = 200;

    /** Checks each value. */
    public Parameters {
      Require.atLeast("spreading", spreading, 0);
      if (!Double.isNaN(height)) {
        Require.atLeast("height", height, 0);
      }
      Refraction.requireIndex(refractiveIndex);
      Require.atLeast("absorption", absorption, 0);
      Require.between("k", k, RowSweep.MIN_EXPONENT, RowSweep.MAX_EXPONENT);
      Require.positiveIfGiven("boundary_extinction", boundaryExtinction);
      Require.atLeast("max_iterations", maxIterations, 1);
    }

    /** Self-consistent with this spreading, the image's heights and the usual water. */
    public static Parameters of(double spreading) {
      return new Parameters(
          spreading,
          Double.NaN,
          Refraction.WATER_INDEX,
          USUAL_ABSORPTION,
          1,
          Span.AUTOMATIC,
          Double.NaN,
          Optional.empty(),
          USUAL_ITERATIONS);
    }

    /** With one height in m for every profile. */
    public Parameters withHeight(double metres) {
      return with(metres, path, boundaryExtinction, model);
    }

    /** With a path in m of depth. */
    public Parameters withPath(double from, double to) {
      return with(height, new Span(from, to), boundaryExtinction, model);
    }

    /** With a boundary value in 1/m. */
    public Parameters withBoundaryExtinction(double extinction) {
      return with(height, path, extinction, model);
    }

    /** With the spreading computed once from a model, as in the paper. */
    public Parameters withModel(ScatteringModel scattering) {
      return with(height, path, boundaryExtinction, Optional.of(scattering));
    }

    private Parameters with(
        double metres, Span span, double boundary, Optional<ScatteringModel> scattering) {
      return new Parameters(
          spreading,
          metres,
          refractiveIndex,
          absorption,
          k,
          span,
          boundary,
          scattering,
          maxIterations);
    }
  }

  /** What the table says of one profile. */
  private record Row(WaterPath path, OceanProfile.Result result) {
    static Row refused(WaterPath path) {
      return new Row(path, OceanProfile.Result.refused(path.status(), 0));
    }

    static Row refused(String reason) {
      return refused(WaterPath.of(Bins.NONE, reason));
    }
  }

  private Ocean(LidarImage signal, Parameters parameters, Bins allowed) {
    this.parameters = parameters;
    this.depths = signal.geometry();
    this.refraction = Refraction.of(depths, parameters.refractiveIndex());
    this.beam =
        depths.withBins(
            depths.firstRange() / refraction.cosineInWater(),
            depths.binWidth() / refraction.cosineInWater(),
            depths.bins());
    this.rangeCorrected = signal.quantity().isRangeCorrected();
    this.workspaces = new PerThread<>(() -> new OceanProfile.Workspace(signal.bins()));
    this.modelExtinction = new double[depths.bins()];
    for (int bin = allowed.first();
        parameters.model().isPresent() && bin <= allowed.last();
        bin++) {
      modelExtinction[bin] =
          parameters.model().get().at(depths.range(bin)) + parameters.absorption();
    }
  }

  /**
   * Gives extinction, and each profile's {@code iterations}, {@code optical_depth} along the beam,
   * {@code boundary_extinction}, {@code bottom_m} and {@code quality}.
   */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    Signals.requireSignal(signal);
    double[] heights = heights(signal, parameters);
    Geometry depths = signal.geometry();
    Bins allowed = depths.select(parameters.path(), "from", "to").intersect(depths.afterShot());
    Samples samples = new Samples(signal);
    List<Bins> usable =
        IntStream.range(0, signal.profiles()).mapToObj(p -> samples.present(p, allowed)).toList();
    double[] surfaceReturns =
        signal.series(Refraction.SURFACE_RETURN_DEPTH).orElse(new double[signal.profiles()]);
    Ocean ocean = new Ocean(signal, parameters, allowed);
    Flag.Raised flags = Flag.in(signal);
    Row[] rows = new Row[signal.profiles()];
    Raster extinction =
        Profiles.map(
            signal,
            (p, values, result) ->
                rows[p] =
                    ocean.invertProfile(
                        values, heights[p], usable.get(p), surfaceReturns[p], result));
    Bins used = Arrays.stream(rows).map(row -> row.path().bins()).reduce(Bins.NONE, Bins::union);
    parameters.model().ifPresent(model -> ocean.check(model, used));
    ProfileTable table =
        ProfileTable.of(Arrays.stream(rows).map(row -> row.result().outcome().status()).toList())
            .with("iterations", p -> rows[p].result().iterations())
            .with("optical_depth", p -> rows[p].result().outcome().opticalDepth())
            .with("boundary_extinction", p -> rows[p].result().boundary())
            .with("bottom_m", p -> rows[p].path().bottom())
            .doubting(p -> flags.against(p, depths.edges(rows[p].path().bins())));
    return new Retrieval(signal.derive(extinction, Quantity.EXTINCTION), table).of(Matter.WATER);
  }

  private static double[] heights(LidarImage signal, Parameters parameters) {
    if (!Double.isNaN(parameters.height())) {
      return DoubleStream.generate(parameters::height).limit(signal.profiles()).toArray();
    }
    return signal
        .series(LidarImage.HEIGHT)
        .orElseThrow(
            () ->
                new LidarException(
                    "'height' is missing, and the image does not say how high above the water the"
                        + " lidar was. Give it in m, or run Align Water Surface... on an airborne"
                        + " record first."));
  }

  /** A model need hold only on the paths. */
  private void check(ScatteringModel model, Bins bins) {
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      double scattering = model.at(depths.range(bin));
      if (!(scattering >= 0 && Double.isFinite(scattering))) {
        throw new LidarException(
            "The model's scattering is "
                + Numbers.brief(scattering)
                + " 1/m at a depth of "
                + Numbers.brief(depths.range(bin))
                + " m. Check its 'gradient' or 'rate', or end the path above with 'to'.");
      }
    }
  }

  private Row invertProfile(
      double[] samples, double height, Bins usable, double surfaceReturn, double[] extinction) {
    if (!(height >= 0)) {
      return Row.refused("no height above the water: no surface was found");
    }
    if (rangeCorrected && WaterPath.isTimesDepthSquared(samples, depths)) {
      return Row.refused(
          "the signal seems multiplied by the square of the depth r, not by (nH + r)^2:"
              + " open the raw signal");
    }
    double airPath = refraction.index() * height / refraction.cosineInAir();
    for (int bin = 0; rangeCorrected && bin < samples.length; bin++) {
      samples[bin] /= (airPath + beam.range(bin)) * (airPath + beam.range(bin));
    }
    OceanProfile.Workspace workspace = workspaces.get();
    WaterBeam way =
        new WaterBeam(
            beam,
            refraction.cosineInWater(),
            airPath,
            parameters.spreading(),
            parameters.absorption());
    WaterPath path =
        PathSearch.find(samples, way, usable, parameters.path(), surfaceReturn, workspace.spare);
    if (path.bins().isEmpty()) {
      return Row.refused(path);
    }
    for (int bin = path.bins().first(); bin <= path.bins().last(); bin++) {
      double distance = airPath + beam.range(bin);
      workspace.corrected[bin] = samples[bin] * (distance * distance);
    }
    OceanProfile profile = new OceanProfile(parameters, beam, path, airPath, workspace);
    OceanProfile.Result result = profile.checked(() -> solve(profile, extinction));
    for (String doubt :
        Plausibility.doubts(extinction, samples, path.bins(), parameters.absorption())) {
      result = result.doubting(doubt);
    }
    return new Row(path, result);
  }

  private OceanProfile.Result solve(OceanProfile profile, double[] extinction) {
    if (parameters.spreading() == 0) {
      return profile.plain(extinction);
    }
    return parameters
        .model()
        .map(model -> profile.modelled(alongBeam(model), modelExtinction, extinction))
        .orElseGet(() -> profile.selfConsistent(extinction));
  }

  private ScatteringModel alongBeam(ScatteringModel model) {
    return length -> model.at(length * refraction.cosineInWater());
  }
}
