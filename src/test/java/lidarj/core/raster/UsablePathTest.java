package lidarj.core.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import org.junit.jupiter.api.Test;

class UsablePathTest {
  private static Bins pathOf(IntToDoubleFunction signal) {
    SplittableRandom random = new SplittableRandom(3);
    double[] profile =
        IntStream.range(0, 4000)
            .mapToDouble(bin -> signal.applyAsDouble(bin) + random.nextGaussian())
            .toArray();
    return UsablePath.of(
            LidarImage.ofProfiles(Geometry.vertical(7.5, 4000), profile), Span.AUTOMATIC)
        .get(0);
  }

  @Test
  void endsWhereTheSignalSinksIntoNoise() {
    assertThat(pathOf(bin -> 2 * Math.exp((600 - bin) / 100.0)).last()).isBetween(540, 640);
    assertThat(pathOf(bin -> 2 * Math.exp(10.0 - bin)).last()).isBetween(8, 11);
  }

  @Test
  void reachesACloudBeyondAStretchOfNoise() {
    assertThat(pathOf(bin -> bin >= 900 && bin < 910 ? 100 : 0).last()).isBetween(909, 911);
  }

  @Test
  void takesNoStrayPhotonForSignal() {
    double[] counts =
        IntStream.range(0, 4000)
            .mapToDouble(bin -> bin < 100 ? 20 : bin % 700 == 0 ? 1 : 0)
            .toArray();
    assertThat(
            UsablePath.of(
                LidarImage.ofProfiles(Geometry.vertical(7.5, 4000), counts), Span.AUTOMATIC))
        .containsExactly(new Bins(0, 99));
  }

  @Test
  void findsNothingInNoise() {
    assertThat(pathOf(bin -> 0).isEmpty()).isTrue();
  }
}
