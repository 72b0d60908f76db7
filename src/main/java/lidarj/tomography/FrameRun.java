package lidarj.tomography;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Tomogram;

/** Reconstructs one frame. */
final class FrameRun {
  /** The correlation length over the grid's height, unless it is given. */
  private static final double USUAL_CORRELATION = 0.25;

  private final Tomography.Parameters parameters;
  private final Prior prior;
  private final Frame whole;
  private final int number;
  private final int unusable;
  private final int outside;
  private final double correlationLength;
  private final Penalty penalty;

  /** A frame's part of a {@link Reconstruction}. What a method or a call does not give is NaN. */
  record Result(
      List<Tomogram.Slice> fields,
      Tomogram.Slice coverage,
      Tomogram.Slice dataShare,
      Tomogram.Slice uncertainty,
      Reconstruction.Fit fit) {}

  /** Takes the places among a flight's rays of those of one frame, which are at least one. */
  FrameRun(List<Ray> flight, List<Integer> indices, Prior prior, Tomography.Parameters parameters) {
    Grid grid = parameters.grid();
    this.parameters = parameters;
    this.prior = prior;
    whole = Frame.of(flight, indices, prior, grid, parameters.bound());
    number = flight.get(indices.get(0)).frame();
    unusable = (int) indices.stream().filter(index -> !flight.get(index).isUsable()).count();
    outside = indices.size() - unusable - whole.matrix().rays();
    correlationLength =
        Double.isNaN(parameters.correlationLength())
            ? USUAL_CORRELATION * (grid.heightTo() - grid.heightFrom())
            : parameters.correlationLength();
    penalty = Penalty.of(grid, whole.prior(), correlationLength);
  }

  Result run(SplittableRandom random, Stage stage) {
    if (whole.matrix().rays() == 0) {
      String status = "no usable ray crosses the grid, so this is the prior";
      return new Result(
          List.of(slice(Vectors.toFloats(whole.prior()))),
          slice(whole.coverage()),
          slice(new float[parameters.grid().cells()]),
          slice(unknown()),
          fit(List.of(Double.NaN), Double.NaN, List.of(), status));
    }
    double own = 1.0 / (1 + parameters.uncertainty().draws());
    return parameters.method() == Tomography.Method.SIRT
        ? sirt(random, stage.upTo(own), stage.beyond(own))
        : leastSquares(random, stage.upTo(own), stage.beyond(own));
  }

  private Result sirt(SplittableRandom random, Stage stage, Stage drawing) {
    Iterations run = Iterations.ofSirt(whole, parameters, stage);
    float[] deviation = unknown();
    if (parameters.uncertainty().draws() > 0) {
      double noise = unscreened(drawing.upTo(0)).weighting().noise();
      deviation =
          redraws(whole, random)
              .deviation(
                  run.lastField(),
                  noise,
                  (drawn, part) -> Iterations.ofSirt(drawn, parameters, part),
                  drawing);
    }
    return new Result(
        slices(run),
        slice(whole.coverage()),
        slice(unknown()),
        slice(deviation),
        fit(run.misfits(), Double.NaN, List.of(), Verdict.onSirt(whole)));
  }

  private Result leastSquares(SplittableRandom random, Stage stage, Stage drawing) {
    Screening screening =
        parameters.keepAllRays()
            ? unscreened(stage.part(0, 2))
            : Screening.of(whole, penalty, parameters.noise(), stage.part(0, 2));
    Frame kept = screening.kept();
    Weighting weighting = screening.weighting();
    Iterations run = Iterations.ofLeastSquares(screening, penalty, parameters, stage.part(1, 2));
    float[] deviation =
        redraws(kept, random)
            .deviation(
                run.lastField(),
                weighting.noise(),
                (drawn, part) -> Iterations.ofBounded(drawn, penalty, weighting, parameters, part),
                drawing);
    List<Reconstruction.SetAside> setAside =
        screening.setAside().stream()
            .mapToObj(ray -> setAside(whole.equation(ray), run.solver().departure()))
            .toList();
    return new Result(
        slices(run),
        slice(kept.coverage()),
        slice(DataShare.of(kept, prior, correlationLength, weighting.weight())),
        slice(deviation),
        fit(
            run.misfits(),
            weighting.noise(),
            setAside,
            Verdict.onLeastSquares(whole, screening, run, parameters)));
  }

  private Screening unscreened(Stage stage) {
    return new Screening(new BitSet(), whole, penalty, parameters.noise(), stage);
  }

  private Redraws redraws(Frame frame, SplittableRandom random) {
    return new Redraws(frame, parameters.uncertainty(), correlationLength, random);
  }

  private static Reconstruction.SetAside setAside(Frame.Equation equation, double[] departure) {
    double residual = equation.excess() - equation.path().integrate(departure);
    return new Reconstruction.SetAside(
        equation.index() + 1, equation.ray(), equation.ray().opticalDepth() - residual);
  }

  private List<Tomogram.Slice> slices(Iterations run) {
    if (!parameters.keepIterations()) {
      return List.of(slice(run.lastField()));
    }
    return IntStream.range(0, run.fields().size())
        .mapToObj(
            i ->
                new Tomogram.Slice(
                    "frame " + number + ", iteration " + (i + 1), run.fields().get(i)))
        .toList();
  }

  private Tomogram.Slice slice(float[] pixels) {
    return new Tomogram.Slice("frame " + number, pixels);
  }

  private float[] unknown() {
    float[] pixels = new float[parameters.grid().cells()];
    Arrays.fill(pixels, Float.NaN);
    return pixels;
  }

  private Reconstruction.Fit fit(
      List<Double> misfits, double noise, List<Reconstruction.SetAside> setAside, String status) {
    int used = whole.matrix().rays() - setAside.size();
    return new Reconstruction.Fit(
        number, used, unusable, outside, noise, misfits, status, setAside);
  }
}
