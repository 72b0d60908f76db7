package lidarj.plot.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.plot.chart.Shown;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalTest {
  private static final Geometry BEAM = Geometry.vertical(15, 1000);
  private static final double SKY_LIGHT = 400;

  /** Counts of 100 profiles, whose signal ends at 2 km. Some have a cloud from 9 to 9.3 km. */
  private static Shown sky(int cloudyProfiles) {
    Random noise = new Random(1);
    double[][] profiles = new double[100][BEAM.bins()];
    for (int p = 0; p < profiles.length; p++) {
      boolean cloudy = p >= 50 && p < 50 + cloudyProfiles;
      Arrays.setAll(
          profiles[p],
          bin -> {
            double range = BEAM.range(bin);
            double haze = range < 2000 ? 4e9 / (range * range) : 0;
            double mean = SKY_LIGHT + haze + (cloudy && Math.abs(range - 9150) < 150 ? 5000 : 0);
            return mean + Math.sqrt(mean) * noise.nextGaussian();
          });
    }
    return Shown.of(LidarImage.ofProfiles(BEAM, profiles).withWavelength(532), true);
  }

  @ParameterizedTest
  @CsvSource({"0, 2400, 3000", "1, 2400, 3000", "3, 11500, 12000"})
  void farNoiseAndASpikeAreLeftOutButNotAShortCloud(int cloudy, double least, double most) {
    Shown shown = sky(cloudy);
    assertThat(
            Signal.viewport(shown, Span.AUTOMATIC, shown.timeline().range()).up().getUpperBound())
        .isBetween(least, most);
  }

  @Test
  void aWindowOpensOnACirrusThatIsAllThereIs() {
    double[] cirrus = new double[BEAM.bins()];
    Arrays.setAll(cirrus, bin -> bin >= 600 && bin < 680 ? 1e-4 : Double.NaN);
    LidarImage result =
        LidarImage.ofProfiles(BEAM, cirrus).withQuantity(Quantity.EXTINCTION, "1/m");
    assertThat(Signal.home(Shown.of(result, true)).up()).isEqualTo(new Range(8850, 10350));
  }

  @Test
  void screeningKeepsTheHazeAndTheCloud() {
    LidarImage mask = Signal.mask(sky(10));
    double[] cloudy = mask.profile(55);
    assertThat(new double[] {cloudy[0], cloudy[100], cloudy[610]}).doesNotContain(0, Double.NaN);
    assertThat(Arrays.copyOfRange(mask.profile(10), 200, 1000)).containsOnly(0);
  }

  @Test
  void aResultWithoutUncertaintyCannotBeScreened() {
    LidarImage result = sky(0).image().withQuantity(Quantity.EXTINCTION, "1/m");
    assertThatThrownBy(() -> Signal.mask(Shown.of(result, true)))
        .hasMessageContaining("'uncertainty'");
  }
}
