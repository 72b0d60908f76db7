package lidarj.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Quality;
import lidarj.tomography.Tomography.Method;
import lidarj.tomography.Tomography.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BadRaysTest {
  private static final Grid GRID = new Grid(-12000, 27000, 10000, 39, 12);
  private static final Parameters BELOW = Parameters.of(GRID).withBound(Bound.BELOW_PRIOR);
  private static final List<Ray> CLEAN = Plumes.LEANING.rays(10000, 0.005);

  private static Reconstruction run(List<Ray> rays, Parameters parameters) {
    return Tomography.reconstruct(rays, Plumes.PRIOR, parameters);
  }

  /** Multiplies the optical depth of some rays by a factor between two limits. */
  private static List<Ray> spoilt(IntPredicate bad, double least, double most) {
    Random random = new Random(5);
    return IntStream.range(0, CLEAN.size())
        .mapToObj(
            i -> {
              Ray ray = CLEAN.get(i);
              double depth = ray.opticalDepth() * random.nextDouble(least, most);
              return bad.test(i)
                  ? new Ray(ray.x(), ray.height(), ray.angle(), Math.exp(-2 * depth), 1, 1)
                  : ray;
            })
        .toList();
  }

  private static void assertSetAside(IntPredicate bad, double least, double most) {
    Reconstruction result = run(spoilt(bad, least, most), BELOW);
    assertThat(result.setAside().stream().map(ray -> ray.number() - 1))
        .isNotEmpty()
        .containsExactlyElementsOf(IntStream.range(0, CLEAN.size()).filter(bad).boxed().toList());
    assertThat(result.setAside())
        .allSatisfy(
            ray ->
                assertThat(ray.modelledDepth())
                    .isCloseTo(CLEAN.get(ray.number() - 1).opticalDepth(), withinPercentage(6)));
    assertThat(Plumes.LEANING.error(result.absorption()))
        .isBetween(0.0, 1.3 * Plumes.LEANING.error(run(CLEAN, BELOW).absorption()));
    assertThat(result.fits().get(0).noise()).isCloseTo(0.005, withinPercentage(15));
    assertThat(result.fits().get(0).quality()).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"1499, 0.1, 0.6", "67, 0.1, 0.6", "7, 0.1, 0.8", "41, 0.8, 0.88", "53, 1.3, 3"})
  void scatteredBadRaysAreNamedAndCostLittle(int every, double least, double most) {
    assertSetAside(i -> i % every == 5, least, most);
  }

  @Test
  void soAreWholeFansOverACloud() {
    assertSetAside(i -> i >= 300 && i < 420, 0.55, 0.56);
  }

  @ParameterizedTest
  @EnumSource(Plumes.class)
  void noPlumeCostsARay(Plumes plume) {
    for (double noise : new double[] {0, 0.005}) {
      Reconstruction result =
          run(plume.rays(10000, noise), Parameters.of(new Grid(0, 15000, 10000, 12, 8)));
      assertThat(result.setAside()).isEmpty();
    }
  }

  @Test
  void whatCannotBeMendedIsDoubtful() {
    List<Ray> few = spoilt(i -> i % 67 == 5, 0.1, 0.6);
    Parameters keeping =
        new Parameters(
            GRID,
            Method.LEAST_SQUARES,
            0,
            Bound.BELOW_PRIOR,
            Double.NaN,
            Double.NaN,
            false,
            true,
            Tomography.Uncertainty.NONE);
    Reconstruction.Fit kept = run(few, keeping).fits().get(0);
    assertThat(kept.rays()).isEqualTo(CLEAN.size());
    assertThat(kept.status()).contains("doubtful", "keep_all_rays");
    assertThat(run(few, BELOW.withMethod(Method.SIRT, 0)).fits().get(0).status())
        .contains("doubtful", "cloud");
    assertThat(run(spoilt(i -> i % 3 > 0, 0.1, 0.9), BELOW).fits().get(0).status())
        .contains("doubtful", "cloud");
  }
}
