package lidarj.tomography;

import java.util.SplittableRandom;
import java.util.function.BiFunction;
import lidarj.core.Grid;

/** The scatter of a frame's field when its rays get fresh noise, and its prior fresh errors. */
final class Redraws {
  private final Frame frame;
  private final Tomography.Uncertainty settings;
  private final double correlationLength;
  private final SplittableRandom random;

  Redraws(
      Frame frame,
      Tomography.Uncertainty settings,
      double correlationLength,
      SplittableRandom random) {
    this.frame = frame;
    this.settings = settings;
    this.correlationLength = correlationLength;
    this.random = random;
  }

  /** Each cell's rms distance from the field as found, over the draws. */
  float[] deviation(
      float[] found, double noise, BiFunction<Frame, Stage, Iterations> method, Stage stage) {
    double[] squares = new double[found.length];
    for (int draw = 0; draw < settings.draws(); draw++) {
      Frame drawn = frame.redrawn(drawPrior(), noise, random);
      float[] field = method.apply(drawn, stage.part(draw, settings.draws())).lastField();
      for (int cell = 0; cell < found.length; cell++) {
        double distance = field[cell] - found[cell];
        squares[cell] += distance * distance;
      }
    }
    for (int cell = 0; cell < found.length; cell++) {
      squares[cell] = Math.sqrt(squares[cell] / settings.draws());
    }
    return Vectors.toFloats(squares);
  }

  /** Each layer is off by a share, and layers are alike over the correlation length. */
  private double[] drawPrior() {
    Grid grid = frame.grid();
    double memory = Math.exp(-grid.cellHeight() / correlationLength);
    double[] prior = frame.prior().clone();
    double error = random.nextGaussian();
    for (int layer = 0; layer < grid.rows(); layer++) {
      error = memory * error + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      for (int column = 0; column < grid.columns(); column++) {
        prior[grid.index(column, layer)] *= Math.max(0, 1 + settings.priorSpread() * error);
      }
    }
    return prior;
  }
}
