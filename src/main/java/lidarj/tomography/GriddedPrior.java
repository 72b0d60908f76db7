package lidarj.tomography;

import java.util.Arrays;
import lidarj.core.Grid;

/** The prior as the mean of each layer of a grid, and as it is above and below the grid. */
final class GriddedPrior {
  private final Prior prior;
  private final Grid grid;
  private final double[] layers;

  /** The vertical optical depth from the ground to the bottom of each layer. */
  private final double[] depthBelow;

  /** Each layer's mean minus that of the line through the prior's levels. */
  private final double[] offsets;

  GriddedPrior(Prior prior, Grid grid) {
    this.prior = prior;
    this.grid = grid;
    layers = new double[grid.rows()];
    depthBelow = new double[grid.rows()];
    offsets = new double[grid.rows()];
    double depth = prior.integral(0, grid.heightFrom());
    for (int layer = 0; layer < layers.length; layer++) {
      layers[layer] = prior.mean(bottom(layer), bottom(layer + 1));
      offsets[layer] =
          layers[layer] - prior.integral(bottom(layer), bottom(layer + 1)) / grid.cellHeight();
      depthBelow[layer] = depth;
      depth += layers[layer] * grid.cellHeight();
    }
  }

  /** The prior in each cell. */
  double[] cells() {
    double[] cells = new double[grid.cells()];
    for (int layer = 0; layer < layers.length; layer++) {
      int start = grid.index(0, layer);
      Arrays.fill(cells, start, start + grid.columns(), layers[layer]);
    }
    return cells;
  }

  /** What a ray that reaches the grid would measure if the prior held, in the grid and outside. */
  double opticalDepth(Ray ray) {
    double top = Math.min(ray.height(), grid.heightTo());
    int layer = Math.min(layers.length - 1, (int) ((top - grid.heightFrom()) / grid.cellHeight()));
    // An aircraft inside a layer sees only its lower part, where the prior is not the layer's mean.
    double vertical =
        depthBelow[layer]
            + prior.integral(bottom(layer), ray.height())
            + offsets[layer] * (top - bottom(layer));
    return vertical * ray.secant();
  }

  private double bottom(int layer) {
    return grid.heightFrom() + layer * grid.cellHeight();
  }
}
