package lidarj.tomography;

import java.util.Arrays;

/**
 * The simultaneous iterative reconstruction technique. Each ray asks for the smallest change that
 * would explain it, and each cell takes the mean of what its rays ask for.
 */
final class Sirt implements Solver {
  /** The paper's number of iterations. */
  static final int USUAL_ITERATIONS = 9;

  private final Frame frame;
  private final double[] departure;
  private final double[] correction;
  private final double[] residual;
  private final double[] inverseSquares;

  Sirt(Frame frame) {
    this.frame = frame;
    departure = new double[frame.matrix().cells()];
    correction = new double[departure.length];
    residual = frame.excess().clone();
    // A ray that only clips a corner of the grid would turn its noise into any absorption at all.
    double halfACell = Math.min(frame.grid().cellWidth(), frame.grid().cellHeight()) / 2;
    inverseSquares = new double[residual.length];
    Arrays.setAll(
        inverseSquares,
        ray -> 1 / Math.max(halfACell * halfACell, frame.matrix().path(ray).sumOfSquares()));
  }

  @Override
  public void step() {
    Vectors.multiply(residual, inverseSquares, residual);
    frame.matrix().backProject(residual, correction);
    float[] coverage = frame.coverage();
    for (int cell = 0; cell < departure.length; cell++) {
      if (coverage[cell] > 0) {
        departure[cell] = frame.clip(cell, departure[cell] + correction[cell] / coverage[cell]);
      }
    }
    frame.residual(departure, residual);
  }

  @Override
  public double[] departure() {
    return departure;
  }

  @Override
  public double misfit() {
    return Vectors.rms(residual);
  }

  @Override
  public boolean hasConverged() {
    return false;
  }
}
