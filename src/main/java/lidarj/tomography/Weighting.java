package lidarj.tomography;

import java.util.SplittableRandom;
import lidarj.core.util.Progress;

/**
 * The weight of the penalty under which the measured depths are most probable.
 *
 * <p>The penalty stands for a Gaussian field whose variance is the noise's over the weight. The
 * depths' marginal likelihood then needs the unexplained share of the data, and a determinant. That
 * is the integral of the fit's degrees of freedom over the logarithm of the weight, and these are
 * the share that the fit would explain of pure noise.
 *
 * @param weight of the penalty beside the sum of squared residuals
 * @param relativeWeight the same over the weight at which the fit begins to follow the data
 * @param noise the standard deviation of a ray's optical depth, given or estimated
 */
record Weighting(double weight, double relativeWeight, double noise) {
  private static final double LARGEST_RELATIVE_WEIGHT = 1e4;

  /** Below this, rounding in the ray lengths would outweigh the penalty. */
  private static final double SMALLEST_RELATIVE_WEIGHT = 1e-9;

  /** From one tried weight to the next, as a natural logarithm. */
  private static final double SPACING = 0.05;

  private static final int STEPS_PER_ROUND = 20;
  private static final int MAX_ROUNDS = 15;

  /** The search ends when a round moves the weight by less than this natural logarithm. */
  private static final double SETTLED = 0.12;

  /** A given noise this many times below the rays' scatter cannot be the whole error. */
  private static final double UNDERSTATED = 1.5;

  private static final long PROBE_SEED = 1;

  /** Takes the noise as given, or NaN to estimate it. */
  static Weighting find(
      RayMatrix matrix, Penalty penalty, Bidiagonalisation data, double givenNoise, Stage stage) {
    double meanSquare = data.norm() * data.norm() / matrix.rays();
    if (meanSquare == 0) {
      // The prior fits exactly, so every weight gives the same field.
      return new Weighting(1, 1, Double.isNaN(givenNoise) ? 0 : givenNoise);
    }
    double[] probe =
        new SplittableRandom(PROBE_SEED)
            .ints(matrix.rays(), 0, 2)
            .mapToDouble(bit -> 2 * bit - 1)
            .toArray();
    Likelihood likelihood =
        new Likelihood(data, new Bidiagonalisation(matrix, penalty, probe), meanSquare);
    Weighting estimated = likelihood.settle(stage);
    return UNDERSTATED * givenNoise > estimated.noise() ? likelihood.best(givenNoise) : estimated;
  }

  private record Likelihood(Bidiagonalisation data, Bidiagonalisation probe, double meanSquare) {
    /** Refines the likelihood until its best weight stays put. */
    Weighting settle(Stage stage) {
      Weighting found = refine();
      for (int round = 1; round < MAX_ROUNDS; round++) {
        stage.advance(round, MAX_ROUNDS);
        double before = found.weight();
        found = refine();
        if (Math.abs(Math.log(found.weight() / before)) < SETTLED) {
          break;
        }
      }
      return found;
    }

    private Weighting refine() {
      for (int step = 0; step < STEPS_PER_ROUND; step++) {
        Progress.current().stopIfCancelled();
        data.extendWith(probe);
      }
      return best(Double.NaN);
    }

    /** Minimises -2 ln(likelihood) for each ray, over the noise too if that is NaN. */
    Weighting best(double noise) {
      double unit = Math.max(data.largestEigenvalue(), probe.largestEigenvalue());
      Weighting best = new Weighting(1, 1, Math.sqrt(meanSquare));
      double lowest = Double.POSITIVE_INFINITY;
      double logDeterminant = 0;
      for (double relative = LARGEST_RELATIVE_WEIGHT;
          relative > SMALLEST_RELATIVE_WEIGHT;
          relative *= Math.exp(-SPACING)) {
        double weight = relative * unit;
        logDeterminant += SPACING * (1 - probe.unexplained(weight * Math.exp(SPACING / 2)));
        double variance = meanSquare * data.unexplained(weight);
        double cost =
            logDeterminant
                + (Double.isNaN(noise) ? Math.log(variance) : variance / (noise * noise));
        if (cost < lowest) {
          lowest = cost;
          best = new Weighting(weight, relative, Double.isNaN(noise) ? Math.sqrt(variance) : noise);
        }
      }
      return best;
    }
  }
}
