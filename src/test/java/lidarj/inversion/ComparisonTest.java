package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.imagej.LidarImages;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;

/** The commands that combine two results: the comparison and the colour ratio. */
class ComparisonTest {
  private static final double NAN = Double.NaN;

  @Test
  void comparesTheBinsThatBothHold() {
    Macros.start("a", image(Quantity.EXTINCTION, 532, 9, 1, 2, NAN, 4, 9));
    LidarImages.wrap("b", image(Quantity.PARTICLE_EXTINCTION, 532, 0, 0, 3, 1, 0, 0)).show();
    Macros.more("run('Compare Retrievals...', 'first=a second=b from=10 to=50');");
    assertThat(Macros.current().profile(0)).containsExactly(NAN, 1, -1, NAN, 4, NAN);
    assertThat(Macros.current().unit()).isEqualTo("1/m");
    assertThat(Macros.results().getValue("bias", 0)).isCloseTo(4.0 / 3, within(1e-12));
    assertThat(Macros.results().getValue("rms", 0)).isCloseTo(Math.sqrt(6), within(1e-12));
    assertThat(Macros.results().getValue("correlation", 0))
        .isCloseTo(-1 / Math.sqrt(28), within(1e-12));
    assertThat(Macros.results().getStringValue("status", 0)).contains("second particle extinction");
  }

  @Test
  void saysWhenNothingOverlaps() {
    ProfileTable table =
        Comparison.of(
                image(Quantity.EXTINCTION, 532, 1, NAN),
                image(Quantity.SIGNAL, NAN, NAN, 1),
                Span.AUTOMATIC)
            .table();
    assertThat(table.status(0)).startsWith("no bin");
    assertThat(table.number("bias", 0)).isNaN();
  }

  @Test
  void refusesToCompareUnlikeImages() {
    LidarImage first = image(Quantity.EXTINCTION, 532, 1, 2);
    Map.of(
            "532 nm, and 'second' has 355 nm", image(Quantity.EXTINCTION, 355, 1, 2),
            "differ in quantity", image(Quantity.PARTICLE_BACKSCATTER, 532, 1, 2),
            "differ in size", image(Quantity.EXTINCTION, 532, 1, 2, 3))
        .forEach(
            (message, second) ->
                assertThatThrownBy(() -> Comparison.of(first, second, Span.AUTOMATIC))
                    .hasMessageContaining(message));
  }

  @Test
  void theColourRatioNeedsEnoughBackscatterInBoth() {
    Macros.start("green", image(Quantity.PARTICLE_BACKSCATTER, 532, 1e-6, 3e-6, 1e-7, 1e-6, NAN));
    LidarImages.wrap("uv", image(Quantity.SIGNAL, 355, 2e-6, 4e-6, 1e-6, -1e-6, 1e-6)).show();
    Macros.more(
        "run('Backscatter Colour Ratio...', 'first=green second=uv min_backscatter=2e-7');");
    double[] ratio = Macros.current().profile(0);
    assertThat(Arrays.copyOf(ratio, 2)).containsExactly(new double[] {0.5, 0.75}, within(1e-6));
    assertThat(Arrays.copyOfRange(ratio, 2, 5)).containsOnly(NAN);
    assertThat(Macros.results().getValue("angstrom", 0)).isCloseTo(1, within(0.01));
  }

  @Test
  void theColourRatioDoubtsSumsOfNoise() {
    LidarImage green = image(Quantity.PARTICLE_BACKSCATTER, 532, 1e-6, 1e-6, 1e-6);
    LidarImage quiet = image(Quantity.PARTICLE_BACKSCATTER, 355, 2e-6, 2e-6, -1e-7);
    LidarImage noisy = image(Quantity.PARTICLE_BACKSCATTER, 355, 2e-6, 2e-6, -2e-6);
    assertThat(ColourRatio.of(green, quiet, 5e-8).table().word("quality", 0)).isEqualTo("good");
    assertThat(ColourRatio.of(green, noisy, 5e-8).table().status(0)).contains("doubtful", "noise");
  }

  @Test
  void aDoubtfulInputMakesADoubtfulResult() {
    LidarImage sound = image(Quantity.PARTICLE_BACKSCATTER, 532, 1e-6);
    LidarImage doubted = sound.withTable(ProfileTable.of(List.of(Status.doubt(Status.OK, "why"))));
    assertThat(Comparison.of(sound, doubted, Span.AUTOMATIC).table().status(0))
        .contains("the second image is doubtful");
    assertThat(ColourRatio.of(doubted, sound.withWavelength(355), 0).table().status(0))
        .contains("the first image is doubtful");
  }

  @Test
  void theColourRatioRefusesOtherImages() {
    LidarImage first = image(Quantity.PARTICLE_BACKSCATTER, 532, 1e-6);
    Map.of(
            "same wavelength", first,
            "holds signal", image(Quantity.SIGNAL, 355, 100),
            "holds extinction", image(Quantity.EXTINCTION, 355, 1e-4),
            "differ in size", image(Quantity.PARTICLE_BACKSCATTER, 355, 1e-6, 1e-6))
        .forEach(
            (message, second) ->
                assertThatThrownBy(() -> ColourRatio.of(first, second, 0))
                    .hasMessageContaining(message));
    assertThatThrownBy(() -> ColourRatio.of(first, first, -1))
        .hasMessageContaining("'min_backscatter'");
  }

  private static LidarImage image(Quantity quantity, double wavelength, double... values) {
    return LidarImage.ofProfiles(Geometry.vertical(10, values.length), values)
        .withWavelength(wavelength)
        .withQuantity(quantity, quantity.unit());
  }
}
