package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Quality;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.io.LidarFiles;
import lidarj.io.Soundings;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final DoubleUnaryOperator HAZE = r -> 1.2e-4 * Made.below(r, 1800);
  private static final double[] CLEAR = Made.elastic(532, HAZE);
  private static final double CONSTANT = 3e16;

  /** A cloud at 1500 m, with η S = 0.7 × 18.8, above thin haze. */
  private static double[] cloudy(double wavelength, double extinction) {
    DoubleUnaryOperator cloud =
        r -> r > 1500 && r < 1800 ? extinction * Math.min(1, (r - 1500) / 60) : 0;
    DoubleUnaryOperator haze = r -> 2e-5 * Made.below(r, 1500);
    DoubleUnaryOperator alpha = Made.airExtinction(wavelength);
    DoubleUnaryOperator beta = Made.airBackscatter(wavelength);
    return ForwardModel.signal(
        Made.BEAM,
        r -> alpha.applyAsDouble(r) + haze.applyAsDouble(r) + 0.7 * cloud.applyAsDouble(r),
        r ->
            CONSTANT
                * (beta.applyAsDouble(r)
                    + haze.applyAsDouble(r) / 50
                    + cloud.applyAsDouble(r) / 18.8));
  }

  private static Retrieval onClearAir(LidarImage signal) {
    return Calibration.onClearAir(signal, 50, Span.AUTOMATIC, Made.AIR);
  }

  private static Retrieval onCloud(LidarImage signal, Atmosphere air) {
    return Calibration.onLiquidCloud(signal, 18.8, 0.7, 50, air);
  }

  private static double constant(Retrieval result, int profile) {
    return result.table().number("lidar_constant", profile);
  }

  @ParameterizedTest
  @ValueSource(doubles = {355, 532, 1064})
  void clearAirGivesTheConstantThroughHazeAndOverlap(double wavelength) {
    double[] unit = Made.elastic(wavelength, HAZE);
    double[] signal = Made.times(unit, r -> CONSTANT * (1 - Math.exp(-Math.pow(r / 250, 2))));
    Retrieval result = onClearAir(Made.image(wavelength, 1, p -> signal));
    assertThat(constant(result, 0)).isCloseTo(CONSTANT, withinPercentage(2));
    assertThat(
            Errors.worst(result.image().profile(0), Made.times(unit, r -> r * r), bin -> bin > 50))
        .isLessThan(0.02);
    assertThat(result.table().number("lidar_constant_low", 0))
        .isBetween(0.7 * CONSTANT, 0.97 * CONSTANT);
    assertThat(result.table().status(0)).isEqualTo("ok");
  }

  @Test
  void theConstantFollowsTheLaserAndIsCarriedUnderCloud() {
    double[] cloudy = cloudy(532, 0.03);
    Retrieval result =
        onClearAir(
            Made.image(
                532,
                90,
                p ->
                    Made.noisy(
                        Made.times(
                            p / 5 == 4 ? cloudy : Made.times(CLEAR, r -> CONSTANT),
                            r -> p < 45 ? 1 : 0.7),
                        p)));
    for (int p = 0; p < 90; p++) {
      assertThat(constant(result, p))
          .as("profile " + p)
          .isCloseTo(CONSTANT * (p < 45 ? 1 : 0.7), withinPercentage(4));
    }
    assertThat(result.table().status(22)).contains("that of other profiles");
    assertThat(Made.qualities(result)).containsOnly(Quality.GOOD);
  }

  @Test
  void aGivenRangeIsUsedAndChecked() {
    LidarImage signal = Made.image(532, 1, p -> Made.times(CLEAR, r -> CONSTANT));
    Retrieval clean = Calibration.onClearAir(signal, 50, new Span(6000, 8000), Made.AIR);
    assertThat(constant(clean, 0)).isCloseTo(CONSTANT, withinPercentage(0.5));
    assertThat(clean.table().status(0)).isEqualTo("ok");
    assertThat(Calibration.onClearAir(signal, 50, new Span(800, 1500), Made.AIR).table().quality(0))
        .isEqualTo(Quality.DOUBTFUL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {532, 1064})
  void anOpaqueCloudGivesTheConstant(double wavelength) {
    double[] cloudy = cloudy(wavelength, 0.03);
    Retrieval result = onCloud(Made.image(wavelength, 5, p -> cloudy), Made.AIR);
    assertThat(constant(result, 2)).isCloseTo(CONSTANT, withinPercentage(1));
    assertThat(Made.qualities(result)).containsOnly(Quality.GOOD);
  }

  @Test
  void aerosolOfUnknownKindBelowTheCloudIsWithinTheUncertainty() {
    Retrieval result =
        Calibration.onLiquidCloud(
            Made.image(1064, 1, p -> cloudy(1064, 0.03)), 18.8, 0.7, Double.NaN, Made.AIR);
    // The haze has an optical depth of 0.03, of which a quarter is allowed for.
    assertThat(constant(result, 0) / CONSTANT).isBetween(0.945, 0.965);
    assertThat(result.table().number("lidar_constant_uncertainty", 0) / CONSTANT)
        .isBetween(0.1, 0.15);
  }

  @Test
  void aSkyWithNothingToCalibrateOnIsRefused() {
    assertThatThrownBy(() -> onCloud(Made.image(532, 1, p -> CLEAR), Made.AIR))
        .hasMessageContaining("there is no cloud");
    assertThatThrownBy(() -> onCloud(Made.image(1064, 1, p -> cloudy(1064, 0.004)), Made.AIR))
        .hasMessageContaining("nothing to calibrate on");
    assertThatThrownBy(() -> onClearAir(Made.image(532, 1, p -> cloudy(532, 0.03))))
        .hasMessageContaining("nothing to calibrate on");
  }

  @Test
  void humidityIsTakenOutAt910Nanometres() {
    // Vapour of 20/3 g/m³ up to 3 km is a column of 2 g/cm².
    DoubleUnaryOperator share =
        r -> r < 3000 ? 0.02 / 3 / (Made.AIR.numberDensity(r) * 4.81e-26) : 0;
    Atmosphere humid = WaterVapourTest.sounding(share.andThen(q -> 1000 * q / (1 - q)));
    LidarImage flat = Made.image(910, 1, p -> Made.values(r -> 2 / (r * r)));
    LidarImage once = Calibration.withConstant(flat, 2, humid).image();
    assertThat(1 / once.profile(0)[400]).isCloseTo(0.75623, within(5e-4));
    assertThat(Calibration.withConstant(once, 1, humid).image().profile(0)[400])
        .isEqualTo(once.profile(0)[400]);
    assertThat(
            Calibration.withConstant(flat.withWavelength(1064), 2, humid).image().profile(0)[400])
        .isCloseTo(1, within(1e-6));
    double[] absorbed =
        Made.times(cloudy(910, 0.03), r -> 1 - 0.17 * Math.pow(Math.min(2, r / 1500), 0.52));
    assertThat(constant(onCloud(Made.image(910, 1, p -> absorbed), humid), 0))
        .isCloseTo(CONSTANT, withinPercentage(1));
  }

  @Test
  void aCeilometersNoiseIsNotTakenForClearAir() {
    LidarImage day =
        LidarFiles.open(Shared.data("ceilometer/e-profile-l2/L2_0-20000-006735_A20210908.nc"));
    assertThatThrownBy(() -> onClearAir(day)).hasMessageContaining("nothing to calibrate on");
  }

  @Test
  void theCl61CloudGivesItsIntegral() {
    Retrieval result =
        Calibration.onLiquidCloud(
            LidarFiles.open(Shared.data("ceilometer/cl61/live_20210829_104420.nc")),
            18.8,
            0.7,
            Double.NaN,
            Made.AIR);
    assertThat(constant(result, 5) * 0.037994).isCloseTo(0.0238, withinPercentage(5));
    assertThat(
            IntStream.range(0, 12)
                .mapToDouble(p -> result.table().number("cloud_integral", p))
                .average()
                .orElseThrow())
        .isCloseTo(0.0238, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({
    "000_0000378, 355, 3.09e15, 0.08",
    "000_0000324, 532, 1.441e16, 0.06",
    "003_0000330, 1064, 5.81e16, 0.03"
  })
  void hohenpeissenbergGivesItsConstants(
      String product, String channel, double expected, double spread) {
    Path file = Shared.hohenpeissenberg(product);
    LidarImage signal = LidarFiles.open(file, channel).crop(0, 1);
    Retrieval given =
        Calibration.onClearAir(signal, 50, new Span(7000, 9000), Soundings.read(file));
    assertThat(constant(given, 0)).isCloseTo(expected, withinPercentage(3));
    assertThat(given.table().status(0)).isEqualTo("ok");
    assertThat(1 - given.table().number("lidar_constant_low", 0) / constant(given, 0))
        .isCloseTo(spread, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1000, 2000, 3000})
  void hohenpeissenbergsHazyRangesAreNoReference(double from) {
    Path file = Shared.hohenpeissenberg("000_0000324");
    Retrieval result =
        Calibration.onClearAir(
            LidarFiles.open(file, "532").crop(0, 1),
            50,
            new Span(from, from + 1000),
            Soundings.read(file));
    assertThat(result.table().quality(0)).isEqualTo(Quality.DOUBTFUL);
  }
}
