package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetcdfFormatTest {
  private static final String CHM15K = "ceilometer/chm15k/raw_chm15k_lidar.nc";

  @Test
  void readsTheChm15k() {
    JsonObject sample = Shared.reference(CHM15K);
    LidarImage image = LidarFiles.open(Shared.data(CHM15K));
    ReferenceValues.check(
        image, sample, sample.getAsJsonArray("channels").get(0).getAsJsonObject(), 1);
    assertThat(image.quantity()).isEqualTo(Quantity.RANGE_CORRECTED_SIGNAL);
    assertThat(image.wavelength()).isEqualTo(1064);
    assertThat(image.geometry().binWidth()).isCloseTo(14.985, within(1e-5));
  }

  @Test
  void readsAChannelDimension() {
    JsonObject sample = Shared.reference("synthetic/earlinet/earlinet_data.nc");
    LidarImage image = LidarFiles.open(Shared.data("synthetic/earlinet/earlinet_data.nc"), "532");
    ReferenceValues.check(
        image, sample, sample.getAsJsonArray("channels").get(1).getAsJsonObject(), 1);
  }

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
