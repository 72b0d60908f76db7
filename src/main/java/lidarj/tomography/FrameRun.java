package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;
import lidarj.core.Grid;
import lidarj.core.Status;
import lidarj.core.Tomogram;

/** Iterates on one frame, and keeps what the user asked to see of it. */
final class FrameRun {
  /** The correlation length over the grid's height, unless it is given. */
  private static final double USUAL_CORRELATION = 0.25;

  /** A misfit this many times the noise means that the model is wrong. */
  private static final double POOR_FIT = 2;

  /** A misfit below this share of the prior's is no poor fit, however small the noise. */
  private static final double GOOD_FIT = 0.05;

  private final List<Ray> rays;
  private final Tomography.Parameters parameters;
  private final Frame frame;
  private final String label;
  private final List<Tomogram.Slice> fields = new ArrayList<>();
  private final List<Double> misfits = new ArrayList<>();

  record Result(List<Tomogram.Slice> fields, Tomogram.Slice coverage, Reconstruction.Fit fit) {}

  /** Takes the rays of one frame, of which there is at least one. */
  FrameRun(List<Ray> rays, GriddedPrior prior, Tomography.Parameters parameters) {
    this.rays = rays;
    this.parameters = parameters;
    frame = new Frame(rays, prior, parameters.grid(), parameters.bound());
    label = "frame " + rays.get(0).frame();
  }

  Result run(Stage stage) {
    misfits.add(Vectors.rms(frame.excess()));
    if (frame.matrix().rays() == 0) {
      keep(label, new double[parameters.grid().cells()]);
      return result(Double.NaN, "no usable ray crosses the grid, so this is the prior");
    }
    if (parameters.method() == Tomography.Method.SIRT) {
      iterate(new Sirt(frame), Sirt.USUAL_ITERATIONS, stage);
      return result(Double.NaN, Status.OK);
    }
    Solver solver = leastSquares(stage.part(0, 2));
    iterate(solver, LeastSquares.MAX_ITERATIONS, stage.part(1, 2));
    return result(solver.noise(), remarks(solver));
  }

  private Solver leastSquares(Stage stage) {
    Grid grid = parameters.grid();
    double length =
        Double.isNaN(parameters.correlationLength())
            ? USUAL_CORRELATION * (grid.heightTo() - grid.heightFrom())
            : parameters.correlationLength();
    Penalty penalty = Penalty.of(grid, frame.prior(), length);
    return new LeastSquares(
        frame, penalty, Weighting.find(frame, penalty, parameters.noise(), stage));
  }

  private void iterate(Solver solver, int usualLimit, Stage stage) {
    boolean automatic = parameters.iterations() == 0;
    int limit = automatic ? usualLimit : parameters.iterations();
    for (int done = 0; done < limit && !(automatic && solver.hasConverged()); done++) {
      stage.advance(done, limit);
      solver.step();
      misfits.add(solver.misfit());
      if (parameters.keepIterations()) {
        keep(label + ", iteration " + (done + 1), solver.departure());
      }
    }
    if (!parameters.keepIterations()) {
      keep(label, solver.departure());
    }
  }

  private void keep(String sliceLabel, double[] departure) {
    fields.add(new Tomogram.Slice(sliceLabel, frame.absorption(departure)));
  }

  private String remarks(Solver solver) {
    String status = Status.OK;
    if (solver.noise() > parameters.noise()) {
      status =
          Status.remark(
              status, "the rays scatter more than the given noise, so their own scatter was used");
    }
    if (!solver.hasConverged()) {
      status = Status.remark(status, "stopped before it converged");
    } else if (solver.misfit() > Math.max(POOR_FIT * solver.noise(), GOOD_FIT * misfits.get(0))) {
      status = Status.remark(status, "the bound keeps the field from fitting the rays");
    }
    return status;
  }

  private Result result(double noise, String status) {
    int usable = (int) rays.stream().filter(Ray::isUsable).count();
    int used = frame.matrix().rays();
    return new Result(
        fields,
        new Tomogram.Slice(label, frame.coverage()),
        new Reconstruction.Fit(
            rays.get(0).frame(),
            used,
            rays.size() - usable,
            usable - used,
            noise,
            misfits,
            status));
  }
}
