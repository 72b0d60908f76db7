package lidarj.tomography;

import java.util.Arrays;

/**
 * Minimises the squared residuals plus the weighted {@link Penalty} under the bound, by
 * preconditioned conjugate gradients whose steps are clipped to the bound. Every iterate obeys the
 * bound and costs less than the one before.
 */
final class LeastSquares implements Solver {
  /** A clipped step that costs more is cut to this share, at most so many times. */
  private static final double BACKTRACK = 0.25;

  private static final int MAX_BACKTRACKS = 20;

  private final Frame frame;
  private final Penalty penalty;
  private final Weighting weighting;
  private final double[] gradient;
  private final double[] smoothed;
  private final double[] direction;
  private final double[] projected;
  private final double[] roughened;
  private final Convergence convergence = new Convergence();
  private Iterate current;
  private Iterate trial;
  private Penalty preconditioner;
  private boolean boundMet;

  /** The last gradient times its smoothed self, or 0 to start the conjugation afresh. */
  private double lastProduct;

  LeastSquares(Frame frame, Penalty penalty, Weighting weighting) {
    this.frame = frame;
    this.penalty = penalty;
    this.weighting = weighting;
    int cells = frame.matrix().cells();
    gradient = new double[cells];
    smoothed = new double[cells];
    direction = new double[cells];
    roughened = new double[cells];
    projected = new double[frame.matrix().rays()];
    current = new Iterate();
    trial = new Iterate();
    preconditioner = penalty;
    convergence.add(current.cost());
  }

  @Override
  public void step() {
    chooseDirection();
    double slope = Vectors.dot(gradient, direction);
    if (!(slope > 0 && advance(slope))) {
      lastProduct = 0;
    }
    convergence.add(current.cost());
  }

  @Override
  public double[] departure() {
    return current.departure;
  }

  @Override
  public double misfit() {
    return Vectors.rms(current.residual);
  }

  @Override
  public boolean hasConverged() {
    return convergence.isReached();
  }

  /** Polak and Ribière's direction among the cells that the bound does not hold. */
  private void chooseDirection() {
    // The gradient is kept with its sign reversed, so that it points downhill.
    frame.matrix().backProject(current.residual, gradient);
    Vectors.add(gradient, -weighting.weight(), current.roughness);
    for (int cell = 0; cell < gradient.length; cell++) {
      gradient[cell] =
          frame.blocks(cell, current.departure[cell], gradient[cell]) ? 0 : gradient[cell];
    }
    double overlap = Vectors.dot(gradient, smoothed);
    preconditioner.solve(gradient, smoothed);
    double product = Vectors.dot(gradient, smoothed);
    double memory = lastProduct > 0 ? Math.max(0, (product - overlap) / lastProduct) : 0;
    lastProduct = product;
    for (int cell = 0; cell < direction.length; cell++) {
      double at = current.departure[cell];
      boolean held =
          gradient[cell] == 0 && (frame.blocks(cell, at, 1) || frame.blocks(cell, at, -1));
      smoothed[cell] = held ? 0 : smoothed[cell];
      double move = smoothed[cell] + memory * direction[cell];
      direction[cell] = held || frame.blocks(cell, at, move) ? 0 : move;
    }
  }

  /** Moves along the direction, and says whether that lowered the cost. */
  private boolean advance(double slope) {
    frame.matrix().project(direction, projected);
    penalty.apply(direction, roughened);
    double length =
        slope
            / (Vectors.dot(projected, projected)
                + weighting.weight() * Vectors.dot(direction, roughened));
    for (int attempt = 0; attempt < MAX_BACKTRACKS; attempt++) {
      boolean clipped = moveTrial(length);
      if (trial.cost() < current.cost()) {
        Iterate spare = current;
        current = trial;
        trial = spare;
        return true;
      }
      if (!clipped) {
        break;
      }
      length *= BACKTRACK;
    }
    return false;
  }

  /** Puts the trial a step from the current iterate, and says whether the bound clipped it. */
  private boolean moveTrial(double length) {
    boolean clipped = false;
    for (int cell = 0; cell < direction.length; cell++) {
      double free = current.departure[cell] + length * direction[cell];
      trial.departure[cell] = frame.clip(cell, free);
      clipped |= trial.departure[cell] != free;
    }
    penalty.apply(trial.departure, trial.roughness);
    if (clipped) {
      frame.residual(trial.departure, trial.residual);
    } else {
      System.arraycopy(current.residual, 0, trial.residual, 0, projected.length);
      Vectors.add(trial.residual, -length, projected);
    }
    if (clipped || Arrays.stream(direction).anyMatch(move -> move == 0)) {
      meetBound();
    }
    return clipped;
  }

  /**
   * Wide smoothing is the best preconditioner while all cells are free, and a poor one among held
   * cells. It then narrows to about the scale at which the penalty overtakes the data.
   */
  private void meetBound() {
    if (!boundMet) {
      boundMet = true;
      preconditioner =
          penalty.withLengthTimes(Math.min(1, Math.sqrt(Math.sqrt(weighting.relativeWeight()))));
      lastProduct = 0;
    }
  }

  /** A departure, with the residuals that it leaves and the penalty's matrix times it. */
  private final class Iterate {
    private final double[] departure = new double[frame.matrix().cells()];
    private final double[] roughness = new double[departure.length];
    private final double[] residual = frame.excess().clone();

    double cost() {
      return Vectors.dot(residual, residual)
          + weighting.weight() * Vectors.dot(departure, roughness);
    }
  }
}
