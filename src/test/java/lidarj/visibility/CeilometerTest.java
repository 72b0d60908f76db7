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
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  @Test
  void theExampleRunsWithoutAFile() {
    assertThat(Macros.runFile("macros/ceilometer-visibility.ijm", "")).contains("60 profiles");
    assertThat(Arrays.stream(Macros.results().getColumn("cloud_base_m")))
        .allMatch(base -> base > 680 && base < 930);
  }
}
