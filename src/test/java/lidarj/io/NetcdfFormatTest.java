package lidarj.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import lidarj.testing.Shared;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetcdfFormatTest {
  private static final String CHM15K = "ceilometer/chm15k/raw_chm15k_lidar.nc";

  @ParameterizedTest
  @ValueSource(ints = {5, 900, 100_000})
  void refusesACutOffFile(int length, @TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("cut.nc"),
            Arrays.copyOf(Files.readAllBytes(Shared.data(CHM15K)), length));
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("cut.nc", "cut off");
  }
}
