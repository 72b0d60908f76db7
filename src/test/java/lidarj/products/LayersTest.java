package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.io.LidarFiles;
import lidarj.preprocess.Averaging;
import lidarj.preprocess.Background;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static double[] sky(double wavelength, DoubleUnaryOperator aerosol) {
    return Made.times(Made.elastic(wavelength, aerosol), r -> 3e16);
  }

  private static ProfileTable find(LidarImage signal) {
    return Layers.find(signal, Made.AIR).table();
  }

  private static ProfileTable steady(double wavelength, DoubleUnaryOperator aerosol) {
    double[] counts = sky(wavelength, aerosol);
    return find(Made.image(wavelength, 20, p -> Made.noisy(counts, p)));
  }

  private static double[] heights(ProfileTable table) {
    return IntStream.range(0, table.size())
        .mapToDouble(p -> table.number("mixing_height_m", p))
        .toArray();
  }

  @Test
  void aGrowingLayerIsFollowedUnderAStrongerOneAloft() {
    DoubleUnaryOperator aloft = r -> 3e-4 * Made.below(r, 3200) * (1 - Made.below(r, 2400));
    ProfileTable table =
        find(
            Made.image(
                532,
                30,
                p ->
                    Made.noisy(
                        sky(532, r -> 1e-4 * Made.below(r, 700 + 25 * p) + aloft.applyAsDouble(r)),
                        p)));
    assertThat(heights(table))
        .containsExactly(
            IntStream.range(0, 30).mapToDouble(p -> 700 + 25 * p).toArray(), within(30.0));
    assertThat(table.status(10)).isEqualTo("ok");
  }

  @Test
  void aShallowLayerIsFound() {
    assertThat(
            steady(1064, r -> 3e-5 * Made.below(r, 1500) + 8e-5 * Made.below(r, 220))
                .number("mixing_height_m", 5))
        .isCloseTo(220, within(30.0));
  }

  @Test
  void airWithoutALayerHasAReasonInstead() {
    for (DoubleUnaryOperator aerosol :
        List.<DoubleUnaryOperator>of(r -> 0, r -> 2e-4 * Math.exp(-r / 2000))) {
      ProfileTable table = steady(532, aerosol);
      assertThat(Arrays.stream(heights(table)).filter(Double::isFinite).count()).isZero();
      assertThat(table.status(5)).contains("no mixing height");
    }
  }

  @Test
  void theTopOfALayerAloftIsNotGood() {
    assertThat(steady(532, r -> 2e-4 * Made.below(r, 3000) * (1 - Made.below(r, 2000))).status(5))
        .contains("layer aloft");
  }

  @Test
  void aRippleInTheAerosolIsNotGood() {
    assertThat(
            steady(1064, r -> 1e-4 * Math.exp(-r / 20_000) + 1.5e-5 * Made.below(r, 600)).status(5))
        .contains("faint or brief");
  }

  @Test
  void magurelesHeightIsTheInstrumentsOwn() {
    LidarImage signal =
        LidarFiles.open(Shared.data("ceilometer/chm15k/00100_A202010222015_CHM170137.nc"));
    assertThat(find(signal).number("mixing_height_m", 5)).isCloseTo(450, within(30.0));
  }

  @Test
  void aCloudThatCapsTheLayerGivesItsBase() {
    ProfileTable table = steady(1064, r -> r < 1200 ? 1e-4 : r < 1500 ? 0.03 : 0);
    assertThat(table.number("cloud_base_m", 5)).isCloseTo(1200, within(20.0));
    assertThat(table.number("mixing_height_m", 5)).isNaN();
    assertThat(table.status(5)).contains("below the cloud");
  }

  @Test
  void theHeightsOfTheSkiesAreWithinAHundredMetres() throws IOException {
    int right = 0;
    int all = 0;
    try (Stream<Path> files = Files.list(Shared.data("../skies"))) {
      for (Path truth :
          files
              .filter(file -> file.getFileName().toString().matches("(?!dust|.*fog).*truth.csv"))
              .sorted()
              .toList()) {
        LidarImage signal = LidarFiles.open(Path.of(truth.toString().replace("-truth.csv", ".nc")));
        double[] found =
            heights(
                find(
                    signal.quantity() == Quantity.SIGNAL
                        ? Background.subtractMean(signal, Span.AUTOMATIC)
                        : signal));
        double[] expected =
            Files.readAllLines(truth).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[7]))
                .toArray();
        right +=
            (int)
                IntStream.range(0, found.length)
                    .filter(p -> Math.abs(found[p] - expected[p]) <= 100)
                    .count();
        all += found.length;
      }
    }
    assertThat((double) right / all).isBetween(0.99, 1.0);
  }

  @Test
  void adelbodensCloudsAreFound() {
    LidarImage day =
        LidarFiles.open(Shared.data("ceilometer/e-profile-l2/L2_0-20000-006735_A20210908.nc"));
    double[] reported = day.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow();
    ProfileTable table = find(day);
    int[] cloudy =
        IntStream.range(0, reported.length)
            .filter(p -> table.number("cloud_base_m", p) >= 0)
            .toArray();
    assertThat(Arrays.stream(cloudy).filter(p -> reported[p] >= 0).count()).isBetween(80L, 84L);
    assertThat(Arrays.stream(cloudy).filter(p -> Double.isNaN(reported[p])).count())
        .isBetween(0L, 4L);
  }

  @Test
  void earlinetsTestSignalHasItsTopAt1500Metres() {
    LidarImage signal =
        LidarFiles.open(Shared.data("synthetic/earlinet/earlinet_data.nc"), "532_1");
    LidarImage mean = Background.subtractMean(Averaging.profiles(signal, 0), Span.AUTOMATIC);
    assertThat(find(mean).number("mixing_height_m", 0)).isCloseTo(1500, within(30.0));
  }
}
