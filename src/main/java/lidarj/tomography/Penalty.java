package lidarj.tomography;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import lidarj.core.Grid;

/**
 * The penalty on the size and roughness of a departure relative to the prior, as a matrix R and its
 * inverse.
 *
 * <p>R is (1 - L² d²/dx²)(1 - L² d²/dz²) for a correlation length L. Each factor is tridiagonal, so
 * both R and its inverse take a few operations for each cell.
 */
final class Penalty {
  /** Where the prior is nearly zero, departures count against this share of its mean instead. */
  private static final double SMALLEST_SCALE = 0.1;

  private final Grid grid;
  private final double length;
  private final double[] scale;
  private final double[] inverseScale;
  private final Axis alongX;
  private final Axis alongZ;

  private Penalty(Grid grid, double length, double[] scale) {
    this.grid = grid;
    this.length = length;
    this.scale = scale;
    inverseScale = DoubleStream.of(scale).map(value -> 1 / value).toArray();
    alongX = new Axis(grid.columns(), 1, length / grid.cellWidth());
    alongZ = new Axis(grid.rows(), grid.columns(), length / grid.cellHeight());
  }

  static Penalty of(Grid grid, double[] prior, double length) {
    double mean = DoubleStream.of(prior).average().orElseThrow();
    // The weight adapts to any overall scale, so 1 serves for a prior of zero.
    double floor = mean > 0 ? SMALLEST_SCALE * mean : 1;
    return new Penalty(
        grid, length, DoubleStream.of(prior).map(value -> Math.max(floor, value)).toArray());
  }

  /** The same with a multiple of the correlation length. */
  Penalty withLengthTimes(double factor) {
    return new Penalty(grid, factor * length, scale);
  }

  /** Sets the result to R times the field. */
  void apply(double[] field, double[] result) {
    Vectors.multiply(field, inverseScale, result);
    alongX.roughen(result);
    alongZ.roughen(result);
    Vectors.multiply(result, inverseScale, result);
  }

  /** Sets the result to the inverse of R times the field, which smooths it. */
  void solve(double[] field, double[] result) {
    Vectors.multiply(field, scale, result);
    alongX.smooth(result);
    alongZ.smooth(result);
    Vectors.multiply(result, scale, result);
  }

  /**
   * One tridiagonal factor with free ends, as U' D U with U unit bidiagonal. Neighbours lie a
   * stride apart, and the sweeps visit memory in order along either axis.
   */
  private static final class Axis {
    private final int stride;
    private final double[] pivots;
    private final double[] ratios;

    Axis(int count, int stride, double lengthInCells) {
      this.stride = stride;
      double coupling = lengthInCells * lengthInCells;
      pivots = new double[count * stride];
      ratios = new double[count * stride];
      double inherited = 0;
      for (int i = 0; i < count; i++) {
        double toNext = i < count - 1 ? coupling : 0;
        double pivot = 1 + inherited + toNext;
        Arrays.fill(pivots, i * stride, (i + 1) * stride, pivot);
        Arrays.fill(ratios, i * stride, (i + 1) * stride, toNext / pivot);
        inherited = toNext * (1 + inherited) / pivot;
      }
    }

    void roughen(double[] field) {
      int linked = pivots.length - stride;
      for (int start = 0; start < field.length; start += pivots.length) {
        for (int i = 0; i < linked; i++) {
          field[start + i] -= ratios[i] * field[start + i + stride];
        }
        for (int i = 0; i < pivots.length; i++) {
          field[start + i] *= pivots[i];
        }
        for (int i = linked - 1; i >= 0; i--) {
          field[start + i + stride] -= ratios[i] * field[start + i];
        }
      }
    }

    void smooth(double[] field) {
      int linked = pivots.length - stride;
      for (int start = 0; start < field.length; start += pivots.length) {
        for (int i = 0; i < linked; i++) {
          field[start + i + stride] += ratios[i] * field[start + i];
        }
        for (int i = 0; i < pivots.length; i++) {
          field[start + i] /= pivots[i];
        }
        for (int i = linked - 1; i >= 0; i--) {
          field[start + i] += ratios[i] * field[start + i + stride];
        }
      }
    }
  }
}
