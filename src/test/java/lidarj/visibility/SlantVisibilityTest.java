package lidarj.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlantVisibilityTest {
  private static final SlantVisibility.Parameters DEFAULTS = SlantVisibility.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(10, 100);

  private static LidarImage image(double[]... profiles) {
    return LidarImage.ofProfiles(BEAM, profiles).withQuantity(Quantity.EXTINCTION, "1/m");
  }

  private static double[] even(double extinction) {
    return ForwardModel.binMeans(BEAM, range -> extinction);
  }

  /** The distance at which a light vanishes in even fog, by Newton's method on Allard's law. */
  private static double allard(double extinction, double intensity, double threshold) {
    double range = 1;
    for (int i = 0; i < 100; i++) {
      range +=
          (Math.log(intensity / threshold / range / range) - extinction * range)
              / (extinction + 2 / range);
    }
    return range;
  }

  @ParameterizedTest
  @CsvSource({"0.01, 76.4, 3, 1e4, 1e-5", "0.003, 60, 6, 2e4, 8e-7", "0.03, 30, 15, 500, 1e-3"})
  void followsAllardsLawInEvenFogOnASlantBeam(
      double fog, double zenith, double angle, double intensity, double threshold) {
    Geometry beam = Geometry.vertical(7.5, 200).withBeam(zenith, 450);
    Macros.start("fog", LidarImage.ofProfiles(beam, ForwardModel.signal(beam, r -> fog, r -> 1)));
    Macros.more(
        "run('Automatic Lidar Inversion...', ' '); run('Slant Visibility...', 'sight_angle=%s intensity=%s threshold=%s');",
        angle, intensity, threshold);
    double sight = Math.toRadians(angle);
    assertThat(Macros.results().getValue("visual_reference_altitude_m", 0))
        .isCloseTo(allard(fog, intensity, threshold) * Math.sin(sight), withinPercentage(0.1));
    assertThat(Macros.results().getValue("slant_optical_range_m", 0))
        .isCloseTo(3 / fog * Math.cos(sight), withinPercentage(0.1));
  }

  @Test
  void meetsTheClosedForms() {
    assertThat(SlantVisibility.thresholdAt(1000)).isCloseTo(3.162e-5, withinPercentage(0.1));
    assertThat(SlantVisibility.thresholdAt(0)).isEqualTo(8e-7);
    Macros.start("fog", image(even(0.01), even(0.04)));
    Macros.more("run('Slant Visibility...', 'sight_angle=90 height=100');");
    assertThat(Macros.results().getValue("vertical_optical_range_m", 0))
        .isCloseTo(300, within(0.01));
    assertThat(Macros.results().getValue("slant_optical_range_m", 0))
        .isCloseTo(282.84, within(0.01));
    assertThat(Macros.results().getValue("slant_optical_range_m", 1)).isZero();
    assertThat(Macros.results().getValue("visual_reference_altitude_m", 0))
        .isCloseTo(659.04, within(0.01));
    assertThat(Macros.results().getValue("cloud_base_m", 0)).isZero();
  }

  @Test
  void heightsOnASlantBeamAreVertical() {
    double[] cloud = ForwardModel.binMeans(BEAM, range -> range < 400 ? 1e-3 : 0.02);
    cloud[10] = 4e-3;
    ProfileTable table =
        SlantVisibility.of(image(cloud).withGeometry(BEAM.withBeam(60, 900)), DEFAULTS);
    assertThat(table.number("cloud_base_m", 0)).isCloseTo(200, within(0.01));
    assertThat(table.number("vertical_optical_range_m", 0))
        .isCloseTo(200 + (3 - 0.215) / 0.02, within(0.01));
  }

  @Test
  void inventsNothingBeyondTheSignal() {
    double[] shortProfile = even(1e-4);
    Arrays.fill(shortProfile, 20, 30, Double.NaN);
    double[] high = even(0.01);
    Arrays.fill(high, 0, 50, Double.NaN);
    ProfileTable table = SlantVisibility.of(image(shortProfile, even(Double.NaN), high), DEFAULTS);
    for (String column : table.columns().stream().filter(table::isNumeric).toList()) {
      assertThat(IntStream.range(0, 3).mapToObj(p -> table.number(column, p)))
          .allMatch(value -> value.isNaN());
    }
    assertThat(table.status(0))
        .contains(
            "vertical optical range at least 200 m",
            "slant optical range at least 3816 m",
            "visual reference altitude at least 200 m",
            "no cloud below 200 m");
    assertThat(table.status(1)).startsWith("no extinction");
    assertThat(table.status(2)).startsWith("no extinction below 500 m");
  }

  @Test
  void bridgesShortGapsAndSaysWhatItAssumesAtTheGround() {
    double[] fog = even(0.01);
    Arrays.fill(fog, 0, 5, Double.NaN);
    fog[12] = Double.NaN;
    ProfileTable table = SlantVisibility.of(image(fog), DEFAULTS);
    assertThat(table.number("vertical_optical_range_m", 0)).isCloseTo(300, within(0.01));
    assertThat(table.status(0)).startsWith("ok").contains("below 50 m");
  }

  @Test
  void refusesASignalAndALevelBeam() {
    assertThatThrownBy(() -> SlantVisibility.of(LidarImage.ofProfiles(BEAM, even(1)), DEFAULTS))
        .hasMessageContaining("needs extinction");
    assertThatThrownBy(
            () -> SlantVisibility.of(image(even(1)).withGeometry(BEAM.withBeam(90, 0)), DEFAULTS))
        .hasMessageContaining("'zenith'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sight_angle=0",
        "sight_angle=91",
        "intensity=0",
        "threshold=-1",
        "background_luminance=-1",
        "height=0",
        "cloud_threshold=0"
      })
  void refusesByName(String option) {
    Macros.start("fog", image(even(0.01)));
    assertThatThrownBy(() -> Macros.more("run('Slant Visibility...', '%s');", option))
        .hasMessageContaining("'" + option.substring(0, option.indexOf('=')) + "'");
  }
}
