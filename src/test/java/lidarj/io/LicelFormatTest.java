package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.raster.RangeShift;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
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
  void everyChannelOfEverySampleGivesItsReferenceValues(String name) throws IOException {
    JsonObject sample = Shared.reference("licel/" + name);
    Path path = Shared.data("licel/" + name);
    assertThat(LidarFiles.channels(path)).hasSize(sample.getAsJsonArray("channels").size());
    for (JsonElement element : sample.getAsJsonArray("channels")) {
      JsonObject channel = element.getAsJsonObject();
      LidarImage image = LidarFiles.open(path, channel.get("id").getAsString());
      String moved = image.attributes().get(RangeShift.BY_READER);
      assertThat(moved != null)
          .isEqualTo(name.contains("RM22A") && channel.get("id").getAsString().startsWith("BT"));
      ReferenceValues.check(
          moved == null
              ? image
              : LidarFiles.open(withoutShifts(path), channel.get("id").getAsString()),
          sample,
          channel,
          1);
      assertThat(image.wavelength()).isEqualTo(channel.get("wavelength_nm").getAsDouble());
      assertThat(image.geometry().firstRange())
          .isEqualTo(channel.get("first_range_m").getAsDouble());
      assertThat(image.geometry().zenith()).isEqualTo(sample.get("zenith_deg").getAsDouble());
      assertThat(image.attributes()).containsEntry("site", sample.get("site").getAsString());
    }
  }

  /** The reference holds the sums as stored. */
  private Path withoutShifts(Path file) throws IOException {
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    return Files.write(
        folder.resolve("unshifted"),
        InstrumentFiles.bytes(bytes.replaceAll(" 0 0 0\\d 000 ", " 0 0 00 000 ")));
  }

  private Path write(String name, int minute, int bins) throws IOException {
    return Files.write(folder.resolve(name), InstrumentFiles.licel(minute, bins));
  }

  static Stream<UnaryOperator<String>> exports() {
    return Stream.of(
        text -> text,
        text -> text.replace("\n", "\r\n"),
        text -> text.replace("BC0\n", "BC0\n\n"),
        text -> text.replace(" -60", "-60"),
        text -> text.replace(".5", ",5"),
        text -> text.replace("\t", "  "),
        text -> text.replaceFirst("532.000.*\n", ""),
        text -> text.replace("0.500", "500").replace(" -60", " 30 00 21.5 1013.0 \"a remark\""));
  }

  @ParameterizedTest
  @MethodSource("exports")
  void readsTheTextExport(UnaryOperator<String> dialect) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.txt"), dialect.apply(InstrumentFiles.licelExport(3)));
    assertThat(LidarFiles.open(file).profile(0)).containsExactly(0.5, 1.5, 2.5);
    LidarImage photon = LidarFiles.open(file, "photon");
    assertThat(photon.profile(0)).containsExactly(0, 10, 20);
    assertThat(photon.unit()).isEqualTo("MHz");
    assertThat(photon.geometry()).isEqualTo(new Geometry(3.75, 7.5, 3, 30, 120));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\t"})
  void aColumnOfTheExportMayEndEarly(String rest) throws IOException {
    String text =
        InstrumentFiles.licelExport(3).replace("1 0 1 3", "1 0 1 2").replace("2.5\t", rest);
    Path file = Files.writeString(folder.resolve("a.txt"), text);
    assertThat(LidarFiles.open(file, "BC0").profile(0)).containsExactly(0, 10, 20);
  }

  @ParameterizedTest
  @CsvSource({"'2.5\t20', '', cut off", "'1.5\t10', 1.5, row 2", "1.5, high, row 2"})
  void refusesABrokenExport(String good, String bad, String cause) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.txt"), InstrumentFiles.licelExport(3).replace(good, bad));
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("a.txt", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "7.50, 3.75, bin width",
    "00532.p 0 0 00 000 00, 00607.o 0 0 00 000 00, channels",
    "-60, 60, zenith"
  })
  void namesTheFileThatDiffers(String usual, String odd, String cause) throws IOException {
    Files.writeString(folder.resolve("a1.txt"), InstrumentFiles.licelExport(3));
    Files.writeString(folder.resolve("a2.txt"), InstrumentFiles.licelExport(3).replace(usual, odd));
    assertThatThrownBy(() -> LidarFiles.open(folder)).hasMessageContainingAll("a2.txt", cause);
  }

  @Test
  void aLongFolderKeepsEachProfileInItsPlace() throws IOException {
    for (int minute = 0; minute < 70; minute++) {
      write("a" + minute, minute, 2);
    }
    LidarImage image = LidarFiles.open(folder, "BC0");
    for (int minute = 0; minute < 70; minute++) {
      assertThat(image.profile(minute)).containsExactly(minute, minute);
    }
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
