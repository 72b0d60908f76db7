package lidarj.tomography;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.util.Progress;

/** One frame's equations: the matrix times the departure from the prior gives the excess depths. */
final class Frame {
  private final Grid grid;
  private final Bound bound;
  private final double[] prior;
  private final List<Equation> equations;
  private final RayMatrix matrix;
  private final float[] coverage;
  private final double[] excess;

  /**
   * A ray that crosses the grid.
   *
   * @param index its place among all rays of the flight, counting from 0
   * @param excess its optical depth beyond what the prior explains
   */
  record Equation(int index, Ray ray, RayPath path, double excess) {}

  private Frame(Grid grid, Bound bound, double[] prior, List<Equation> equations) {
    this.grid = grid;
    this.bound = bound;
    this.prior = prior;
    this.equations = equations;
    matrix = new RayMatrix(equations.stream().map(Equation::path).toList(), grid.cells());
    coverage = matrix.coverage();
    excess = equations.stream().mapToDouble(Equation::excess).toArray();
  }

  /** Takes some of a flight's rays, and leaves out those that are not usable or miss the grid. */
  static Frame of(List<Ray> flight, List<Integer> indices, Prior prior, Grid grid, Bound bound) {
    GriddedPrior gridded = new GriddedPrior(prior, grid);
    RayPath.Tracer tracer = new RayPath.Tracer(grid);
    List<Equation> equations = new ArrayList<>();
    for (int index : indices.stream().filter(i -> flight.get(i).isUsable()).toList()) {
      Progress.current().stopIfCancelled();
      Ray ray = flight.get(index);
      RayPath path = tracer.trace(ray);
      if (path.size() > 0) {
        equations.add(
            new Equation(index, ray, path, ray.opticalDepth() - gridded.opticalDepth(ray)));
      }
    }
    return new Frame(grid, bound, gridded.cells(), equations);
  }

  /** The same without some of its rays. */
  Frame without(BitSet rays) {
    if (rays.isEmpty()) {
      return this;
    }
    IntStream kept = IntStream.range(0, excess.length).filter(ray -> !rays.get(ray));
    return new Frame(grid, bound, prior, kept.mapToObj(equations::get).toList());
  }

  /** The same with another prior in the cells, and with fresh noise on each ray. */
  Frame redrawn(double[] newPrior, double noise, RandomGenerator random) {
    double[] shift = newPrior.clone();
    Vectors.add(shift, -1, prior);
    List<Equation> drawn = new ArrayList<>();
    for (Equation old : equations) {
      double depth = old.excess() - old.path().integrate(shift) + noise * random.nextGaussian();
      drawn.add(new Equation(old.index(), old.ray(), old.path(), depth));
    }
    return new Frame(grid, bound, newPrior, drawn);
  }

  Grid grid() {
    return grid;
  }

  RayMatrix matrix() {
    return matrix;
  }

  Equation equation(int ray) {
    return equations.get(ray);
  }

  List<Ray> rays() {
    return equations.stream().map(Equation::ray).toList();
  }

  float[] coverage() {
    return coverage;
  }

  double[] prior() {
    return prior;
  }

  /** Each ray's optical depth beyond what the prior explains. */
  double[] excess() {
    return excess;
  }

  /** The mean size of the rays' whole optical depths. */
  double meanDepth() {
    return rays().stream().mapToDouble(ray -> Math.abs(ray.opticalDepth())).average().orElse(0);
  }

  /** The nearest departure in a cell that the bound allows. */
  double clip(int cell, double departure) {
    return Math.max(bound.lowest(prior[cell]), Math.min(bound.highest(), departure));
  }

  /** Whether a departure obeys the bound in every cell. */
  boolean allows(double[] departure) {
    return IntStream.range(0, prior.length)
        .allMatch(cell -> clip(cell, departure[cell]) == departure[cell]);
  }

  /** Whether a cell lies on the bound and a move of this sign would cross it. */
  boolean blocks(int cell, double departure, double move) {
    return move > 0 ? departure >= bound.highest() : departure <= bound.lowest(prior[cell]);
  }

  /** The part of each ray's excess that a departure leaves unexplained. */
  double[] residual(double[] departure) {
    double[] residual = new double[excess.length];
    residual(departure, residual);
    return residual;
  }

  /** The same, into an array. */
  void residual(double[] departure, double[] residual) {
    matrix.project(departure, residual);
    for (int ray = 0; ray < residual.length; ray++) {
      residual[ray] = excess[ray] - residual[ray];
    }
  }

  /** The absorption for a departure. Cells that no ray crosses keep the prior. */
  float[] absorption(double[] departure) {
    float[] pixels = new float[prior.length];
    for (int cell = 0; cell < pixels.length; cell++) {
      pixels[cell] = (float) (coverage[cell] > 0 ? prior[cell] + departure[cell] : prior[cell]);
    }
    return pixels;
  }
}
