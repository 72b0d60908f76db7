package lidarj.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.inversion.Automatic;
import lidarj.io.LidarFiles;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Goes from real ceilometers' files to visibility, and compares with what the instruments say. */
class CeilometerTest {
  /** The variable vor of the Munich file, in m. */
  private static final double[] MUNICH = {
    115, 105, 105, 100, 105, 100, 100, 95, 100, 105, 105, 105, 105, 95, 90, 90, 95, 100, 105, 100
  };

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  @Test
  void theExampleFindsTheVerticalOpticalRangeOfTheMunichFog(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.copy(
            Shared.data("ceilometer/chm15k/raw_chm15k_lidar.nc"), folder.resolve("munich.nc"));
    Macros.runFile("macros/ceilometer-visibility.ijm", file);
    ResultsTable table = ResultsTable.open(folder.resolve("munich-visibility.csv").toString());
    double[] ours = table.getColumn("vertical_optical_range_m");
    double ratio = median(IntStream.range(0, MUNICH.length).mapToDouble(p -> ours[p] / MUNICH[p]));
    System.out.println("Munich: " + ratio + " of the instrument's, " + Arrays.toString(ours));
    assertThat(ratio).isCloseTo(1, within(0.1));
    assertThat(
            IntStream.range(0, MUNICH.length).mapToObj(p -> table.getStringValue("situation", p)))
        .containsOnly("fog");
  }

  /**
   * The instruments put the base near the peak of the signal, and ours is where the cloud begins.
   */
  @ParameterizedTest
  @CsvSource({
    "chm15k/raw_chm15k_lidar.nc, 1",
    "cl61/live_20210829_104420.nc, 1",
    "cl61/live_20230730_020625.nc, 1",
    "cs135/20230612_ceilometer.txt, 1",
    "da10/DA10_ABS_V4610942_20250915T003820Z-trunc.nc, 1",
    "e-profile-l2/L2_0-20000-006735_A20210908.nc, 0.8",
    "vaisala-messages/C5061800-first-invalid.DAT, 1",
    "vaisala-messages/celio_chennai_2025-03-11.dat, 0.6",
    "vaisala-messages/cl51.DAT, 1",
    "vaisala-messages/ct25k.dat, 1",
    "vaisala-messages/kauniainen_cl31.dat, 1",
    "vaisala-messages/kenttarova_cl31_msg.dat, 1"
  })
  void theCloudBaseLiesJustBelowTheInstruments(String file, double shareFound) {
    LidarImage signal = LidarFiles.open(Shared.data("ceilometer/" + file));
    double[] reported = signal.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow();
    double[] ours = cloudBases(signal);
    int[] cloudy =
        IntStream.range(0, ours.length).filter(p -> !Double.isNaN(reported[p])).toArray();
    int[] both = Arrays.stream(cloudy).filter(p -> !Double.isNaN(ours[p])).toArray();
    double difference = median(Arrays.stream(both).mapToDouble(p -> ours[p] - reported[p]));
    long extra = Arrays.stream(ours).filter(Double::isFinite).count() - both.length;
    System.out.printf(
        "%s: %d of %d bases and %d more, reported %.0f m, ours %+.0f m%n",
        file,
        both.length,
        cloudy.length,
        extra,
        median(Arrays.stream(both).mapToDouble(p -> reported[p])),
        difference);
    assertThat((double) both.length / cloudy.length).isGreaterThanOrEqualTo(shareFound);
    assertThat(difference).isBetween(-150.0, 0.0);
    // Where fog touches the ground, an instrument may report a vertical visibility instead.
    assertThat(
            IntStream.range(0, ours.length).filter(p -> Double.isNaN(reported[p]) && ours[p] > 0))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs135/ceilometer_L0_20250306.dat", "vaisala-messages/cl31.DAT"})
  void aCloudlessSkyIsClear(String file) {
    LidarImage signal = LidarFiles.open(Shared.data("ceilometer/" + file));
    ProfileTable table = Automatic.invert(signal, Automatic.Parameters.DEFAULTS).table();
    for (int p = 0; p < table.size(); p++) {
      assertThat(table.word("situation", p)).isEqualTo("clear");
      assertThat(table.number("optical_depth", p)).isCloseTo(0, within(0.02));
    }
    assertThat(Arrays.stream(cloudBases(signal))).allMatch(base -> base.isNaN());
  }

  private static double[] cloudBases(LidarImage signal) {
    Macros.start("ceilometer", signal);
    Macros.more("run('Automatic Lidar Inversion...', ' '); run('Slant Visibility...', ' ');");
    return Macros.results().getColumn("cloud_base_m");
  }

  @Test
  void theExampleRunsWithoutAFile() {
    assertThat(Macros.runFile("macros/ceilometer-visibility.ijm", "")).contains("60 profiles");
    assertThat(Arrays.stream(Macros.results().getColumn("cloud_base_m")))
        .allMatch(base -> base > 680 && base < 930);
  }
}
