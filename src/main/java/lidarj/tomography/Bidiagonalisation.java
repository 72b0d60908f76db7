package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells, for every weight at once, how much of a set of optical depths the penalised fit would
 * leave unexplained.
 *
 * <p>With the ray matrix G, the penalty R and K = G R⁻¹ G', that share is d' (1 + K / weight)⁻¹ d /
 * d'd. Golub-Kahan steps reduce K to a small bidiagonal factor, whose continued fraction approaches
 * the share from above. No earlier vector is kept.
 */
final class Bidiagonalisation {
  /** A coefficient this far below the first is rounding: the steps have exhausted the matrix. */
  private static final double EXHAUSTED = 1e-10;

  private final RayMatrix matrix;
  private final Penalty penalty;
  private final double[] rayVector;
  private final double[] rayScratch;
  private final double[] cellVector;
  private final double[] cellScratch;
  private final List<Step> steps = new ArrayList<>();
  private boolean exhausted;

  private record Step(double diagonal, double below) {}

  /** Starts from depths that are not all zero. */
  Bidiagonalisation(RayMatrix matrix, Penalty penalty, double[] depths) {
    this.matrix = matrix;
    this.penalty = penalty;
    rayVector = depths.clone();
    Vectors.scale(rayVector, 1 / Math.sqrt(Vectors.dot(depths, depths)));
    rayScratch = new double[matrix.rays()];
    cellVector = new double[matrix.cells()];
    cellScratch = new double[matrix.cells()];
  }

  void step() {
    if (exhausted) {
      return;
    }
    matrix.backProject(rayVector, cellScratch);
    Vectors.scale(cellVector, steps.isEmpty() ? 0 : -steps.get(steps.size() - 1).below());
    Vectors.add(cellVector, 1, cellScratch);
    penalty.solve(cellVector, cellScratch);
    double diagonal = Math.sqrt(Vectors.dot(cellVector, cellScratch));
    double negligible = EXHAUSTED * (steps.isEmpty() ? diagonal : steps.get(0).diagonal());
    exhausted = !(diagonal > negligible);
    if (exhausted) {
      return;
    }
    Vectors.scale(cellVector, 1 / diagonal);
    matrix.project(cellScratch, rayScratch);
    Vectors.scale(rayVector, -diagonal);
    Vectors.add(rayVector, 1 / diagonal, rayScratch);
    double below = Math.sqrt(Vectors.dot(rayVector, rayVector));
    steps.add(new Step(diagonal, below));
    exhausted = !(below > negligible);
    Vectors.scale(rayVector, exhausted ? 0 : 1 / below);
  }

  /** The share that is left unexplained, from 0 to 1. */
  double unexplained(double weight) {
    double tail = weight;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      tail =
          weight + step.diagonal() * step.diagonal() * tail / (tail + step.below() * step.below());
    }
    return weight / tail;
  }

  /** The largest eigenvalue of K, to within a factor of two once a few steps are done. */
  double largestEigenvalue() {
    return steps.stream()
        .mapToDouble(s -> s.diagonal() * s.diagonal() + s.below() * s.below())
        .max()
        .orElse(0);
  }
}
