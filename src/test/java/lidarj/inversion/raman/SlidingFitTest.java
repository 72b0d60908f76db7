package lidarj.inversion.raman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlidingFitTest {
  private static final int BINS = 900;

  @Test
  void aGrowingWindowGivesEachBinsLeastSquaresSlope() {
    double[] values = new SplittableRandom(1).doubles(BINS).toArray();
    int[] halves = IntStream.range(0, BINS).map(bin -> 1 + bin * bin / 9000).toArray();
    SlidingFit fit = new SlidingFit(BINS);
    fit.run(values, new Bins(0, BINS - 1), new Bins(1, 800), halves);
    for (int bin = 1; bin <= 800; bin++) {
      double products = 0;
      double squares = 0;
      for (int k = -halves[bin]; k <= halves[bin]; k++) {
        products += k * values[bin + k];
        squares += k * k;
      }
      assertThat(fit.farEdge(bin) - fit.nearEdge(bin)).isCloseTo(products / squares, within(1e-9));
    }
  }

  /** The fit of a lone 1 among zeros shows the weights. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 100})
  void theStatedVariancesAreTheSumsOfTheSquaredWeights(int half) {
    double[] impulse = new double[BINS];
    impulse[BINS / 2] = 1;
    Bins all = new Bins(0, BINS - 1);
    SlidingFit fit = new SlidingFit(BINS);
    fit.run(impulse, all, all, IntStream.range(0, BINS).map(bin -> half).toArray());
    double edge = 0;
    double slope = 0;
    for (int bin = 0; bin < BINS; bin++) {
      edge += Math.pow(fit.nearEdge(bin), 2);
      slope += Math.pow(fit.farEdge(bin) - fit.nearEdge(bin), 2);
    }
    assertThat(FitWindow.edgeVariance(half)).isCloseTo(edge, within(1e-12));
    assertThat(FitWindow.slopeVariance(half)).isCloseTo(slope, within(1e-12));
  }
}
