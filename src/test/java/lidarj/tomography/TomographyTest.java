package lidarj.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Tomogram;
import lidarj.core.util.Progress;
import lidarj.tomography.Tomography.Method;
import lidarj.tomography.Tomography.Parameters;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TomographyTest {
  private static final Grid GRID = new Grid(0, 15000, 10000, 24, 16);
  private static final Parameters USUAL = Parameters.of(GRID);

  private static Reconstruction run(List<Ray> rays, Parameters parameters) {
    return Tomography.reconstruct(rays, Plumes.PRIOR, parameters);
  }

  private static Ray ray(double x, double angle, double depth) {
    return new Ray(x, 100, angle, Math.exp(-2 * depth), 1, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "TWO, 30, 20, 0.003, BELOW_PRIOR",
    "TWO, 10, 6, 0, BELOW_PRIOR",
    "LEANING, 17, 23, 0.01, BELOW_PRIOR",
    "LEANING, 30, 20, 0, BELOW_PRIOR",
    "DISC, 45, 15, 0.002, BELOW_PRIOR",
    "ADDED, 30, 20, 0.005, ABOVE_PRIOR"
  })
  void findsOtherPlumesOnOtherGrids(
      Plumes plume, int columns, int rows, double noise, Bound bound) {
    List<Ray> rays = plume.rays(10000, noise);
    Parameters parameters = Parameters.of(new Grid(0, 15000, 10000, columns, rows));
    double free = plume.error(run(rays, parameters).absorption());
    Reconstruction bounded = run(rays, parameters.withBound(bound));
    assertThat(free).isLessThan(0.05);
    assertThat(plume.error(bounded.absorption())).isLessThan(0.025).isLessThan(free);
    assertThat(bounded.fits().get(0).status()).isEqualTo("ok");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.01, 0.05})
  void estimatesTheNoise(double noise) {
    assertThat(run(Plumes.LEANING.rays(10000, noise), USUAL).fits().get(0).noise())
        .isCloseTo(noise, withinPercentage(6));
  }

  @Test
  void makesNoPlumeOfNoise() {
    assertThat(Plumes.NONE.error(run(Plumes.NONE.rays(10000, 0.02), USUAL).absorption()))
        .isLessThan(0.005);
  }

  @Test
  void moreGivenNoiseFitsLessClosely() {
    List<Ray> rays = Plumes.TWO.rays(10000, 0.002);
    List<Double> close = run(rays, USUAL.withNoise(0.002)).fits().get(0).misfits();
    List<Double> loose = run(rays, USUAL.withNoise(0.05)).fits().get(0).misfits();
    assertThat(loose.get(loose.size() - 1) / close.get(close.size() - 1))
        .isFinite()
        .isGreaterThan(2);
  }

  @Test
  void anUnderstatedNoiseGivesWayAndSaysSo() {
    Reconstruction result = run(Plumes.TWO.rays(10000, 0.005), USUAL.withNoise(0));
    assertThat(result.fits().get(0).status()).contains("more than the given noise");
    assertThat(Plumes.TWO.error(result.absorption())).isLessThan(0.05);
  }

  @Test
  void aWrongBoundHoldsAndSaysSo() {
    Reconstruction result =
        run(Plumes.ADDED.rays(10000, 0.002), USUAL.withBound(Bound.BELOW_PRIOR));
    assertThat(result.fits().get(0).status()).contains("the bound keeps");
    assertThat(result.absorption().value(0, 9, 5))
        .isCloseTo((float) Plumes.background(GRID.height(5)), within(1e-11f));
  }

  @ParameterizedTest
  @CsvSource({"SIRT, 14000", "SIRT, 7300", "LEAST_SQUARES, 14000", "LEAST_SQUARES, 7300"})
  void raysTakeThePriorOutsideTheGrid(Method method, double height) {
    Parameters part = Parameters.of(new Grid(4000, 9000, 1000, 10000, 10, 9)).withMethod(method, 0);
    Reconstruction result = run(Plumes.NONE.rays(height, 0), part);
    assertThat(result.fits().get(0).raysOutside()).isPositive();
    assertThat(Plumes.NONE.error(result.absorption())).isLessThan(1e-6);
  }

  @Test
  void sirtAddsTheMeanOfItsRaysCorrections() {
    // One ray of 100 m in the left cell, and one of 70.7 m in each cell.
    List<Ray> rays = List.of(ray(50, 0, 0.2), ray(50, 45, 0.4 * Math.sqrt(2)));
    Parameters once = Parameters.of(new Grid(0, 300, 100, 3, 1)).withMethod(Method.SIRT, 1);
    Reconstruction result = Tomography.reconstruct(rays, Prior.uniform(1e-3), once);
    assertThat(result.absorption().slices().get(0).pixels())
        .containsExactly(new float[] {3e-3f, 4e-3f, 1e-3f}, within(1e-9f));
    assertThat(result.coverage().slices().get(0).pixels()).containsExactly(2, 1, 0);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void cellsWithoutRaysKeepThePrior(Method method) {
    List<Ray> rays =
        Plumes.TWO.rays(10000, 0).stream()
            .filter(ray -> ray.x() < 5000 && ray.angle() < 0)
            .toList();
    Reconstruction result = run(rays, USUAL.withMethod(method, 20));
    assertThat(result.coverage().value(0, 8, 4)).isZero();
    assertThat(result.absorption().value(0, 8, 4))
        .isCloseTo((float) Plumes.background(GRID.height(4)), within(1e-11f));
    assertThat(result.absorption().value(0, 6, 4))
        .isLessThan(0.95f * (float) Plumes.background(GRID.height(4)));
  }

  @ParameterizedTest
  @CsvSource({
    "SIRT, NONE, -1e-3",
    "SIRT, NON_NEGATIVE, 0",
    "LEAST_SQUARES, NONE, -1e-3",
    "LEAST_SQUARES, NON_NEGATIVE, 0",
    "LEAST_SQUARES, BELOW_PRIOR, 0",
    "LEAST_SQUARES, ABOVE_PRIOR, 1e-3"
  })
  void boundsHold(Method method, Bound bound, float expected) {
    List<Ray> rays = Collections.nCopies(20, ray(50, 0, -0.1));
    Parameters parameters =
        Parameters.of(new Grid(0, 100, 100, 1, 1)).withMethod(method, 0).withBound(bound);
    assertThat(
            Tomography.reconstruct(rays, Prior.uniform(1e-3), parameters)
                .absorption()
                .value(0, 0, 0))
        .isCloseTo(expected, within(1e-8f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aPriorOfZeroServes(double depth) {
    List<Ray> rays =
        IntStream.range(0, 40).mapToObj(i -> ray(2.5 + 5 * i, 0, i < 20 ? depth : 0)).toList();
    Tomogram field =
        Tomography.reconstruct(rays, Prior.uniform(0), Parameters.of(new Grid(0, 200, 100, 2, 1)))
            .absorption();
    assertThat(field.slices().get(0).pixels())
        .containsExactly(new float[] {(float) depth / 100, 0}, within(1e-7f));
  }

  @Test
  void theShortCutEndsWhereTheIterationsDo() {
    List<Ray> rays = Plumes.TWO.rays(10000, 0.003);
    Reconstruction quick = run(rays, USUAL);
    Reconstruction stepwise = run(rays, USUAL.withMethod(Method.LEAST_SQUARES, 300));
    float[] expected = stepwise.absorption().slices().get(0).pixels();
    assertThat(Plumes.TWO.error(stepwise.absorption())).isLessThan(0.05);
    assertThat(quick.absorption().slices().get(0).pixels())
        .containsExactly(expected, within(1e-8f));
    assertThat(quick.fits().get(0).misfits().get(3))
        .isFinite()
        .isCloseTo(stepwise.fits().get(0).misfits().get(3), withinPercentage(0.01));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void threadsChangeNothing(Method method) {
    List<Ray> rays = Plumes.TWO.rays(10000, 0.003);
    Parameters fine = Parameters.of(new Grid(0, 15000, 10000, 20, 400)).withMethod(method, 0);
    Reconstruction one = Parallelization.runSingleThreaded(() -> run(rays, fine));
    Reconstruction three = Parallelization.runWithNumThreads(3, () -> run(rays, fine));
    assertThat(Plumes.TWO.error(one.absorption())).isLessThan(0.05);
    assertThat(three.fits()).isEqualTo(one.fits());
    assertThat(three.absorption().slices().get(0).pixels())
        .isEqualTo(one.absorption().slices().get(0).pixels());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void showsProgressAndStopsWhenAsked(Method method) {
    List<Double> shown = new ArrayList<>();
    Progress impatient =
        new Progress() {
          @Override
          protected void show(double fraction) {
            shown.add(fraction);
          }

          @Override
          protected boolean isCancelled() {
            return shown.size() >= 5;
          }
        };
    List<Ray> rays = Plumes.TWO.rays(10000, 0);
    assertThatThrownBy(() -> impatient.watch(() -> run(rays, USUAL.withMethod(method, 100))))
        .isInstanceOf(CancellationException.class);
    assertThat(shown).hasSize(5).isSorted().doesNotHaveDuplicates();
  }
}
