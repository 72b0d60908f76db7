package lidarj.core.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import net.imglib2.parallel.Parallelization;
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
}
