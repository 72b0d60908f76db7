package lidarj.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Tomogram;
import lidarj.tomography.Tomography.Method;
import lidarj.tomography.Tomography.Parameters;
import lidarj.tomography.Tomography.Uncertainty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The uncertainty, and the share of each cell that rests on the rays. */
class ConfidenceTest {
  private static final Parameters USUAL = Parameters.of(new Grid(0, 15000, 10000, 12, 8));
  private static final List<Ray> EXACT = Plumes.LEANING.rays(10000, 0);
  private static final double NOISE = 0.01;

  private static Reconstruction run(List<Ray> rays, Parameters parameters) {
    return Tomography.reconstruct(rays, Plumes.PRIOR, parameters);
  }

  private static List<Ray> noisy(int seed) {
    Random random = new Random(seed);
    return EXACT.stream()
        .map(
            ray ->
                new Ray(
                    ray.x(),
                    ray.height(),
                    ray.angle(),
                    ray.energyOn() * Math.exp(2 * NOISE * random.nextGaussian()),
                    ray.energyOff(),
                    1))
        .toList();
  }

  private static double[] cells(Tomogram field) {
    float[] pixels = field.slices().get(0).pixels();
    return IntStream.range(0, pixels.length).mapToDouble(cell -> pixels[cell]).toArray();
  }

  /** Nadir rays down the left of two columns, over a prior of 0.001 per metre. */
  private static List<Ray> nadir(double depth) {
    Random random = new Random(2);
    return IntStream.range(0, 400)
        .mapToObj(
            i -> new Ray(50, 100, 0, Math.exp(-2 * (depth + 0.001 * random.nextGaussian())), 1, 1))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theUncertaintyIsTheScatterOfRepeatedFlights(Method method) {
    Parameters parameters = USUAL.withMethod(method, 0);
    double squares = 0;
    for (int pair = 0; pair < 12; pair++) {
      double[] difference = cells(run(noisy(2 * pair), parameters).absorption());
      Vectors.add(difference, -1, cells(run(noisy(2 * pair + 1), parameters).absorption()));
      squares += Math.pow(Vectors.rms(difference), 2) / 2;
    }
    Reconstruction result = run(noisy(99), parameters.withUncertainty(new Uncertainty(30, 1, 0)));
    assertThat(Vectors.rms(cells(result.uncertainty().orElseThrow())))
        .isFinite()
        .isCloseTo(Math.sqrt(squares / 12), withinPercentage(20));
  }

  @Test
  void thePriorsSpreadRemainsOnlyWhereNoRayGoes() {
    Parameters parameters =
        Parameters.of(new Grid(0, 200, 100, 2, 1)).withUncertainty(new Uncertainty(200, 1, 0.1));
    Reconstruction result = Tomography.reconstruct(nadir(0.15), Prior.uniform(1e-3), parameters);
    double[] deviation = cells(result.uncertainty().orElseThrow());
    assertThat(deviation[0]).isCloseTo(0.001 / 100 / Math.sqrt(400), withinPercentage(20));
    assertThat(deviation[1]).isCloseTo(1e-4, withinPercentage(15));
    assertThat(cells(result.dataShare().orElseThrow()))
        .containsExactly(new double[] {1, 0}, within(1e-3));
  }

  @Test
  void nadirRaysFixOneOfTwoIndependentLayers() {
    Parameters parameters =
        new Parameters(
            new Grid(0, 100, 100, 1, 2),
            Method.LEAST_SQUARES,
            0,
            Bound.NONE,
            Double.NaN,
            0.01,
            false);
    Reconstruction result = Tomography.reconstruct(nadir(0.15), Prior.uniform(1e-3), parameters);
    assertThat(cells(result.dataShare().orElseThrow()))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-3));
  }

  @Test
  void theShareHardlyDependsOnTheCellsAndFallsWithNoise() {
    double coarse = meanShare(noisy(1), 30, 20);
    assertThat(coarse).isBetween(0.3, 0.95);
    assertThat(meanShare(noisy(1), 75, 50)).isCloseTo(coarse, within(0.03));
    assertThat(meanShare(Plumes.LEANING.rays(10000, 0.1), 30, 20)).isBetween(0.0, coarse - 0.1);
  }

  private static double meanShare(List<Ray> rays, int columns, int rows) {
    Parameters parameters = Parameters.of(new Grid(0, 15000, 10000, columns, rows));
    return Vectors.rms(cells(run(rays, parameters).dataShare().orElseThrow()));
  }
}
