package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.Tomogram;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/**
 * A vertical cross-section of differential absorption from the ground returns of an airborne DIAL.
 * After Aksenov, Banakh, Efimova and Tikhomirova, "Reconstruction of two-dimensional fields of
 * atmospheric parameters from a lidar return from the Earth's surface", 1991.
 *
 * <p>Every ray crosses every layer, so no ray sees a change that depends on height alone and sums
 * to zero. That part of the result comes from the prior and the bound.
 *
 * <pre>{@code
 * Grid grid = new Grid(0, 15000, 10000, 60, 40);
 * Tomogram ozone = Tomography.reconstruct(rays, prior, Tomography.Parameters.of(grid)).absorption();
 * }</pre>
 */
public final class Tomography {
  /** The quantity of a reconstructed or simulated field. */
  static final String ABSORPTION = "differential absorption";

  static final String ABSORPTION_UNIT = "1/m";

  /** A prior for less of the heights than this is in other units, or meant for another flight. */
  private static final double LEAST_COVERED = 0.5;

  private static final double WELL_COVERED = 0.95;

  private Tomography() {}

  /** How the field is found. */
  public enum Method {
    /** Bounded least squares, with a penalty whose weight follows from the noise. */
    LEAST_SQUARES,
    /** The paper's simultaneous iterative reconstruction technique. */
    SIRT
  }

  /**
   * How the uncertainty is found: by reconstructing again from rays with fresh noise.
   *
   * @param draws how often, or 0 for no uncertainty
   * @param seed the same seed gives the same uncertainty
   * @param priorSpread the standard deviation of the prior in a layer, as a share of its value
   */
  public record Uncertainty(int draws, long seed, double priorSpread) {
    /** No draws. */
    public static final Uncertainty NONE = new Uncertainty(0, 1, 0);

    /** Checks the values. */
    public Uncertainty {
      Require.atLeast("uncertainty", draws, 0);
      Require.between("prior_spread", priorSpread, 0, 1);
    }
  }

  /**
   * The settings of a tomography.
   *
   * @param grid the cells to reconstruct
   * @param method how
   * @param iterations how many, or 0 for 9 of SIRT and for least squares until it converges
   * @param bound what is known of the field
   * @param noise for least squares, the standard deviation of a ray's optical depth, or NaN to
   *     estimate it
   * @param correlationLength for least squares, the distance in m over which a departure from the
   *     prior is expected to be alike, or NaN for a quarter of the grid's height
   * @param keepIterations whether every iteration becomes a slice
   * @param keepAllRays whether least squares also uses the rays that the others contradict
   * @param uncertainty whether and how to find one
   */
  public record Parameters(
      Grid grid,
      Method method,
      int iterations,
      Bound bound,
      double noise,
      double correlationLength,
      boolean keepIterations,
      boolean keepAllRays,
      Uncertainty uncertainty) {
    /** Checks the values. */
    public Parameters {
      Require.atLeast("iterations", iterations, 0);
      Require.that(
          !(noise < 0) && !Double.isInfinite(noise), "noise", "a number of at least 0", noise);
      Require.positiveIfGiven("correlation_length", correlationLength);
    }

    /** Sets contradicted rays aside, and finds no uncertainty. */
    public Parameters(
        Grid grid,
        Method method,
        int iterations,
        Bound bound,
        double noise,
        double correlationLength,
        boolean keepIterations) {
      this(
          grid,
          method,
          iterations,
          bound,
          noise,
          correlationLength,
          keepIterations,
          false,
          Uncertainty.NONE);
    }

    /** Non-negative least squares with estimated noise. */
    public static Parameters of(Grid grid) {
      return new Parameters(
          grid, Method.LEAST_SQUARES, 0, Bound.NON_NEGATIVE, Double.NaN, Double.NaN, false);
    }

    /** A copy with another method and number of iterations. */
    public Parameters withMethod(Method newMethod, int newIterations) {
      return new Parameters(
          grid,
          newMethod,
          newIterations,
          bound,
          noise,
          correlationLength,
          keepIterations,
          keepAllRays,
          uncertainty);
    }

    /** A copy with another bound. */
    public Parameters withBound(Bound newBound) {
      return new Parameters(
          grid,
          method,
          iterations,
          newBound,
          noise,
          correlationLength,
          keepIterations,
          keepAllRays,
          uncertainty);
    }

    /** A copy that finds an uncertainty. */
    public Parameters withUncertainty(Uncertainty newUncertainty) {
      return new Parameters(
          grid,
          method,
          iterations,
          bound,
          noise,
          correlationLength,
          keepIterations,
          keepAllRays,
          newUncertainty);
    }

    /** A copy with a given noise. */
    public Parameters withNoise(double newNoise) {
      return new Parameters(
          grid,
          method,
          iterations,
          bound,
          newNoise,
          correlationLength,
          keepIterations,
          keepAllRays,
          uncertainty);
    }
  }

  /**
   * Reconstructs each frame on its own. Rays that are not usable are left out and counted, and
   * least squares sets aside those that the others contradict. Cells that no ray crosses keep the
   * prior, as does all that lies outside the grid.
   *
   * @throws LidarException if no usable ray crosses the grid
   */
  public static Reconstruction reconstruct(List<Ray> rays, Prior prior, Parameters parameters) {
    Grid grid = parameters.grid();
    Flights.Extent extent = Flights.Extent.of(rays);
    checkHeights(prior, extent.top());
    checkEnergies(rays);
    List<Ray> flight = List.copyOf(rays);
    Map<Integer, List<Integer>> frames =
        IntStream.range(0, flight.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> flight.get(i).frame(), TreeMap::new, Collectors.toList()));
    SplittableRandom random = new SplittableRandom(parameters.uncertainty().seed());
    List<FrameRun.Result> results = new ArrayList<>();
    for (List<Integer> frame : frames.values()) {
      results.add(
          new FrameRun(flight, frame, prior, parameters)
              .run(random.split(), Stage.WHOLE.part(results.size(), frames.size())));
    }
    if (results.stream().allMatch(result -> result.fit().rays() == 0)) {
      throw new LidarException(
          "No ray crosses the grid from 'x_from' "
              + Numbers.brief(grid.xFrom())
              + " to 'x_to' "
              + Numbers.brief(grid.xTo())
              + " m, below 'height_to' "
              + Numbers.brief(grid.heightTo())
              + " m. "
              + extent);
    }
    return assemble(results, parameters);
  }

  private static Reconstruction assemble(List<FrameRun.Result> results, Parameters parameters) {
    Grid grid = parameters.grid();
    Tomogram dataShare =
        new Tomogram(
            grid, "data share", "1", results.stream().map(FrameRun.Result::dataShare).toList());
    Tomogram uncertainty =
        new Tomogram(
            grid,
            ABSORPTION + " uncertainty",
            ABSORPTION_UNIT,
            results.stream().map(FrameRun.Result::uncertainty).toList());
    return new Reconstruction(
        new Tomogram(
            grid,
            ABSORPTION,
            ABSORPTION_UNIT,
            results.stream().flatMap(result -> result.fields().stream()).toList()),
        new Tomogram(
            grid, "ray coverage", "1", results.stream().map(FrameRun.Result::coverage).toList()),
        results.stream().map(FrameRun.Result::fit).toList(),
        parameters.method() == Method.LEAST_SQUARES ? Optional.of(dataShare) : Optional.empty(),
        parameters.uncertainty().draws() > 0 ? Optional.of(uncertainty) : Optional.empty());
  }

  private static void checkHeights(Prior prior, double top) {
    double share = prior.shareCovered(top);
    String finding =
        "The 'prior' has heights from "
            + Numbers.brief(prior.levels().get(0).height())
            + " to "
            + Numbers.brief(prior.levels().get(prior.levels().size() - 1).height())
            + " m, but the rays run from "
            + Numbers.brief(top)
            + " m to the ground. ";
    if (share < LEAST_COVERED) {
      throw new LidarException(finding + "Give it for the whole way, in m above the ground.");
    }
    if (share < WELL_COVERED) {
      Progress.current().note(finding + "It is taken as constant beyond its ends.");
    }
  }

  private static void checkEnergies(List<Ray> rays) {
    List<Ray> usable = Flights.usable(rays);
    if (usable.size() < rays.size()) {
      Progress.current()
          .note(
              "Left out "
                  + (rays.size() - usable.size())
                  + " of "
                  + rays.size()
                  + " rays, for a missing value or an energy that is not above 0.");
    }
    if (2 * usable.stream().filter(ray -> ray.opticalDepth() < 0).count() > usable.size()) {
      Progress.current()
          .note(
              "Most rays have a negative optical depth. Check that energy_on and energy_off are not swapped.");
    }
  }
}
