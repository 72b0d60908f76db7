package lidarj.inversion;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Status;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.ProfileSweep;
import lidarj.inversion.ocean.BeamSpreading;
import lidarj.inversion.ocean.EvenWater;
import lidarj.inversion.ocean.Relaxation;
import lidarj.inversion.ocean.WaterPath;

/** The inversion of one profile in water. Lengths run along the refracted beam. */
final class OceanProfile {
  /** The iteration has settled when no bin changes by this share of the mean extinction. */
  private static final double TOLERANCE = 1e-5;

  /** A long path is first solved in at most this many wide bins. */
  private static final int COARSE_BINS = 128;

  /** With fewer bins than this to a wide one, that would not pay. */
  private static final int MIN_POOL = 4;

  /** A boundary value is good enough if a better one would move the result by less than this. */
  private static final double NEGLIGIBLE = 0.02;

  /** One that leaves the result open by more than this share is doubtful. */
  private static final double TOLERABLE = 0.1;

  private static final String UNSURE =
      "the signal's slope leaves the deep end uncertain, so give boundary_extinction";
  private static final String NO_FALL =
      "the signal does not fall along the path: give boundary_extinction";
  private static final String NO_SLOPE =
      "the path is too short for a slope, or ends in noise: change from and to";

  private final Ocean.Parameters parameters;
  private final Geometry beam;
  private final Bins path;
  private final String status;
  private final IntToDoubleFunction noise;
  private final double airPath;
  private final double[] corrected;
  private final double[] weighted;
  private final Workspace workspace;
  private double boundary = Double.NaN;

  /** Whether the boundary value from the slope between the path's ends is to be improved. */
  private boolean improving;

  /**
   * How the inversion ended.
   *
   * @param outcome that of the last sweep, or the reason why there is no result
   * @param iterations the number of sweeps at full resolution
   * @param boundary the last sweep's boundary value in 1/m
   */
  record Result(Outcome outcome, int iterations, double boundary) {
    static Result refused(String reason, int iterations) {
      return new Result(Outcome.failed(reason), iterations, Double.NaN);
    }

    Result doubting(String reason) {
      Outcome doubted = new Outcome(outcome.opticalDepth(), Status.doubt(outcome.status(), reason));
      return new Result(doubted, iterations, boundary);
    }
  }

  /** The arrays that one thread uses for profile after profile. */
  static final class Workspace {
    /** For the caller to fill with the signal times (nH + r)². */
    final double[] corrected;

    /** For any use that ends before the next begins. */
    final double[] spare;

    private final double[] weighted;
    private final double[] assumed;
    private final double[] residual;
    private Workspace coarse;

    Workspace(int bins) {
      corrected = new double[bins];
      spare = new double[bins];
      weighted = new double[bins];
      assumed = new double[bins];
      residual = new double[bins];
    }

    private Workspace coarse() {
      coarse = coarse == null ? new Workspace(COARSE_BINS) : coarse;
      return coarse;
    }
  }

  /** Takes nH in m, and a workspace that holds the signal. */
  OceanProfile(
      Ocean.Parameters parameters,
      Geometry beam,
      WaterPath water,
      double airPath,
      Workspace workspace) {
    this.parameters = parameters;
    this.beam = beam;
    this.path = water.bins();
    this.status = water.status();
    this.noise = water.noise();
    this.airPath = airPath;
    this.workspace = workspace;
    this.corrected = workspace.corrected;
    // NaN off the path, so that no excluded sample helps to bridge a missing one.
    this.weighted = workspace.weighted;
    Arrays.fill(weighted, Double.NaN);
  }

  /**
   * Runs one of the three inversions, and checks an estimated boundary value against the most even
   * water. Where that matters and the user left the end open, it runs again from there.
   */
  Result checked(Supplier<Result> inversion) {
    Result first = inversion.get();
    if (!Status.isOk(first.outcome().status()) || !Double.isNaN(parameters.boundaryExtinction())) {
      return first;
    }
    EvenWater.Estimate better = improved();
    if (!(better.shift() > NEGLIGIBLE) || parameters.path().hasTo()) {
      return Math.max(better.shift(), better.error()) > TOLERABLE ? first.doubting(UNSURE) : first;
    }
    improving = true;
    Result second = inversion.get();
    if (Status.isOk(second.outcome().status())) {
      return improved().error() > TOLERABLE ? second.doubting(UNSURE) : second;
    }
    improving = false;
    return inversion.get().doubting(UNSURE);
  }

  /** Sweeps once and ignores the spreading. */
  Result plain(double[] extinction) {
    System.arraycopy(corrected, path.first(), weighted, path.first(), path.count());
    return new Result(sweep(extinction), 1, boundary);
  }

  /** Sweeps once, with the spreading in water whose extinction a model gives for each bin. */
  Result modelled(ScatteringModel alongBeam, double[] assumed, double[] extinction) {
    BeamSpreading spreading = new BeamSpreading(parameters.spreading(), airPath);
    double top = top();
    int steps = (int) Math.ceil(top / beam.binWidth());
    for (int step = 0; step < steps; step++) {
      spreading.advance(top / steps, alongBeam.at((step + 0.5) * top / steps));
    }
    weigh(spreading, assumed);
    return new Result(sweep(extinction), 1, boundary);
  }

  /** Sweeps until it retrieves what it assumed, from water that does not scatter or a sketch. */
  Result selfConsistent(double[] extinction) {
    // A second run starts from what the first retrieved.
    if (improving || sketch(workspace.assumed)) {
      Result result = iterate(workspace.assumed, extinction);
      if (Status.isOk(result.outcome().status())) {
        return result;
      }
    }
    return iterateFromClear(extinction);
  }

  private Result iterateFromClear(double[] extinction) {
    Arrays.fill(workspace.assumed, parameters.absorption());
    return iterate(workspace.assumed, extinction);
  }

  /**
   * Solves a long path in wide bins, and tells whether that gave a first guess. The spreading is a
   * triple integral of the scattering, so it hardly needs the detail.
   */
  private boolean sketch(double[] guess) {
    int pool = (path.count() - 1) / COARSE_BINS + 1;
    if (pool < MIN_POOL) {
      return false;
    }
    Bins wide = new Bins(0, path.count() / pool - 1);
    Workspace coarse = workspace.coarse();
    for (int bin = 0, first = path.first(); bin <= wide.last(); bin++, first += pool) {
      coarse.corrected[bin] = new Bins(first, first + pool - 1).sum(corrected);
    }
    double width = pool * beam.binWidth();
    Geometry grid = beam.withBins(beam.edges(path).from() + width / 2, width, COARSE_BINS);
    Result result =
        new OceanProfile(parameters, grid, WaterPath.of(wide, Status.OK), airPath, coarse)
            .iterateFromClear(workspace.spare);
    for (int bin = 0, first = path.first(); first <= path.last(); bin++, first += pool) {
      int end = Math.min(first + pool, path.last() + 1);
      Arrays.fill(guess, first, end, coarse.assumed[Math.min(bin, wide.last())]);
    }
    return Status.isOk(result.outcome().status());
  }

  private Result iterate(double[] assumed, double[] extinction) {
    Relaxation relaxation = new Relaxation(path, workspace.residual);
    for (int iteration = 1; iteration <= parameters.maxIterations(); iteration++) {
      BeamSpreading spreading = new BeamSpreading(parameters.spreading(), airPath);
      // Nothing is known of the water above the path, so it is taken to be like the first bin's.
      spreading.advance(top(), assumed[path.first()] - parameters.absorption());
      weigh(spreading, assumed);
      Outcome outcome = sweep(extinction);
      if (Status.isOk(outcome.status())) {
        double mean = Math.abs(outcome.opticalDepth()) / (path.count() * beam.binWidth());
        if (relaxation.approach(assumed, bridged(extinction)) <= TOLERANCE * mean) {
          return new Result(outcome, iteration, boundary);
        }
      } else if (!relaxation.retreat(assumed)) {
        Arrays.fill(extinction, Double.NaN);
        return Result.refused(outcome.status(), iteration);
      }
    }
    Arrays.fill(extinction, Double.NaN);
    return Result.refused(
        "did not converge: check spreading, height and absorption, or raise max_iterations",
        parameters.maxIterations());
  }

  /** A copy without gaps. */
  private double[] bridged(double[] extinction) {
    ProfileSweep.bridgeInto(extinction, path, workspace.spare);
    return workspace.spare;
  }

  private double top() {
    return Math.max(0, beam.edges(path).from());
  }

  private void weigh(BeamSpreading spreading, double[] assumed) {
    for (int bin = path.first(); bin <= path.last(); bin++) {
      // Only a bin that straddles the surface has less water than its width.
      double width = beam.range(bin) + beam.binWidth() / 2 - spreading.path();
      double scattering = assumed[bin] - parameters.absorption();
      weighted[bin] = corrected[bin] * spreading.overBin(width, scattering, assumed[bin]);
      spreading.advance(width, scattering);
    }
  }

  private Outcome sweep(double[] extinction) {
    boolean estimated = Double.isNaN(parameters.boundaryExtinction());
    int endBins = estimated ? Course.estimatedAnchorBins(path) : 1;
    double value = estimated ? estimate(endBins) : parameters.boundaryExtinction();
    boundary = value > 0 && Double.isFinite(value) ? value : Double.NaN;
    Course course =
        boundary > 0
            ? new Course(path, endBins, endBins * beam.binWidth() * value, status)
            : Course.refused(Double.isFinite(value) ? NO_FALL : NO_SLOPE);
    return ProfileSweep.run(weighted, beam, parameters.k(), course, extinction);
  }

  private double estimate(int endBins) {
    return improving
        ? improved().opticalDepth() / (endBins * beam.binWidth())
        : slopeBetweenEnds(endBins);
  }

  private EvenWater.Estimate improved() {
    int endBins = Course.estimatedAnchorBins(path);
    double opticalDepth = endBins * beam.binWidth() * slopeBetweenEnds(endBins);
    return new EvenWater(weighted, noise, path, endBins, parameters.k(), workspace.spare)
        .improve(opticalDepth);
  }

  /** The paper's equation 22, between the means of the path's two ends. */
  private double slopeBetweenEnds(int endBins) {
    double[] values = weighted;
    if (!Double.isFinite(path.nearest(endBins).sum(values) + path.farthest(endBins).sum(values))) {
      values = workspace.spare;
      System.arraycopy(weighted, 0, values, 0, weighted.length);
      ProfileSweep.bridge(values, path);
    }
    double fall = path.nearest(endBins).sum(values) / path.farthest(endBins).sum(values);
    return Math.log(fall) / (2 * (path.count() - endBins) * beam.binWidth());
  }
}
