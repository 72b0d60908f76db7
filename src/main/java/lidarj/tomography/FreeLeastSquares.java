package lidarj.tomography;

/**
 * The iterates of {@link LeastSquares} where no bound is met, built from the steps of a {@link
 * Bidiagonalisation} as in Paige and Saunders, "LSQR: an algorithm for sparse linear equations and
 * sparse least squares", 1982. The steps that found the weight need no second pass over the rays.
 */
final class FreeLeastSquares implements Solver {
  private final Bidiagonalisation basis;
  private final Penalty penalty;
  private final double weight;
  private final int rays;
  private final double[] departure;
  private final double[] direction;
  private final double[] scratch;
  private final Convergence convergence = new Convergence();
  private int done;
  private double pivot;
  private double pull;

  FreeLeastSquares(Frame frame, Penalty penalty, double weight, Bidiagonalisation basis) {
    this.basis = basis;
    this.penalty = penalty;
    this.weight = weight;
    rays = frame.matrix().rays();
    departure = new double[frame.matrix().cells()];
    direction = new double[departure.length];
    scratch = new double[departure.length];
    convergence.add(cost());
  }

  /** Eliminates one more row of the tridiagonal normal equations in the basis. */
  @Override
  public void step() {
    if (basis.field(done, scratch)) {
      double diagonal = basis.step(done).diagonal();
      double below = basis.step(done).below();
      double coupling = done == 0 ? 0 : diagonal * basis.step(done - 1).below();
      double ratio = done == 0 ? 0 : coupling / pivot;
      pivot = diagonal * diagonal + below * below + weight - ratio * coupling;
      pull = done == 0 ? diagonal * basis.norm() : -ratio * pull;
      Vectors.scale(direction, -ratio);
      Vectors.add(direction, 1, scratch);
      Vectors.add(departure, pull / pivot, direction);
      done++;
    }
    convergence.add(cost());
  }

  @Override
  public double[] departure() {
    return departure;
  }

  @Override
  public double misfit() {
    penalty.apply(departure, scratch);
    return Math.sqrt(Math.max(0, cost() - weight * Vectors.dot(departure, scratch)) / rays);
  }

  @Override
  public boolean hasConverged() {
    return convergence.isReached();
  }

  private double cost() {
    return basis.norm() * basis.norm() * basis.unexplained(weight, done);
  }
}
