package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import lidarj.core.Grid;
import lidarj.core.util.Progress;

/** One frame's equations: the matrix times the departure from the prior gives the excess depths. */
final class Frame {
  private final Grid grid;
  private final Bound bound;
  private final double[] prior;
  private final RayMatrix matrix;
  private final float[] coverage;
  private final double[] excess;

  /** Leaves out the rays that are not usable or miss the grid. */
  Frame(List<Ray> rays, GriddedPrior prior, Grid grid, Bound bound) {
    this.grid = grid;
    this.bound = bound;
    this.prior = prior.cells();
    RayPath.Tracer tracer = new RayPath.Tracer(grid);
    List<RayPath> paths = new ArrayList<>();
    DoubleStream.Builder depths = DoubleStream.builder();
    for (Ray ray : rays.stream().filter(Ray::isUsable).toList()) {
      Progress.current().stopIfCancelled();
      RayPath path = tracer.trace(ray);
      if (path.size() > 0) {
        paths.add(path);
        depths.add(ray.opticalDepth() - prior.opticalDepth(ray));
      }
    }
    matrix = new RayMatrix(paths, grid.cells());
    coverage = matrix.coverage();
    excess = depths.build().toArray();
  }

  Grid grid() {
    return grid;
  }

  RayMatrix matrix() {
    return matrix;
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

  /** The nearest departure in a cell that the bound allows. */
  double clip(int cell, double departure) {
    return Math.max(bound.lowest(prior[cell]), Math.min(bound.highest(), departure));
  }

  /** Whether a cell lies on the bound and a move of this sign would cross it. */
  boolean blocks(int cell, double departure, double move) {
    return move > 0 ? departure >= bound.highest() : departure <= bound.lowest(prior[cell]);
  }

  /** Finds the part of each ray's excess that a departure leaves unexplained. */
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
