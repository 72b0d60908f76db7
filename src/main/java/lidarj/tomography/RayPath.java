package lidarj.tomography;

import java.util.Arrays;
import lidarj.core.Grid;

/** The cells that a ray crosses, with its exact length in each: one row of a sparse matrix. */
final class RayPath {
  private final int[] cells;
  private final float[] lengths;

  private RayPath(int[] cells, float[] lengths) {
    this.cells = cells;
    this.lengths = lengths;
  }

  /** The number of cells crossed. */
  int size() {
    return cells.length;
  }

  /** The integral of a field along the ray. */
  double integrate(double[] field) {
    double sum = 0;
    for (int k = 0; k < cells.length; k++) {
      sum += lengths[k] * field[cells[k]];
    }
    return sum;
  }

  /** Adds a value times the ray's length to each cell. */
  void spread(double value, double[] field) {
    for (int k = 0; k < cells.length; k++) {
      field[cells[k]] += lengths[k] * value;
    }
  }

  /** Finds the integrals of two fields whose values alternate. */
  void integratePair(double[] fields, double[] depths) {
    double first = 0;
    double second = 0;
    for (int k = 0; k < cells.length; k++) {
      double length = lengths[k];
      first += length * fields[2 * cells[k]];
      second += length * fields[2 * cells[k] + 1];
    }
    depths[0] = first;
    depths[1] = second;
  }

  /** Spreads two values over two fields whose values alternate. */
  void spreadPair(double first, double second, double[] fields) {
    for (int k = 0; k < cells.length; k++) {
      double length = lengths[k];
      int at = 2 * cells[k];
      fields[at] += length * first;
      fields[at + 1] += length * second;
    }
  }

  /** Adds the product of the lengths in each pair of cells to a full matrix. */
  void addProducts(double[][] matrix) {
    for (int k = 0; k < cells.length; k++) {
      spread(lengths[k], matrix[cells[k]]);
    }
  }

  /** Adds one to each cell crossed. */
  void count(float[] coverage) {
    for (int cell : cells) {
      coverage[cell]++;
    }
  }

  double sumOfSquares() {
    double sum = 0;
    for (double length : lengths) {
      sum += length * length;
    }
    return sum;
  }

  /**
   * Follows rays through a grid, layer by layer. It reuses its buffers, so it serves one thread.
   */
  static final class Tracer {
    /** A piece shorter than this share of a cell comes from rounding at a corner. */
    private static final double SLIVER = 1e-6;

    private final Grid grid;
    private final double shortest;
    private final int[] cells;
    private final float[] lengths;
    private int size;

    Tracer(Grid grid) {
      this.grid = grid;
      shortest = SLIVER * Math.min(grid.cellWidth(), grid.cellHeight());
      cells = new int[grid.columns() + 2 * grid.rows()];
      lengths = new float[cells.length];
    }

    RayPath trace(Ray ray) {
      size = 0;
      double start = (ray.x() - grid.xFrom()) / grid.cellWidth();
      double columnsPerMetre = ray.slope() / grid.cellWidth();
      double secant = ray.secant();
      for (int layer = grid.rows() - 1; layer >= 0; layer--) {
        double bottom = grid.heightFrom() + layer * grid.cellHeight();
        double top = Math.min(ray.height(), bottom + grid.cellHeight());
        if (top > bottom) {
          double entry = start + (ray.height() - top) * columnsPerMetre;
          double exit = start + (ray.height() - bottom) * columnsPerMetre;
          cross(layer, Math.min(entry, exit), Math.max(entry, exit), (top - bottom) * secant);
        }
      }
      return new RayPath(Arrays.copyOf(cells, size), Arrays.copyOf(lengths, size));
    }

    /** Shares a layer's length among the columns from left to right, which count in cells. */
    private void cross(int layer, double left, double right, double length) {
      if (right < 0 || left > grid.columns()) {
        return;
      }
      int last = (int) Math.min(grid.columns() - 1, right);
      if (right - left < SLIVER) {
        add(grid.index(last, layer), length);
        return;
      }
      for (int column = (int) Math.max(0, left); column <= last; column++) {
        double overlap = Math.min(right, column + 1) - Math.max(left, column);
        add(grid.index(column, layer), length * overlap / (right - left));
      }
    }

    private void add(int cell, double length) {
      if (length > shortest) {
        cells[size] = cell;
        lengths[size++] = (float) length;
      }
    }
  }
}
