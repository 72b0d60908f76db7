package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.Saturation;
import lidarj.core.LidarImage;
import lidarj.core.Quality;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.io.LidarFiles;
import lidarj.io.Soundings;
import lidarj.preprocess.Averaging;
import lidarj.preprocess.Background;
import lidarj.preprocess.DeadTime;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;

class WaterVapourTest {
  private static final DoubleUnaryOperator HUMIDITY = r -> 8 * Math.exp(-r / 2200);
  private static final double[] VAPOUR_COUNTS =
      Made.times(raman(408), HUMIDITY.andThen(w -> w / 120));
  private static final double[] NITROGEN_COUNTS = raman(387);
  private static final LidarImage VAPOUR = Made.image(408, 1, p -> VAPOUR_COUNTS);
  private static final LidarImage NITROGEN = Made.image(387, 1, p -> NITROGEN_COUNTS);

  /** Through aerosol of optical depth 0.2 at 355 nm, with an Ångström exponent of 1. */
  private static double[] raman(double wavelength) {
    DoubleUnaryOperator out = Made.airExtinction(355);
    DoubleUnaryOperator back = Made.airExtinction(wavelength);
    return ForwardModel.signal(
        Made.BEAM,
        r ->
            (out.applyAsDouble(r)
                    + back.applyAsDouble(r)
                    + 1e-4 * Made.below(r, 2000) * (1 + 355 / wavelength))
                / 2,
        r -> 2e16 * out.applyAsDouble(r));
  }

  static Atmosphere sounding(DoubleUnaryOperator humidity) {
    return Atmosphere.sounding(
        Made.values(r -> r),
        Made.values(Made.AIR::pressure),
        Made.values(Made.AIR::temperature),
        Made.values(humidity));
  }

  @Test
  void aKnownConstantGivesTheMixingRatio() {
    Retrieval result = WaterVapour.withConstant(VAPOUR, NITROGEN, 120, Made.AIR);
    assertThat(
            Errors.worst(
                result.image().profile(0), Made.values(HUMIDITY), bin -> bin > 5 && bin < 700))
        .isLessThan(0.011);
    assertThat(result.table().status(0)).isEqualTo("ok");
  }

  @Test
  void aSoundingGivesTheConstant() {
    for (Span range : List.of(Span.AUTOMATIC, new Span(1000, 3000))) {
      Retrieval result = WaterVapour.calibrated(VAPOUR, NITROGEN, sounding(HUMIDITY), range);
      assertThat(result.table().number("constant", 0)).isCloseTo(120, withinPercentage(1));
      assertThat(result.table().status(0)).isEqualTo("ok");
    }
  }

  @Test
  void theUncertaintyIsTheScatter() {
    Retrieval result =
        WaterVapour.withConstant(
            Made.image(408, 20, p -> Made.noisy(VAPOUR_COUNTS, p)),
            Made.image(387, 20, p -> Made.noisy(NITROGEN_COUNTS, 50 + p)),
            120,
            Made.AIR);
    double[] clean = WaterVapour.withConstant(VAPOUR, NITROGEN, 120, Made.AIR).image().profile(0);
    assertThat(Made.pull(result.image(), clean, 60, 350)).isBetween(0.85, 1.15);
    assertThat(Made.qualities(result)).containsOnly(Quality.GOOD);
  }

  @Test
  void whatCannotBeRightIsDoubtful() {
    assertThat(
            WaterVapour.calibrated(VAPOUR, NITROGEN, sounding(r -> 3), new Span(500, 4000))
                .table()
                .status(0))
        .contains("differ in shape");
    assertThat(WaterVapour.withConstant(VAPOUR, NITROGEN, 1200, Made.AIR).table().status(0))
        .contains("wetter than air can be");
  }

  @Test
  void whatGivesNoNumberIsRefused() {
    assertThatThrownBy(() -> WaterVapour.calibrated(VAPOUR, NITROGEN, Made.AIR, Span.AUTOMATIC))
        .hasMessageContaining("no humidity");
    assertThatThrownBy(() -> WaterVapour.withConstant(NITROGEN, VAPOUR, 120, Made.AIR))
        .hasMessageContaining("Raman lines");
    assertThatThrownBy(
            () -> WaterVapour.withConstant(VAPOUR, NITROGEN.withWavelength(355), 120, Made.AIR))
        .hasMessageContaining("Raman lines");
    LidarImage daylight = Made.image(408, 1, p -> Made.noisy(new double[1000], 1));
    assertThat(WaterVapour.withConstant(daylight, NITROGEN, 120, Made.AIR).table().quality(0))
        .isEqualTo(Quality.NONE);
    assertThatThrownBy(
            () -> WaterVapour.calibrated(daylight, NITROGEN, sounding(HUMIDITY), Span.AUTOMATIC))
        .hasMessageContaining("No vapour signal");
  }

  @Test
  void halfSaturatedAirHoldsTheTabulatedVapour() {
    double vapour = Saturation.pressure(293.15) / 2;
    assertThat(622 * vapour / (1e5 - vapour)).isCloseTo(7.340, within(0.001));
  }

  @Test
  void normansDewPointGivesItsMixingRatio() {
    assertThat(Saturation.mixingRatio(273.15 + 19, 95_900)).isCloseTo(14.55, within(0.005));
  }

  @Test
  void manausGivesItsRatios() {
    LidarImage vapour = manaus("408 photon", 3.7);
    LidarImage nitrogen = manaus("387 photon", 3.7);
    Atmosphere air = Soundings.read(Shared.data("sonde/manaus_sonde_data.txt"));
    LidarImage ratio = WaterVapour.withConstant(vapour, nitrogen, 1000, air).image();
    double[] expected = {15.85, 11.77, 10.58, 6.42};
    for (int km = 1; km <= expected.length; km++) {
      assertThat(Made.mean(ratio, 0, 1000 * km, 1000 * km + 500))
          .isCloseTo(expected[km - 1], withinPercentage(2));
    }
    Retrieval saturated =
        WaterVapour.withConstant(manaus("408 photon", 0), manaus("387 photon", 0), 1000, air);
    assertThat(Made.mean(saturated.image(), 0, 1000, 1500))
        .isCloseTo(1.24 * 15.85, withinPercentage(2));
    assertThat(saturated.table().status(0)).contains("dead time");
    assertThatThrownBy(() -> WaterVapour.calibrated(vapour, nitrogen, air, Span.AUTOMATIC))
        .hasMessageContaining("no humidity");
  }

  private static LidarImage manaus(String channel, double deadTime) {
    LidarImage raw = LidarFiles.open(Shared.data("licel/manaus-2012-06-16-cirrus"), channel);
    LidarImage counted = DeadTime.correct(raw, deadTime, DeadTime.Model.NON_PARALYSABLE);
    return Background.subtractMean(Averaging.profiles(counted, 0), Span.AUTOMATIC);
  }
}
