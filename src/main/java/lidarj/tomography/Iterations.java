package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;

/** A solver that has run on a frame, and what the user asked to see of its way. */
final class Iterations {
  private final Solver solver;
  private final List<Double> misfits = new ArrayList<>();
  private final List<float[]> fields = new ArrayList<>();

  private Iterations(
      Frame frame, Solver solver, int usualLimit, Tomography.Parameters parameters, Stage stage) {
    this.solver = solver;
    boolean automatic = parameters.iterations() == 0;
    int limit = automatic ? usualLimit : parameters.iterations();
    misfits.add(Vectors.rms(frame.excess()));
    for (int done = 0; done < limit && !(automatic && solver.hasConverged()); done++) {
      stage.advance(done, limit);
      solver.step();
      misfits.add(solver.misfit());
      if (parameters.keepIterations()) {
        fields.add(frame.absorption(solver.departure()));
      }
    }
    if (!parameters.keepIterations()) {
      fields.add(frame.absorption(solver.departure()));
    }
  }

  static Iterations ofSirt(Frame frame, Tomography.Parameters parameters, Stage stage) {
    return new Iterations(frame, new Sirt(frame), Sirt.USUAL_ITERATIONS, parameters, stage);
  }

  /** Least squares, with every iterate inside the bound. */
  static Iterations ofBounded(
      Frame frame,
      Penalty penalty,
      Weighting weighting,
      Tomography.Parameters parameters,
      Stage stage) {
    Solver solver = new LeastSquares(frame, penalty, weighting);
    return new Iterations(frame, solver, Convergence.MAX_ITERATIONS, parameters, stage);
  }

  /** The same, but quicker where only the end is wanted and the bound does not touch it. */
  static Iterations ofLeastSquares(
      Screening screening, Penalty penalty, Tomography.Parameters parameters, Stage stage) {
    Frame frame = screening.kept();
    Weighting weighting = screening.weighting();
    if (parameters.iterations() == 0
        && !parameters.keepIterations()
        && frame.allows(screening.sketch())) {
      Solver solver = new FreeLeastSquares(frame, penalty, weighting.weight(), screening.basis());
      Iterations free =
          new Iterations(frame, solver, Convergence.MAX_ITERATIONS, parameters, stage.part(0, 2));
      return frame.allows(solver.departure())
          ? free
          : ofBounded(frame, penalty, weighting, parameters, stage.part(1, 2));
    }
    return ofBounded(frame, penalty, weighting, parameters, stage);
  }

  Solver solver() {
    return solver;
  }

  /** That of the prior, and then one after each iteration. */
  List<Double> misfits() {
    return misfits;
  }

  /** The absorption after each iteration if these are kept, and else after the last. */
  List<float[]> fields() {
    return fields;
  }

  float[] lastField() {
    return fields.get(fields.size() - 1);
  }
}
