package lidarj.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Tomogram;
import org.junit.jupiter.api.Test;

class FlightSimulatorTest {
  private static FlightSimulator.Result fly(Grid grid, int frames, double noise, long seed) {
    return FlightSimulator.run(new FlightSimulator.Parameters(grid, 30, 20, frames, noise, seed));
  }

  private static Grid grid(int columns, int rows) {
    return new Grid(-2000, 9000, 6000, columns, rows);
  }

  @Test
  void raysDoNotDependOnTheCellsAndAgreeWithFineOnes() {
    FlightSimulator.Result fine = fly(grid(300, 200), 1, 0, 1);
    assertThat(fly(grid(8, 5), 1, 0, 1).rays()).hasSize(600).isEqualTo(fine.rays());
    float[] pixels = fine.truth().slices().get(0).pixels();
    double[] field = IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).toArray();
    RayPath.Tracer tracer = new RayPath.Tracer(fine.truth().grid());
    assertThat(fine.rays())
        .allSatisfy(
            ray ->
                assertThat(tracer.trace(ray).integrate(field))
                    .isCloseTo(ray.opticalDepth(), withinPercentage(0.1)));
  }

  /** Each ray's optical depth over that of the same ray in a perfect flight. */
  private static double[] ratios(FlightSimulator.Faults faults) {
    List<Ray> perfect =
        FlightSimulator.run(new FlightSimulator.Parameters(grid(1, 1), 400, 2, 1, 0, 1)).rays();
    List<Ray> faulty =
        FlightSimulator.run(new FlightSimulator.Parameters(grid(1, 1), 400, 2, 1, 0, 1, faults))
            .rays();
    assertThat(faulty.stream().map(Ray::angle))
        .containsExactlyElementsOf(perfect.stream().map(Ray::angle).toList());
    return IntStream.range(0, 800)
        .mapToDouble(i -> faulty.get(i).opticalDepth() / perfect.get(i).opticalDepth())
        .toArray();
  }

  @Test
  void faultsHaveTheirSizeAndAreNotRecorded() {
    double[] clouded =
        DoubleStream.of(ratios(new FlightSimulator.Faults(0, 0, 0.25)))
            .filter(ratio -> ratio != 1)
            .toArray();
    assertThat(clouded).hasSizeBetween(165, 235);
    assertThat(DoubleStream.of(clouded)).allMatch(ratio -> ratio > 0.1 && ratio < 0.95);
    // 1 % of the height, where the air absorbs about 1.7 times as much as its mean.
    double[] high =
        DoubleStream.of(ratios(new FlightSimulator.Faults(0, 60, 0)))
            .map(ratio -> ratio - 1)
            .toArray();
    assertThat(Vectors.rms(high)).isCloseTo(0.017, withinPercentage(15));
    // A ray's length changes by the tangent of its angle, whose rms is 11 / 6 / √3.
    double[] tilted =
        DoubleStream.of(ratios(new FlightSimulator.Faults(1, 0, 0)))
            .map(ratio -> ratio - 1)
            .toArray();
    assertThat(Vectors.rms(tilted))
        .isCloseTo(Math.toRadians(1) * 11 / 6 / Math.sqrt(3), withinPercentage(15));
  }

  @Test
  void thePlumeDrifts() {
    Tomogram truth = fly(grid(40, 10), 3, 0, 1).truth();
    List<Integer> centres =
        IntStream.range(0, 3)
            .mapToObj(
                frame ->
                    IntStream.range(0, 40)
                        .boxed()
                        .min(Comparator.comparing(column -> truth.value(frame, column, 4)))
                        .orElseThrow())
            .toList();
    assertThat(centres).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void noiseHasItsSizeAndFollowsTheSeed() {
    List<Ray> clean = fly(grid(1, 1), 1, 0, 1).rays();
    List<Ray> noisy = fly(grid(1, 1), 1, 0.01, 1).rays();
    double[] errors =
        IntStream.range(0, 600)
            .mapToDouble(i -> noisy.get(i).opticalDepth() - clean.get(i).opticalDepth())
            .toArray();
    assertThat(Vectors.rms(errors)).isCloseTo(0.01, withinPercentage(10));
    assertThat(noisy)
        .isEqualTo(fly(grid(1, 1), 1, 0.01, 1).rays())
        .isNotEqualTo(fly(grid(1, 1), 1, 0.01, 2).rays());
  }
}
