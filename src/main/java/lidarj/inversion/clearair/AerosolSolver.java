package lidarj.inversion.clearair;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Status;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.Outcome;
import lidarj.core.util.Numbers;
import lidarj.core.util.Reading;
import lidarj.scene.Cloud;
import lidarj.scene.Columns;
import lidarj.scene.Scene;

/** Solves profiles from their boundaries, and judges each solution. Each thread needs its own. */
public final class AerosolSolver {
  /** In sr. Clouds have no more than this, so a larger lidar ratio was not meant for one. */
  public static final double MOST_OF_CLOUD = 35;

  /** Beyond this optical depth an error of the calibration grows nearly threefold. */
  private static final double STABLE_DEPTH = 0.5;

  /** The lidar ratios in sr among which one is sought that gives a known optical depth. */
  private static final double LEAST_RATIO = 5;

  private static final double MOST_RATIO = 200;

  private static final int MAX_STEPS = 30;
  private static final double DEPTH_TOLERANCE = 1e-5;

  /** A cloud's transmittance is used if it is known to this share. */
  private static final double CLOUD_ERROR = 0.05;

  private final Scene scene;
  private final Columns columns;
  private final Geometry geometry;
  private final TwoComponent equation;
  private final double[] correction;
  private final double residue;
  private final boolean calibrated;

  /**
   * Prepares for the profiles of a signal.
   *
   * @param residue the particle backscatter that remains in clear air, in 1/(m sr)
   */
  public AerosolSolver(
      LidarImage signal, ClearAir air, Scene scene, Columns columns, double residue) {
    this.scene = scene;
    this.columns = columns;
    this.geometry = signal.geometry();
    this.equation = new TwoComponent(geometry, air);
    this.correction = Signals.rangeCorrection(signal);
    this.residue = residue;
    this.calibrated = signal.quantity() == Quantity.ATTENUATED_BACKSCATTER;
  }

  /** The lidar ratio of each bin in sr, for the caller to set before a solution. */
  public double[] lidarRatios() {
    return equation.lidarRatios;
  }

  /** Sets the lidar ratio of some bins. */
  public void setLidarRatio(Bins bins, double ratio) {
    bins.fill(equation.lidarRatios, ratio);
  }

  /** Range-corrects some samples in place, as the solutions take them. */
  public void correct(double[] samples, Bins bins) {
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      samples[bin] *= correction[bin];
    }
  }

  /**
   * The integral of a range-corrected signal over some bins, without the molecules' attenuation.
   */
  public double returned(double[] corrected, Bins bins) {
    return equation.meanRatio(corrected, bins) * equation.molecules(bins) * geometry.binWidth();
  }

  /** A boundary in a range that is given as clear, from the profile's own signal. */
  public Boundary given(int profile, double[] corrected, Bins path, Bins clearAir) {
    Reading level =
        new Reading(
            equation.meanRatio(corrected, clearAir), scene.level(profile, clearAir).error());
    return new Boundary(path, clearAir, level, List.of());
  }

  /** Fills the boundary's path in {@code extinction}. */
  public Solution solve(int profile, Boundary boundary, double[] corrected, double[] extinction) {
    Solution solution =
        boundary.isForward()
            ? forward(profile, boundary, corrected, extinction)
            : backward(profile, boundary, corrected, extinction);
    return solution.doubting(boundary.doubts()).doubting(scene.doubts(profile, solution.path()));
  }

  /**
   * Sets the lidar ratio that gives the column from the lidar to the clear air an optical depth.
   *
   * @return whether there is one
   */
  public boolean match(double depth, Boundary boundary, double[] corrected, double[] scratch) {
    Bins path = new Bins(boundary.path().first(), boundary.clearAir().first() - 1);
    return match(
        depth,
        boundary.path(),
        () -> {
          TwoComponent.End clear =
              equation.clear(
                  corrected, boundary.clearAir(), boundary.level().value(), residue, scratch);
          return equation.backward(corrected, path, clear.level(), scratch).depth()
              + clear.depth()
              + BelowOverlap.depth(geometry, path.first(), bin -> scratch[bin]);
        });
  }

  /**
   * The clear air beyond a profile's clouds, if the result is to go on through them. With the
   * aerosol's lidar ratio it ends below cirrus, which has a command of its own.
   */
  public static Bins beyondClouds(Scene scene, int profile, double lidarRatio) {
    List<Cloud> clouds = scene.cloudLayers(profile);
    boolean droplets = clouds.size() == 1 && clouds.get(0).kind() == Cloud.Kind.WATER;
    return droplets || lidarRatio <= MOST_OF_CLOUD
        ? scene.clearAirAboveCloud(profile).orElse(Bins.NONE)
        : Bins.NONE;
  }

  /**
   * Goes on through a thin cloud with clear air on both sides, and leaves any other profile as it
   * is. A lidar ratio that a cloud can have holds in it. Else its transmittance fixes its own.
   */
  public Solution throughCloud(
      int profile,
      Solution below,
      Boundary boundary,
      double lidarRatio,
      double[] corrected,
      double[] extinction) {
    Bins above = beyondClouds(scene, profile, lidarRatio);
    if (boundary.isForward() || !below.isOk() || above.first() <= below.path().last()) {
      return endingBelowCloud(profile, below);
    }
    Reading level = scene.level(profile, above);
    Bins cloud = new Bins(below.path().last() + 1, above.first() - 1);
    DoubleSupplier solve =
        () -> equation.backward(corrected, cloud, level.value(), extinction).depth();
    boolean fixed =
        lidarRatio <= MOST_OF_CLOUD
            || (level.relativeError() < CLOUD_ERROR
                && match(Math.log(boundary.level().value() / level.value()) / 2, cloud, solve));
    double depth = fixed ? solve.getAsDouble() : Double.NaN;
    if (Double.isNaN(depth)) {
      cloud.fill(extinction, Double.NaN);
      return endingBelowCloud(profile, below);
    }
    equation.clear(corrected, above, level.value(), 0, extinction);
    return below
        .through(above.last(), depth)
        .remarking("it goes on through a thin cloud")
        .doubting(scene.doubts(profile, cloud));
  }

  private Solution endingBelowCloud(int profile, Solution solution) {
    boolean above =
        scene.clouds(profile).stream().anyMatch(cloud -> cloud.first() > solution.path().last());
    return above && solution.isOk()
        ? solution.remarking("the result ends below a cloud")
        : solution;
  }

  /** The Illinois form of the false position, on the logarithm of the lidar ratio. */
  private boolean match(double depth, Bins bins, DoubleSupplier solve) {
    DoubleUnaryOperator miss =
        log -> {
          setLidarRatio(bins, Math.exp(log));
          return solve.getAsDouble() - depth;
        };
    double old = Math.log(LEAST_RATIO);
    double last = Math.log(MOST_RATIO);
    double oldMiss = miss.applyAsDouble(old);
    double lastMiss = miss.applyAsDouble(last);
    for (int i = 0; i < MAX_STEPS && oldMiss * lastMiss < 0; i++) {
      double next = last - lastMiss * (last - old) / (lastMiss - oldMiss);
      double nextMiss = miss.applyAsDouble(next);
      if (Math.abs(nextMiss) < DEPTH_TOLERANCE) {
        return true;
      }
      old = nextMiss * lastMiss < 0 ? last : old;
      oldMiss = nextMiss * lastMiss < 0 ? lastMiss : oldMiss / 2;
      last = next;
      lastMiss = nextMiss;
    }
    return false;
  }

  private Solution backward(int profile, Boundary boundary, double[] corrected, double[] result) {
    Bins clearAir = boundary.clearAir();
    Reading level = boundary.level();
    if (!(level.value() > 0)) {
      return Solution.failed("the signal at the boundary is not above zero");
    }
    Bins path = new Bins(boundary.path().first(), clearAir.first() - 1);
    TwoComponent.End clear = equation.clear(corrected, clearAir, level.value(), residue, result);
    TwoComponent.End end = equation.backward(corrected, path, clear.level(), result);
    if (Double.isNaN(end.level())) {
      clearAir.fill(result, Double.NaN);
      return Solution.failed(
          "diverged at "
              + Numbers.brief(geometry.range(end.path().first() - 1))
              + " m: negative signal outweighs the boundary value");
    }
    Bins rest = new Bins(clearAir.last() + 1, boundary.path().last());
    TwoComponent.End beyond =
        equation.forward(corrected, rest, level.value(), level.value(), result);
    double depth = end.depth() + clear.depth();
    return judged(
            new Bins(path.first(), clearAir.last()),
            depth,
            end.bridged() + clear.bridged() + beyond.bridged(),
            columns.checkBackward(profile, path, level))
        .through(beyond.path().last(), beyond.depth())
        .doubting(scene.doubts(profile, clearAir));
  }

  private Solution forward(int profile, Boundary boundary, double[] corrected, double[] result) {
    Bins path = boundary.path();
    Reading constant = boundary.level();
    // What lies before a path that starts late still dims the beam.
    Bins before = new Bins(calibrated ? scene.fullOverlapBin() : path.first(), path.first() - 1);
    int first = before.isEmpty() ? path.first() : before.first();
    double start = equation.levelAt(corrected, first, constant.value());
    double gain = equation.levelAt(corrected, first, constant.value() + constant.error()) / start;
    double level = equation.forward(corrected, before, start, constant.value(), result).level();
    before.fill(result, Double.NaN);
    TwoComponent.End end = equation.forward(corrected, path, level, constant.value(), result);
    String turbid =
        "too turbid for the calibration from "
            + Numbers.brief(geometry.range(end.path().last() + 1))
            + " m on";
    if (end.path().isEmpty()) {
      return Solution.failed(turbid);
    }
    Bins air = cloudless(profile, end.path());
    Solution solution =
        judged(
            end.path(),
            end.depth(),
            end.bridged(),
            columns.checkForward(profile, air, new Reading(level, level * (gain - 1))));
    double aerosol = finiteSum(result, air) * geometry.binWidth();
    solution =
        new Solution(
            solution.status(),
            end.path(),
            end.depth(),
            air.isEmpty() ? Double.NaN : aerosol,
            solution.error());
    boolean cutShort = end.path().last() < path.last();
    return (cutShort ? solution.remarking(turbid) : solution)
        .doubting(scene.calibrationDoubts(profile, end.path()))
        .doubting(
            aerosol + Math.log(constant.value() / level) / 2 > STABLE_DEPTH
                ? List.of(
                    "the air is too turbid for a calibration to be stable, so give a reference range or use Klett Inversion...")
                : List.of());
  }

  private Bins cloudless(int profile, Bins path) {
    List<Cloud> clouds = scene.cloudLayers(profile);
    return clouds.isEmpty() ? path : path.intersect(new Bins(0, clouds.get(0).bins().first() - 1));
  }

  private static double finiteSum(double[] values, Bins bins) {
    double sum = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      sum += Double.isNaN(values[bin]) ? 0 : values[bin];
    }
    return sum;
  }

  private static Solution judged(Bins path, double depth, int bridged, Columns.Check check) {
    String status = Outcome.finished(Status.OK, depth, bridged).status();
    return new Solution(status, path, depth, depth, check.error())
        .doubting(check.negative() ? List.of(Scene.NEGATIVE) : List.of());
  }
}
