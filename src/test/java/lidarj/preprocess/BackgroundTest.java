package lidarj.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  @Test
  void theFitFindsABackgroundUnderRemainingSignal() {
    LidarImage signal =
        Simulator.run(new Simulator.Parameters(Scene.AEROSOL, 2, 500, 0, 250, 1)).elastic();
    LidarImage corrected =
        Background.subtractMolecularFit(signal, Span.AUTOMATIC, Atmosphere.standard());
    assertThat(corrected.series(LidarImage.BACKGROUND).orElseThrow()[1])
        .isCloseTo(250, within(0.01));
  }

  @Test
  void inARangeCorrectedSignalItGrowsWithTheSquareOfTheRange() {
    LidarImage signal =
        LidarImage.ofProfiles(new Geometry(1, 1, 3, 0, 0), new double[] {12, 8, 18})
            .withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, "");
    assertThat(Background.subtractMean(signal, new Span(2, 3)).profile(0))
        .containsExactly(10, 0, 0);
  }

  @Test
  void binsBeforeTheShotAreTheDefaultRange() {
    double[] profile = IntStream.range(0, 200).mapToDouble(bin -> bin < 100 ? 7 : 9).toArray();
    assertThat(
            Background.subtractMean(
                    LidarImage.ofProfiles(new Geometry(-995, 10, 200, 0, 0), profile),
                    Span.AUTOMATIC)
                .profile(0)[199])
        .isEqualTo(2);
  }

  @Test
  void aRangeCorrectedSignalIsOnlyCopiedByDefault() {
    Macros.start(
        "x",
        LidarImage.ofProfiles(Geometry.vertical(1, 2), new double[] {3, 4})
            .withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, ""));
    Macros.more("run('Preprocess Lidar Signal...'); setPixel(0, 0, 99);");
    assertThat(Macros.current().profile(0)).containsExactly(3, 99);
    assertThat(Macros.titled("x").profile(0)).containsExactly(3, 4);
  }
}
