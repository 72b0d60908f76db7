package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.Raster;
import lidarj.io.LidarFiles;
import lidarj.io.Soundings;
import lidarj.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngstromTest {
  /** The particle backscatter of the first hour from 1 to 2 km, and none elsewhere. */
  private static LidarImage layer(String product, String channel) {
    Path file = Shared.hohenpeissenberg(product);
    LidarImage backscatter =
        Fernald.invertWithBackscatter(
                LidarFiles.open(file, channel).crop(0, 1),
                Fernald.Parameters.DEFAULTS
                    .withReference(7000, 9000)
                    .withAtmosphere(Soundings.read(file)))
            .get(Quantity.PARTICLE_BACKSCATTER);
    Bins bins = backscatter.geometry().inside(new Span(1000, 2000));
    double[] values = backscatter.profile(0);
    Arrays.setAll(values, bin -> bins.contains(bin) ? values[bin] : 0);
    Raster raster = Raster.like(backscatter);
    raster.setProfile(0, values);
    return backscatter.withPixels(raster);
  }

  @ParameterizedTest
  @CsvSource({
    "000_0000324, 532, 000_0000378, 355, 1.77",
    "003_0000330, 1064, 000_0000324, 532, 1.09"
  })
  void hohenpeissenbergsHazeHasItsExponents(
      String first, String firstChannel, String second, String secondChannel, double exponent) {
    LidarImage longer = layer(first, firstChannel);
    LidarImage shorter = layer(second, secondChannel);
    assertThat(ColourRatio.of(longer, shorter, 0).table().number("angstrom", 0))
        .isCloseTo(exponent, within(0.02));
  }
}
