package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;

/** Watches the cost of a least-squares fit fall. */
final class Convergence {
  /** The most iterations, unless the user says otherwise. */
  static final int MAX_ITERATIONS = 1000;

  /** Converged means that the cost fell by less than this share over a window of iterations. */
  private static final double TOLERANCE = 1e-6;

  private static final int WINDOW = 20;

  private final List<Double> costs = new ArrayList<>();

  /** Takes the cost at the start, and then after each iteration. */
  void add(double cost) {
    costs.add(cost);
  }

  boolean isReached() {
    int last = costs.size() - 1;
    return last >= WINDOW
        && costs.get(last - WINDOW) - costs.get(last) <= TOLERANCE * costs.get(last);
  }
}
