package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells, for every weight at once, how much of a set of optical depths the penalised fit would
 * leave unexplained, and finds the fields that the fit is made of.
 *
 * <p>With the ray matrix G, the penalty R and K = G R⁻¹ G', that share is d' (1 + K / weight)⁻¹ d /
 * d'd. Golub-Kahan steps reduce K to a small bidiagonal factor, whose continued fraction approaches
 * the share from above.
 */
final class Bidiagonalisation {
  /** A coefficient this far below the first is rounding: the steps have exhausted the matrix. */
  private static final double EXHAUSTED = 1e-10;

  private final RayMatrix matrix;
  private final Penalty penalty;
  private final double norm;
  private final RayMatrix.Trip trip;
  private final double[] cellVector;
  private final List<Step> steps = new ArrayList<>();
  private final List<float[]> keptFields = new ArrayList<>();
  private boolean exhausted;

  /** One column of the bidiagonal factor. */
  record Step(double diagonal, double below) {}

  Bidiagonalisation(RayMatrix matrix, Penalty penalty, double[] depths) {
    this.matrix = matrix;
    this.penalty = penalty;
    norm = Math.sqrt(Vectors.dot(depths, depths));
    exhausted = norm == 0;
    cellVector = new double[matrix.cells()];
    trip = matrix.new Trip(depths);
    matrix.backProject(depths, trip.backProjected);
    scaleRays(norm);
  }

  /** The root of the sum of the squared depths. */
  double norm() {
    return norm;
  }

  int size() {
    return steps.size();
  }

  Step step(int index) {
    return steps.get(index);
  }

  /** Takes a step here and in another on the same matrix, and keeps the field of this one. */
  void extendWith(Bidiagonalisation other) {
    double diagonal = open();
    double otherDiagonal = other.open();
    if (exhausted && other.exhausted) {
      return;
    }
    matrix.roundTrips(trip, other.trip);
    if (!exhausted) {
      keptFields.add(Vectors.toFloats(trip.field));
    }
    close(diagonal);
    other.close(otherDiagonal);
  }

  /**
   * Copies a step's field, and tells whether there is one. Beyond the kept fields, each can be
   * asked for once and in its turn.
   */
  boolean field(int index, double[] target) {
    if (index < keptFields.size()) {
      float[] kept = keptFields.get(index);
      for (int cell = 0; cell < kept.length; cell++) {
        target[cell] = kept[cell];
      }
      return true;
    }
    double diagonal = open();
    if (exhausted) {
      return false;
    }
    matrix.roundTrip(trip);
    close(diagonal);
    System.arraycopy(trip.field, 0, target, 0, target.length);
    return true;
  }

  /** Prepares the next field for its trip through the matrix, and returns the diagonal. */
  private double open() {
    if (exhausted) {
      return 0;
    }
    Vectors.scale(cellVector, steps.isEmpty() ? 0 : -steps.get(steps.size() - 1).below());
    Vectors.add(cellVector, 1, trip.backProjected);
    penalty.solve(cellVector, trip.field);
    double diagonal = Math.sqrt(Vectors.dot(cellVector, trip.field));
    exhausted = isNegligible(diagonal);
    if (!exhausted) {
      Vectors.scale(cellVector, 1 / diagonal);
      Vectors.scale(trip.field, 1 / diagonal);
      Vectors.scale(trip.depths, -diagonal);
    }
    return diagonal;
  }

  private void close(double diagonal) {
    if (!exhausted) {
      double below = Math.sqrt(Vectors.dot(trip.depths, trip.depths));
      steps.add(new Step(diagonal, below));
      exhausted = isNegligible(below);
      scaleRays(below);
    }
  }

  private void scaleRays(double length) {
    Vectors.scale(trip.depths, exhausted ? 0 : 1 / length);
    Vectors.scale(trip.backProjected, exhausted ? 0 : 1 / length);
  }

  private boolean isNegligible(double coefficient) {
    return !(coefficient > (steps.isEmpty() ? 0 : EXHAUSTED * steps.get(0).diagonal()));
  }

  /** The share that all steps so far leave unexplained, from 0 to 1. */
  double unexplained(double weight) {
    return unexplained(weight, steps.size());
  }

  /** The same for the first few steps. */
  double unexplained(double weight, int count) {
    double tail = weight;
    for (int i = count - 1; i >= 0; i--) {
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
