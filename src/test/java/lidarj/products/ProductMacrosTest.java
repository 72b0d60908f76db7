package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.io.LidarFiles;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples, and opens what they export. */
class ProductMacrosTest {
  @TempDir private Path folder;

  private LidarImage exported(String name, Quantity quantity) {
    LidarImage image = LidarFiles.open(folder.resolve(name + ".nc"));
    assertThat(image.quantity()).isEqualTo(quantity);
    assertThat(image.uncertainty().isPresent()).isEqualTo(quantity != Quantity.LAYERS);
    assertThat(image.table().orElseThrow().status(0)).isEqualTo("ok");
    return image;
  }

  private static double first(LidarImage image, String column) {
    return image.table().orElseThrow().number(column, 0);
  }

  @Test
  void layersAndCalibration() {
    Macros.runFile("macros/layers-calibration.ijm", folder);
    assertThat(first(exported("layers", Quantity.LAYERS), "mixing_height_m"))
        .isCloseTo(1050, within(50.0));
    assertThat(
            first(
                exported("attenuated-backscatter", Quantity.ATTENUATED_BACKSCATTER),
                "lidar_constant"))
        .isCloseTo(4e16 * 15, withinPercentage(3));
  }

  @Test
  void depolarisationAndDust() {
    Macros.runFile("macros/depolarisation-dust.ijm", folder);
    assertThat(first(exported("volume-depolarisation", Quantity.VOLUME_DEPOLARISATION), "gain"))
        .isCloseTo(0.4, within(1e-3));
    assertThat(
            Made.mean(
                exported("particle-depolarisation", Quantity.PARTICLE_DEPOLARISATION),
                0,
                3900,
                4400))
        .isCloseTo(0.31, within(0.02));
    double depth = Errors.opticalDepth(Macros.titled("aerosol truth"), 4, 2500, 7000);
    assertThat(first(exported("dust-mass", Quantity.DUST_MASS), "column_mass"))
        .isCloseTo(2600 * 0.64e-6 * depth, withinPercentage(10));
  }

  @Test
  void waterVapour() {
    Macros.runFile("macros/water-vapour.ijm", folder);
    assertThat(first(exported("mixing-ratio", Quantity.MIXING_RATIO), "constant"))
        .isCloseTo(100, withinPercentage(1));
  }

  @Test
  void microPulse() {
    Macros.runFile("macros/micro-pulse.ijm", folder);
    LidarImage nrb = exported("nrb", Quantity.RANGE_CORRECTED_SIGNAL);
    assertThat(nrb.unit()).isEqualTo(MicroPulse.UNIT);
    assertThat(nrb.profile(0)[100])
        .isCloseTo(0.5 * Math.exp(-3015 / 3000.0), withinPercentage(0.1));
  }
}
