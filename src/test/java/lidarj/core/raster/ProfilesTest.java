package lidarj.core.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import net.imglib2.parallel.Parallelization;
import net.imglib2.view.Views;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void mapsTheChosenProfilesAndLeavesTheOthers(int threads) {
    Raster raster = new Raster(600, 2);
    for (int p = 0; p < 600; p++) {
      raster.setProfile(p, new double[] {p, p + 0.5});
    }
    LidarImage image = LidarImage.of(raster.asImg(), Geometry.vertical(7.5, 2));
    Raster target = Raster.copyOf(image);
    // Lone profiles, and runs longer than a tile and across a strip's end.
    IntPredicate chosen = p -> p < 100 ? p % 2 == 0 : p % 90 > 5;
    Parallelization.runWithNumThreads(
        threads, () -> Profiles.mapInto(target, image, chosen, (p, in, out) -> out[1] = -in[0]));
    for (int p = 0; p < 600; p++) {
      assertThat(image.withPixels(target).profile(p))
          .containsExactly(
              chosen.test(p) ? new double[] {Double.NaN, -(double) p} : image.profile(p));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsLongProfilesFromAnArrayAndFromAView(boolean asView) {
    int profiles = 70;
    int bins = 300;
    Raster raster = new Raster(profiles, bins);
    for (int p = 0; p < profiles; p++) {
      for (int bin = 0; bin < bins; bin++) {
        raster.set(p, bin, 1000 * p + bin);
      }
    }
    LidarImage image =
        LidarImage.of(
            asView ? Views.interval(raster.asImg(), raster.asImg()) : raster.asImg(),
            Geometry.vertical(7.5, bins));
    Raster target = Raster.like(image);
    Profiles.mapInto(target, image, p -> true, (p, in, out) -> Arrays.setAll(out, i -> -in[i]));
    for (int p = 0; p < profiles; p++) {
      double start = 1000 * p;
      assertThat(image.withPixels(target).profile(p))
          .containsExactly(IntStream.range(0, bins).mapToDouble(bin -> -(start + bin)).toArray());
    }
  }
}
