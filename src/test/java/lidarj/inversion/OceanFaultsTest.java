package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quality;
import lidarj.core.Retrieval;
import lidarj.core.util.Poisson;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import lidarj.testing.WaterModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bottoms, tails and saturation, in photon counts over a background that has been subtracted. */
class OceanFaultsTest {
  private static final Ocean.Parameters USUAL = Ocean.Parameters.of(60).withHeight(100);
  private static final double TOP = 1e7;
  private static final double BACKGROUND = 20;
  private static final Sea PLAIN = new Sea(0.25, r -> 0.1);

  /** 50 m of water with this scattering, in bins of a width. */
  private record Sea(double binWidth, DoubleUnaryOperator scattering) {
    private static final int STEPS = 8;

    Geometry depths() {
      return Geometry.vertical(binWidth, (int) (50 / binWidth));
    }

    /** Inverts what a fault makes of a depth and the water's signal there. */
    Retrieval invert(DoubleBinaryOperator fault, Ocean.Parameters parameters) {
      Geometry fine = Geometry.vertical(binWidth / STEPS, STEPS * depths().bins());
      double[] water = new WaterModel(scattering, 60, 0).signal(fine, 100, 1);
      double[] counts = new double[depths().bins()];
      for (int i = 0; i < water.length; i++) {
        counts[i / STEPS] += fault.applyAsDouble(fine.range(i), TOP * water[i] / water[0]) / STEPS;
      }
      SplittableRandom random = new SplittableRandom(4);
      Arrays.setAll(counts, bin -> Poisson.draw(counts[bin] + BACKGROUND, random) - BACKGROUND);
      return Ocean.invert(LidarImage.ofProfiles(depths(), counts), parameters);
    }

    double worst(Retrieval result, double from, double to) {
      double[] truth = new WaterModel(scattering, 60, 0).extinction(depths());
      return Errors.worst(
          result.image().profile(0),
          truth,
          bin -> depths().range(bin) > from && depths().range(bin) < to);
    }
  }

  private static double bell(double offset, double width) {
    return Math.exp(-offset * offset / (2 * width * width));
  }

  private static DoubleBinaryOperator bottom(double depth, double peak, double pulse) {
    return (r, water) -> (r < depth ? water : 0) + peak * bell(r - depth, pulse);
  }

  private static double[] invertCase(String name) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s]'); run('Ocean Inversion...', 'height=100 spreading=60');",
        Shared.caseFile(name + "-signal"));
    return Macros.current().profile(0);
  }

  @Test
  void theCaseWithABottom() {
    // Above the bottom, the two cases have the same water.
    double[] truth = Shared.caseValues("water-tail-truth");
    assertThat(Errors.worst(invertCase("water-bottom"), truth, bin -> bin < 0.75 * 19.6 / 0.25))
        .isLessThan(0.1);
    assertThat(Macros.results().getValue("bottom_m", 0)).isCloseTo(19.6, within(0.5));
    assertThat(Macros.results().getStringValue("quality", 0)).isEqualTo("good");
    assertThat(Matter.of(Macros.current())).isEqualTo(Matter.WATER);
  }

  @Test
  void theCaseWithATail() {
    double[] truth = Shared.caseValues("water-tail-truth");
    assertThat(Errors.worst(invertCase("water-tail"), truth, bin -> bin < 32)).isLessThan(0.1);
    assertThat(Macros.results().getValue("bottom_m", 0)).isNaN();
    assertThat(Macros.results().getStringValue("status", 0)).contains("doubtful", "tail");
  }

  @ParameterizedTest
  @CsvSource({
    "0.25, 0.1, 0, 20, 5e4, 0.2",
    "0.25, 0.1, 0, 4, 2e9, 0.15",
    "0.25, 0.1, 0, 15, 0, 0.2",
    "0.05, 0.04, 0.05, 30, 1e5, 0.4",
    "0.1, 0.3, 0, 8, 1e6, 0.3",
    "0.5, 0.06, 0.1, 16, 1e6, 0.3",
    "1, 0.05, 0, 25.3, 1e6, 0.3"
  })
  void aBottomEndsThePath(
      double binWidth, double scattering, double layer, double depth, double peak, double pulse) {
    Sea sea = new Sea(binWidth, r -> scattering + layer * bell(r - 5, 1));
    Retrieval result = sea.invert(bottom(depth, peak, pulse), USUAL);
    assertThat(result.table().number("bottom_m", 0)).isCloseTo(depth, within(0.5));
    assertThat(sea.worst(result, 0, 0.75 * depth)).isLessThan(0.1);
    assertThat(result.image().profile(0)[(int) (depth / binWidth)]).isNaN();
    assertThat(result.table().status(0)).isEqualTo("ok");
  }

  @Test
  void aBottomShowsEvenBeneathWaterThatHasFaded() {
    Retrieval result = PLAIN.invert(bottom(42, 500, 0.25), USUAL);
    assertThat(result.table().number("bottom_m", 0)).isCloseTo(42, within(0.5));
    assertThat(PLAIN.worst(result, 0, 15)).isLessThan(0.1);
  }

  @Test
  void aModelNeedNotHoldBeneathTheBottom() {
    Sea sea = new Sea(0.25, r -> Math.max(0, 0.12 - 0.004 * r));
    Retrieval result =
        sea.invert(
            bottom(20, 5e4, 0.2),
            USUAL.withModel(ScatteringModel.linear(0.12, -0.004)).withBoundaryExtinction(0.074));
    assertThat(sea.worst(result, 0, 15)).isLessThan(0.05);
  }

  @Test
  void aShallowPathWithoutEvenWaterIsDoubtful() {
    Sea sea = new Sea(0.25, r -> 0.09 + 0.1 * bell(r - 3.6, 1.6));
    Retrieval result = sea.invert(bottom(8, 1e8, 0.4), USUAL);
    assertThat(result.table().number("bottom_m", 0)).isCloseTo(8, within(0.5));
    assertThat(result.table().status(0)).contains("doubtful", "boundary_extinction");
  }

  @Test
  void aGivenEndStaysAndIsChecked() {
    Retrieval through = PLAIN.invert(bottom(20, 5e4, 0.2), USUAL.withPath(0, 20.25));
    assertThat(through.image().profile(0)[80]).isFinite();
    assertThat(through.table().status(0)).contains("doubtful", "bottom at 20");
    Retrieval above = PLAIN.invert(bottom(20, 5e4, 0.2), USUAL.withPath(0, 18));
    assertThat(above.table().status(0)).isEqualTo("ok");
    assertThat(above.table().number("bottom_m", 0)).isCloseTo(20, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"0.8, 8, 0.3", "0.4, 15, 0.5", "0.3, 1.5, 1", "0.2, 12, 2"})
  void aLayerHasWaterBeneathIt(double peak, double depth, double width) {
    Sea sea = new Sea(0.25, r -> 0.1 + peak * bell(r - depth, width));
    Retrieval result = sea.invert((r, water) -> water, USUAL);
    assertThat(result.table().number("bottom_m", 0)).isNaN();
    assertThat(sea.worst(result, 0, depth + 2 * width)).isLessThan(0.1);
    assertThat(result.table().status(0)).isEqualTo("ok");
  }

  @Test
  void anEchoThatNoLayerCouldGiveIsDoubtful() {
    Retrieval result = PLAIN.invert((r, water) -> water * (1 + 100 * bell(r - 12, 0.2)), USUAL);
    assertThat(result.table().number("bottom_m", 0)).isNaN();
    assertThat(result.table().status(0)).contains("doubtful", "too bright");
  }

  @ParameterizedTest
  @CsvSource({"0.01, 40", "0.001, 15", "0.03, 100"})
  void aTailIsSubtractedAndSaysSo(double share, double length) {
    DoubleBinaryOperator tail = (r, water) -> water + share * TOP * Math.exp(-r / length);
    Retrieval result = PLAIN.invert(tail, USUAL);
    assertThat(PLAIN.worst(result, 0, 7)).isLessThan(0.1);
    assertThat(result.table().status(0)).contains("doubtful", "tail");
    assertThat(PLAIN.invert(tail, USUAL.withPath(0, 30)).table().status(0))
        .contains("doubtful", "tail");
  }

  @Test
  void aBottomIsFoundUnderATail() {
    DoubleBinaryOperator floor = bottom(14, 1e6, 0.25);
    Retrieval result =
        PLAIN.invert((r, water) -> floor.applyAsDouble(r, water) + 1e4 * Math.exp(-r / 30), USUAL);
    assertThat(result.table().number("bottom_m", 0)).isCloseTo(14, within(0.5));
    assertThat(PLAIN.worst(result, 0, 10)).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.7})
  void aClippedTopIsLeftOut(double ceiling) {
    DoubleBinaryOperator clipped = (r, water) -> Math.min(water, ceiling * TOP);
    Retrieval result = PLAIN.invert(clipped, USUAL);
    assertThat(result.image().profile(0)[2]).isNaN();
    assertThat(PLAIN.worst(result, 10, 16)).isLessThan(0.1);
    assertThat(result.table().status(0)).contains("doubtful", "saturated");
    assertThat(PLAIN.invert(clipped, USUAL.withPath(0, 20)).table().status(0))
        .contains("doubtful", "saturated");
    assertThat(PLAIN.invert(clipped, USUAL.withPath(10, 20)).table().status(0)).isEqualTo("ok");
  }

  @Test
  void soIsAGlintThatReachesTheCeiling() {
    Retrieval result =
        PLAIN.invert((r, water) -> Math.min(5 * TOP, water + 100 * TOP * bell(r, 0.3)), USUAL);
    assertThat(result.image().profile(0)[3]).isNaN();
    assertThat(PLAIN.worst(result, 1.5, 15)).isLessThan(0.1);
    assertThat(result.table().quality(0)).isEqualTo(Quality.DOUBTFUL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 20})
  void aDeadTimeThatWasNotCorrectedIsDoubtful(double load) {
    Retrieval result = PLAIN.invert((r, water) -> water / (1 + load * water / TOP), USUAL);
    assertThat(result.table().quality(0)).isEqualTo(Quality.DOUBTFUL);
  }
}
