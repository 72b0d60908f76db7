package lidarj.tomography;

import java.util.Arrays;
import lidarj.core.Grid;
import lidarj.core.util.Progress;

/**
 * How far each cell rests on the rays: the share of its variance under the penalty alone that the
 * rays remove. It takes the inverse of a full matrix, so a fine grid is judged in blocks of cells.
 */
final class DataShare {
  private static final int MAX_BLOCKS = 600;

  private DataShare() {}

  /** From 0 where a cell has only the prior, to 1 where the rays alone fix it. */
  static float[] of(Frame frame, Prior prior, double correlationLength, double weight) {
    Grid grid = frame.grid();
    Grid blocks = blocks(grid);
    Penalty penalty =
        Penalty.of(blocks, new GriddedPrior(prior, blocks).cells(), correlationLength);
    // The penalty is a sum over cells, so fewer cells need more weight each.
    double[] shares = shares(frame, blocks, penalty, weight * grid.cells() / blocks.cells());
    float[] pixels = new float[grid.cells()];
    for (int layer = 0; layer < grid.rows(); layer++) {
      int blockLayer = (int) ((layer + 0.5) * blocks.rows() / grid.rows());
      for (int column = 0; column < grid.columns(); column++) {
        int cell = grid.index(column, layer);
        int block =
            blocks.index((int) ((column + 0.5) * blocks.columns() / grid.columns()), blockLayer);
        pixels[cell] = frame.coverage()[cell] > 0 ? (float) shares[block] : 0;
      }
    }
    return pixels;
  }

  private static Grid blocks(Grid grid) {
    double shrink = Math.min(1, Math.sqrt((double) MAX_BLOCKS / grid.cells()));
    int rows = (int) Math.min(MAX_BLOCKS, Math.max(1, Math.round(shrink * grid.rows())));
    int columns = Math.min(grid.columns(), MAX_BLOCKS / rows);
    return new Grid(grid.xFrom(), grid.xTo(), grid.heightFrom(), grid.heightTo(), columns, rows);
  }

  private static double[] shares(Frame frame, Grid blocks, Penalty penalty, double weight) {
    int count = blocks.cells();
    double[][] precision = new double[count][count];
    double[] before = new double[count];
    double[] unit = new double[count];
    double[] smoothed = new double[count];
    for (int block = 0; block < count; block++) {
      unit[block] = 1;
      penalty.apply(unit, precision[block]);
      Vectors.scale(precision[block], weight);
      penalty.solve(unit, smoothed);
      before[block] = smoothed[block] / weight;
      unit[block] = 0;
    }
    RayPath.Tracer tracer = new RayPath.Tracer(blocks);
    frame.rays().forEach(ray -> tracer.trace(ray).addProducts(precision));
    double[] after = inverseDiagonal(precision);
    Arrays.setAll(after, block -> Math.max(0, 1 - after[block] / before[block]));
    return after;
  }

  /**
   * By Gauss's elimination of a symmetric matrix, in place. Left of the diagonal grows the inverse
   * of the lower triangular factor.
   */
  private static double[] inverseDiagonal(double[][] matrix) {
    double[] diagonal = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      Progress.current().stopIfCancelled();
      double[] row = matrix[i];
      double pivot = row[i];
      row[i] = 1;
      for (int j = 0; j <= i; j++) {
        diagonal[j] += row[j] * row[j] / pivot;
      }
      for (int below = i + 1; below < matrix.length; below++) {
        double factor = -row[below] / pivot;
        matrix[below][i] = 0;
        Vectors.add(matrix[below], factor, row, 0, i + 1);
        Vectors.add(matrix[below], factor, row, below, row.length);
      }
    }
    return diagonal;
  }
}
