package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LicelFormatTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "manaus-2012-06-16-cirrus/",
        "sao-paulo-2017-09-28/",
        "sao-paulo-2017-09-28-dark/",
        "dialects/RM1722711.244",
        "dialects/RM22A0617.051974",
        "dialects/el_sig_Papalardo.000.licel"
      })
  void everyChannelOfEverySampleGivesItsReferenceValues(String name) {
    JsonObject sample = Shared.reference("licel/" + name);
    Path path = Shared.data("licel/" + name);
    assertThat(LidarFiles.channels(path)).hasSize(sample.getAsJsonArray("channels").size());
    for (JsonElement element : sample.getAsJsonArray("channels")) {
      JsonObject channel = element.getAsJsonObject();
      LidarImage image = LidarFiles.open(path, channel.get("id").getAsString());
      ReferenceValues.check(image, sample, channel, 1);
      assertThat(image.wavelength()).isEqualTo(channel.get("wavelength_nm").getAsDouble());
      assertThat(image.geometry().firstRange())
          .isEqualTo(channel.get("first_range_m").getAsDouble());
      assertThat(image.geometry().zenith()).isEqualTo(sample.get("zenith_deg").getAsDouble());
      assertThat(image.attributes()).containsEntry("site", sample.get("site").getAsString());
    }
  }

  private Path write(String name, int minute, int bins) throws IOException {
    String header =
        String.format(
            Locale.ROOT,
            """
        %s
        Mount Some Where 01/02/2020 03:%02d:00 01/02/2020 03:59:00 0120 010.0 050.0 -60
        0000601 0010 0000000 0010 02
        1 0 1 %3$d 1 0800 7.50 00532.p 0 0 00 000 13 000601 0.500 BT0
        1 1 1 %3$d 1 0800 7.50 00532.p 0 0 00 000 00 000600 3.174 BC0

        """,
            name,
            minute,
            bins);
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length() + 2 * (4 * bins + 2))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header.getBytes(StandardCharsets.US_ASCII));
    for (int value : new int[] {124628, 30 * minute}) {
      IntStream.range(0, bins).forEach(bin -> bytes.putInt(value));
      bytes.put((byte) '\r').put((byte) '\n');
    }
    return Files.write(folder.resolve(name), bytes.array());
  }

  @Test
  void aFolderIsASeriesInOrderOfTime() throws IOException {
    write("a1.1", 7, 4);
    write("a1.2", 5, 4);
    Files.writeString(folder.resolve("notes.txt"), "clear night");
    assertThat(LidarFiles.open(folder).profile(0)[0]).isCloseTo(12.65672, within(1e-5));
    LidarImage photon = LidarFiles.open(folder, "532 photon");
    assertThat(new double[] {photon.profile(0)[0], photon.profile(1)[0]}).containsExactly(5, 7);
    assertThat(photon.geometry()).isEqualTo(new Geometry(3.75, 7.5, 4, 30, 120));
  }

  @Test
  void namesTheChannelsAndTheFileThatDiffers() throws IOException {
    Path file = write("a1.1", 1, 4);
    assertThatThrownBy(() -> LidarFiles.open(file, "BC7"))
        .hasMessageContainingAll("BC7", "BT0", "BC0 (532 nm photon p)");
    write("a1.2", 2, 5);
    assertThatThrownBy(() -> LidarFiles.open(folder))
        .hasMessageContainingAll("a1.2", "number of bins");
  }

  @Test
  void refusesAFileThatIsCutAnywhere() throws IOException {
    Path file = write("a1.1", 1, 4);
    byte[] whole = Files.readAllBytes(file);
    write("a1.2", 2, 4);
    for (int length = 0; length < whole.length - 2; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> LidarFiles.open(file))
          .isInstanceOf(LidarException.class)
          .hasMessageContaining("a1.1");
      assertThatThrownBy(() -> LidarFiles.open(folder))
          .isInstanceOf(LidarException.class)
          .hasMessageContaining("a1.1");
    }
  }
}
