package lidarj.inversion.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import lidarj.inversion.ScatteringModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the running integral to the paper's equations 15 to 19, which are for a height of 0. */
class BeamSpreadingTest {
  private static final double V = 60;
  private static final double S = 0.3;

  @Test
  void homogeneous() {
    assertAgrees(ScatteringModel.homogeneous(S), r -> 1 + S * V * V / 3 * r);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.0025, 0.004})
  void linear(double a) {
    assertAgrees(ScatteringModel.linear(S, a), r -> a * V * V / 12 * r * r + S * V * V / 3 * r + 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.0125, 0.02})
  void exponential(double a) {
    assertAgrees(
        ScatteringModel.exponential(S, a),
        r -> 1 - square(V / (a * r)) * S / a * (square(a * r + 1) - 2 * Math.exp(a * r) + 1));
  }

  /** The printed equation 18 has q r² for q² r². */
  @Test
  void harmonic() {
    double q = 2 * Math.PI / 50;
    assertAgrees(
        ScatteringModel.harmonic(S, 0.5, 50),
        r ->
            1
                + S
                    * square(V / r)
                    * (r * r * r / 3
                        + 0.5 * (square(q * r) - 2 * (1 - Math.cos(q * r))) / (q * q * q)));
  }

  @Test
  void lorentz() {
    double a = 5;
    double d = 7.5;
    double peak = 40;
    assertAgrees(
        ScatteringModel.lorentz(S, a, peak, d),
        r -> {
          double x = r - peak;
          double angles = Math.atan(x / d) + Math.atan(peak / d);
          double log = Math.log((x * x + d * d) / (peak * peak + d * d));
          double layer = a * d * (d * r + (x * x - d * d) * angles - d * x * log);
          return 1 + S * square(V / r) * (r * r * r / 3 + layer);
        });
  }

  private static void assertAgrees(ScatteringModel model, DoubleUnaryOperator closedForm) {
    double step = 0.01;
    BeamSpreading spreading = new BeamSpreading(V, 0);
    for (int i = 1; i <= 6000; i++) {
      spreading.advance(step, model.at((i - 0.5) * step));
      if (i % 100 == 0) {
        assertThat(spreading.after(0, 0) / closedForm.applyAsDouble(i * step))
            .isCloseTo(1, within(1e-5));
      }
    }
  }

  private static double square(double x) {
    return x * x;
  }
}
