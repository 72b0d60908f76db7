package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The netCDF files that state their bins, clock or channels in an instrument's own way. */
class NetcdfInstrumentsTest {
  private static final Instant TIME = Instant.parse("2024-03-09T06:15:00Z");

  @TempDir private Path folder;

  private NetcdfSketch sketch(String dimensions) throws IOException {
    return new NetcdfSketch(folder.resolve("a.nc"), dimensions);
  }

  @Test
  void aPollyCountsRangeFromItsShotAndAWavelengthIsNeverTheCrossChannel() throws IOException {
    double[] counts =
        IntStream.range(0, 600).mapToDouble(i -> i / 2 < 253 ? 4 : 1000 + i % 2).toArray();
    Path file =
        sketch("time=1 height=300 channel=2 date_time=2")
            .add("raw_signal", "time height channel", "", counts)
            .add("measurement_time", "time date_time", "", 20_240_309, 22_500)
            .add("measurement_height_resolution", "", "ns", 50)
            .add("if_center", "channel", "nm", 532, 532)
            .add("polstate", "channel", "", 2, 0)
            .write();
    LidarImage total = LidarFiles.open(file, "532");
    assertThat(total.geometry().range(253)).isCloseTo(3.75, within(1e-9));
    assertThat(total.profile(0)[253]).isEqualTo(1001);
    assertThat(total.times().instant(0)).contains(TIME);
    assertThat(LidarFiles.open(file, "532 cross").profile(0)[253]).isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 90"})
  void anMplAtElevationZeroIsVerticalUnlessItScans(int scanning, double zenith) throws IOException {
    LidarImage image =
        LidarFiles.open(
            sketch("profile=1 range=3")
                .add("channel_1", "profile range", "count us-1")
                .add("channel_2", "profile range", "count us-1", 7, 8, 9)
                .add("bin_time", "profile", "s", 1e-7)
                .add("first_data_bin", "profile", "", 1)
                .add("elevation_angle", "profile", "degrees", 0)
                .add("scan_scenario_flags", "profile", "", scanning)
                .write());
    assertThat(image.profile(0)).containsExactly(7, 8, 9);
    assertThat(image.geometry().range(1)).isCloseTo(7.4948, within(1e-4));
    assertThat(image.geometry().zenith()).isEqualTo(zenith);
  }

  @ParameterizedTest
  @CsvSource({
    "time, milliseconds after epoch, 1709964900000",
    "time_offset, seconds, 900",
    "decimal_time, hours, 6.25"
  })
  void eachClockGivesTheSameTime(String name, String unit, double value) throws IOException {
    Path file =
        sketch("time=1 range=2")
            .with("start_time", "20240309 06:14:00.00")
            .add("range", "range", "m")
            .add("beta", "time range", "")
            .add("base_time", "", "seconds since 1970-1-1", 1_709_964_000)
            .add(name, "time", unit, value)
            .write();
    assertThat(LidarFiles.open(file).times().instant(0)).contains(TIME);
  }

  @ParameterizedTest
  @CsvSource({
    "aerBsc_klett_355, E-6 m-1.sr-1, PARTICLE_BACKSCATTER, 1e-6",
    "beta_a_backscat, 1/(m sr), PARTICLE_BACKSCATTER, 1",
    "atten_beta_a_backscat, 1/(m sr), ATTENUATED_BACKSCATTER, 1",
    "aerExt_raman_532, km^-1, PARTICLE_EXTINCTION, 1e-3",
    "aerLR_raman_532, sr, LIDAR_RATIO, 1",
    "volDepol_klett_532, %, VOLUME_DEPOLARISATION, 0.01"
  })
  void aProductIsNoSignal(String name, String unit, Quantity quantity, double value)
      throws IOException {
    LidarImage image =
        LidarFiles.open(
            sketch("height=2").add("height", "height", "m").add(name, "height", unit).write());
    assertThat(image.quantity()).isEqualTo(quantity);
    assertThat(image.profile(0)[1]).isCloseTo(value, withinPercentage(1e-4));
  }

  @Test
  void aRangeThatChangesInOneProfileIsRefused() throws IOException {
    Path file =
        sketch("bin=2 time=3")
            .add("range", "bin time", "m", 10, 10, 10, 20, 40, 20)
            .add("beta", "bin time", "")
            .write();
    assertThatThrownBy(() -> LidarFiles.open(file))
        .hasMessageContaining("changes from profile to profile");
  }
}
