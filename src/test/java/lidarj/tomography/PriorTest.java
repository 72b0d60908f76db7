package lidarj.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorTest {
  private static final Prior PRIOR =
      new Prior(List.of(new Prior.Level(500, 9), new Prior.Level(100, 1), new Prior.Level(300, 3)));

  @ParameterizedTest
  @CsvSource({
    "200, 400, 3, its only level is at the centre",
    "100, 300, 2, linear between levels",
    "100, 500, 4, levels on its edges count",
    "100, 400, 2.833333333, across a bend",
    "500, 600, 10.5, extended by half a spacing",
    "600, 900, 12, then constant",
    "0, 100, 0.5, extended downward"
  })
  void aLayerTakesItsMean(double from, double to, double mean, String because) {
    assertThat(PRIOR.mean(from, to)).as(because).isCloseTo(mean, within(1e-8));
  }

  @Test
  void aUniformFitFindsAUniformField() {
    List<Ray> rays =
        List.of(
            new Ray(0, 1000, 0, Math.exp(-0.2), 1, 1),
            new Ray(0, 1000, 60, Math.exp(-0.4), 1, 1),
            new Ray(0, 1000, 0, 0, 1, 1));
    assertThat(Prior.uniformFit(rays).mean(0, 1)).isCloseTo(1e-4, within(1e-15));
  }
}
