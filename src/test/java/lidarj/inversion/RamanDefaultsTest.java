package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.raster.Raster;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Raman inversions on their defaults, on signals with overlap, noise, dust and cloud. */
class RamanDefaultsTest {
  private static final RamanExtinction.Parameters EXTINCTION = RamanExtinction.Parameters.DEFAULTS;
  private static final RamanBackscatter.Parameters BACKSCATTER =
      RamanBackscatter.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(15, 1400);
  private static final DoubleUnaryOperator OVERLAP = RamanNight.overlap(500, 2);
  private static final DoubleUnaryOperator HAZE = RamanNight.slab(1.5e-4, -1000, 2000);
  private static final RamanScene HAZY = new RamanScene(BEAM, 355, HAZE, 50, 1);

  @Test
  void theNightsOpticalDepthLeavesOutTheOverlapAndMakesUpForIt() {
    ProfileTable table = invertNight("").table().orElseThrow();
    assertThat(table.quality(0)).isEqualTo(Quality.GOOD);
    assertThat(table.number("optical_depth", 0)).isCloseTo(0.304, withinPercentage(5));
    assertThat(table.number("from_m", 0)).isBetween(550.0, 750.0);
    assertThat(Errors.between(Macros.current(), 0, 0, 550)).containsOnly(Double.NaN);
    double summed =
        Errors.opticalDepth(
            Macros.current(), 0, table.number("from_m", 0), table.number("to_m", 0));
    assertThat(table.number("optical_depth_extrapolated", 0) + summed)
        .isFinite()
        .isCloseTo(table.number("optical_depth", 0), within(1e-5));
  }

  @Test
  void aTargetErrorSuitsTheBoundaryLayerAndTheAirAloft() {
    assertThat(rmsError(invertNight(""))).isBetween(30e-6, 90e-6);
    assertThat(rmsError(invertNight("target_error=1e-5"))).isBetween(0.0, 15e-6);
    double[] resolution = Errors.between(Macros.titled("night resolution"), 0, 800, 7000).toArray();
    assertThat(resolution).isSorted();
    assertThat(resolution[0]).isBetween(50.0, 200.0);
    assertThat(resolution[resolution.length - 1]).isBetween(800.0, 1500.0);
  }

  @Test
  void theNoiseIsWhatTheTargetAsksAndTheStatedErrorIsTheScatter() {
    Retrieval result =
        RamanExtinction.invert(night(5000, 300, HAZY).raman(), EXTINCTION.withTargetError(2e-5));
    for (int bin : new int[] {70, 130, 200}) {
      double[] values =
          IntStream.range(0, 300).mapToDouble(p -> result.image().profile(p)[bin]).toArray();
      assertThat(scatter(values)).isBetween(1.5e-5, 2.2e-5);
    }
    double[] depths =
        IntStream.range(0, 300)
            .mapToDouble(p -> result.table().number("optical_depth", p))
            .toArray();
    assertThat(Arrays.stream(depths).average().orElseThrow()).isCloseTo(0.3, withinPercentage(5));
    assertThat(scatter(depths) / result.table().number("optical_depth_error", 0))
        .isBetween(0.6, 1.4);
  }

  @ParameterizedTest
  @CsvSource({"355, 7.5, 300, 3", "532, 30, 900, 2", "355, 60, 700, 2.5", "532, 3.75, 250, 1.5"})
  void desertDustIsMeasuredAndNotTakenForClearAir(
      double laser, double binWidth, double full, double power) {
    Geometry beam = Geometry.vertical(binWidth, (int) (18000 / binWidth));
    RamanScene dust = new RamanScene(beam, laser, RamanNight.slab(1.2e-4, -1000, 5500), 55, 1);
    RamanNight night =
        new RamanNight(
            RamanNight.overlap(full, power), 800 * binWidth, 1, Collections.nCopies(4, dust));
    Retrieval result =
        RamanBackscatter.invert(night.elastic(), night.raman(), BACKSCATTER.withTargetError(1e-5));
    assertThat(Matter.of(result.image())).isEqualTo(Matter.AEROSOL);
    assertThat(result.table().quality(0)).isEqualTo(Quality.GOOD);
    assertThat(result.table().number("optical_depth", 0)).isCloseTo(0.66, withinPercentage(6));
    assertThat(RamanScene.mean(result.image(), 1500, 4500))
        .isCloseTo(1.2e-4 / 55, withinPercentage(6));
    assertThat(RamanScene.mean(result.get(Quantity.LIDAR_RATIO), 1500, 4500))
        .isCloseTo(55, withinPercentage(8));
  }

  @Test
  void aReferenceRangeInsideEvenDustIsDoubted() {
    RamanScene dust = new RamanScene(BEAM, 532, RamanNight.slab(6e-5, -1000, 9000), 55, 1);
    RamanNight night = night(20000, 1, dust);
    Retrieval result =
        RamanBackscatter.invert(
            night.elastic(), night.raman(), BACKSCATTER.withReference(3000, 5000));
    assertThat(result.table().quality(0)).isEqualTo(Quality.DOUBTFUL);
    assertThat(result.table().status(0)).contains("shows particles in the reference range");
  }

  @Test
  void aSignalThatEndsInTheDustIsDoubted() {
    RamanScene dust = new RamanScene(BEAM, 355, RamanNight.slab(3e-4, -1000, 6000), 55, 1);
    assertThat(RamanExtinction.invert(night(300, 1, dust).raman(), EXTINCTION).table().status(0))
        .contains("doubtful: the signal ends before the particles may");
  }

  @Test
  void aPathThatStartsInTheOverlapZoneIsDoubted() {
    ProfileTable table =
        RamanExtinction.invert(night(5000, 1, HAZY).raman(), EXTINCTION.withPath(350, 4000))
            .table();
    assertThat(table.status(0)).contains("doubtful: the extinction is negative");
    assertThat(table.number("optical_depth_extrapolated", 0)).isZero();
  }

  @Test
  void theLidarRatioIsGivenOnlyWhereItClearsItsNoise() {
    RamanNight night = night(5000, 20, HAZY);
    LidarImage ratio =
        RamanBackscatter.invert(night.elastic(), night.raman(), BACKSCATTER)
            .get(Quantity.LIDAR_RATIO);
    assertThat(RamanScene.mean(ratio, 800, 1400)).isCloseTo(50, withinPercentage(5));
    long aloft =
        IntStream.range(0, 20)
            .mapToLong(p -> Errors.between(ratio, p, 3000, 15000).filter(Double::isFinite).count())
            .sum();
    assertThat(aloft).isLessThan(20);
    for (float value : Raster.pixelsOf(ratio)) {
      assertThat(Float.isNaN(value) || value > 0).isTrue();
    }
  }

  @Test
  void hazeUnderACloudIsCalibratedByTheClearProfiles() {
    DoubleUnaryOperator cloud = RamanScene.layer(3e-2, 1900, 60);
    List<RamanScene> skies = new ArrayList<>(Collections.nCopies(10, HAZY));
    skies.set(
        4, new RamanScene(BEAM, 355, r -> HAZE.applyAsDouble(r) + cloud.applyAsDouble(r), 50, 1));
    RamanNight night = new RamanNight(OVERLAP, 20000, 1, skies);
    Retrieval result = RamanBackscatter.invert(night.elastic(), night.raman(), BACKSCATTER);
    assertThat(result.table().status(4)).isEqualTo("ok; calibrated by neighbouring profiles");
    assertThat(Errors.between(result.image(), 4, 800, 1500).average().orElseThrow())
        .isCloseTo(3e-6, withinPercentage(4));
    assertThat(result.table().number("to_m", 4)).isBetween(1400.0, 1800.0);
    assertThat(result.table().number("optical_depth", 4) / result.table().number("to_m", 4))
        .isCloseTo(1.5e-4, withinPercentage(10));
    assertThat(Matter.of(result.image())).isEqualTo(Matter.AIR);
  }

  @Test
  void backscatterReachesBelowFullOverlapOnRequest() {
    RamanNight night = night(20000, 1, HAZY);
    LidarImage usual = RamanBackscatter.invert(night.elastic(), night.raman(), BACKSCATTER).image();
    assertThat(Errors.between(usual, 0, 0, 400)).containsOnly(Double.NaN);
    Retrieval low =
        RamanBackscatter.invert(
            night.elastic(), night.raman(), BACKSCATTER.withWindow(45).withFrom(200));
    assertThat(RamanScene.mean(low.image(), 200, 400)).isCloseTo(3e-6, withinPercentage(8));
    assertThat(Errors.between(low.get(Quantity.PARTICLE_EXTINCTION), 0, 0, 400))
        .containsOnly(Double.NaN);
  }

  private static RamanNight night(double counts, int profiles, RamanScene sky) {
    return new RamanNight(OVERLAP, counts, 1, Collections.nCopies(profiles, sky));
  }

  private static LidarImage invertNight(String options) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] wavelength=387'); rename('night'); run('Raman Extinction...', '%s ');",
        Shared.caseFile("night-raman"), options);
    return Macros.current();
  }

  private static double rmsError(LidarImage result) {
    double[] truth = Shared.caseValues("night-truth");
    double[] values = result.profile(0);
    return Math.sqrt(
        IntStream.range(800 / 15, 7000 / 15)
            .mapToDouble(bin -> Math.pow(values[bin] - truth[bin], 2))
            .average()
            .orElseThrow());
  }

  private static double scatter(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
  }
}
