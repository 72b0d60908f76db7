package lidarj.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.TimeAxis;
import org.junit.jupiter.api.Test;

class AveragingTest {
  private static final Geometry TWO_BINS = Geometry.vertical(10, 2);

  @Test
  void weightsByShotsAndSkipsMissingSamples() {
    LidarImage image =
        LidarImage.ofProfiles(TWO_BINS, new double[] {1, Double.NaN}, new double[] {5, -2})
            .withSeries(LidarImage.SHOTS, 300, 100);
    LidarImage mean = Averaging.profiles(image, 0);
    assertThat(mean.profile(0)).containsExactly(2, -2);
    assertThat(mean.series(LidarImage.SHOTS).orElseThrow()).containsExactly(400);
  }

  @Test
  void neverSpansAGapOrAJumpBack() {
    double[][] profiles =
        IntStream.range(0, 7).mapToObj(p -> new double[] {p, p}).toArray(double[][]::new);
    LidarImage image =
        LidarImage.ofProfiles(TWO_BINS, profiles)
            .withTimes(TimeAxis.clock(0, 60, 120, 600, 660, 30, 90));
    assertThat(Averaging.profiles(image, 0).times().toArray()).containsExactly(60, 630, 60);
    assertThat(Averaging.profiles(image, 2).times().toArray()).containsExactly(30, 120, 630, 60);
  }

  @Test
  void widerBinsKeepTheirPlace() {
    LidarImage wide =
        Averaging.bins(
            LidarImage.ofProfiles(Geometry.vertical(10, 5), new double[] {1, 3, 5, Double.NaN, 9}),
            2);
    assertThat(wide.geometry()).isEqualTo(Geometry.vertical(20, 2));
    assertThat(wide.profile(0)).containsExactly(2, 5);
  }
}
