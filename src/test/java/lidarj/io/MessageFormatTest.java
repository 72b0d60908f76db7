package lidarj.io;

import static lidarj.io.InstrumentFiles.cl31;
import static lidarj.io.InstrumentFiles.hex;
import static lidarj.io.InstrumentFiles.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageFormatTest {
  private static final String STAMP = "-2025-03-14 15:00:15\r\n";
  private static final double TIME = Instant.parse("2025-03-14T15:00:15Z").getEpochSecond();

  @TempDir private Path folder;

  private Path write(String text) throws IOException {
    return Files.write(folder.resolve("log.dat"), InstrumentFiles.bytes(text));
  }

  private String notes(String text) throws IOException {
    Path file = write(text);
    return InstrumentFiles.notes(() -> LidarFiles.open(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-2025-03-14 15:00:15\r\n",
        "2025-03-14T15:00:15.000000,",
        "%%% 2025/03/14 15:00:15 %%%\n",
        "14.03.2025 15:00:15\n\nready\n",
        "14/03/2025 15:00:15 ",
        "3/14/2025 3:00:15 PM\n",
        "2025-03-14T17:00:15+02:00\n",
        "20250314150015\n",
        "1741964415\n",
        "-File created: 01/01/2020 00:00:00\n\0012025-03-14 15:00:15"
      })
  void readsEachSpellingOfAStamp(String stamp) throws IOException {
    assertThat(LidarFiles.open(write(stamp + cl31(4))).times().seconds(0)).isEqualTo(TIME);
  }

  @Test
  void saysHowItReadsAnAmbiguousDate() throws IOException {
    assertThat(notes("06/03/2025 00:00:15\n" + cl31(4))).contains("day/month/year");
  }

  static Stream<UnaryOperator<String>> loggers() {
    return Stream.of(
        text -> text,
        text -> text.replaceAll("[\1\2\3\4\r]", "").replaceAll("(?m)^ +", ""),
        text -> text.replace("\r\n", "\r\r\n"),
        text -> text.replace("\r\n", "\r"),
        text -> text.replace("\r\n", " \n"),
        text -> text.replace("\4\r\n-", ""),
        text -> text.replaceAll("\3....\4\r\n-", "").replaceAll("\3....\4", ""),
        text -> "1,2\n".repeat(10_000) + text,
        text -> new String(text.getBytes(StandardCharsets.UTF_16), StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @MethodSource("loggers")
  void whateverTheLoggerDoesTheProfilesAreTheSame(UnaryOperator<String> logger) throws IOException {
    LidarImage image = LidarFiles.open(write(logger.apply((STAMP + cl31(4)).repeat(2))));
    assertThat(image.times().toArray()).containsExactly(TIME, TIME);
    assertThat(image.profile(1))
        .containsExactly(new double[] {-2e-8, -1e-8, 0, 1e-8}, within(1e-14));
    assertThat(image.geometry()).isEqualTo(new Geometry(5, 10, 4, 3, 0));
    assertThat(image.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow())
        .containsExactly(304.8, 304.8);
  }

  @Test
  void readsACs135WithMixingLayerAndScale() throws IOException {
    String text =
        message(
            "CS0001006",
            "40 098 00500 00600 00700 00800 800000000000",
            "  1 0766  0 ////  0 ////  0 ////  0 ////",
            "00050 05 0004 100 +39 13 0071 0200 30 000",
            "00500 00003 ///// ///// ///// /////",
            hex(4, 5));
    LidarImage image = LidarFiles.open(write(text));
    assertThat(image.profile(0)[0]).isCloseTo(-4e-8, within(1e-14));
    assertThat(image.geometry()).isEqualTo(new Geometry(2.5, 5, 4, 13, 0));
    assertThat(image.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow()).containsExactly(500);
  }

  @Test
  void aVerticalVisibilityIsNoCloudBase() throws IOException {
    LidarImage image = LidarFiles.open(write(InstrumentFiles.ct25k()));
    assertThat(image.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow()[0]).isNaN();
    assertThat(image.profile(0)[255]).isCloseTo(253e-7, within(1e-11));
    assertThat(image.geometry()).isEqualTo(new Geometry(15, 30, 256, 2, 0));
  }

  @Test
  void countsWhatItLeavesOut() throws IOException {
    String good = STAMP + cl31(4);
    String text =
        good
            + good.replace("ffffe", "ffffd")
            + good.substring(0, 70)
            + good
            + message("CL020215", "00 ///// ///// ///// 000000000080")
            + good.substring(0, good.length() - 6);
    assertThat(notes(text))
        .contains(
            "2 of 6 messages are cut off",
            "1 of 6 messages is left out for a wrong checksum",
            "without a profile");
    assertThat(LidarFiles.open(write(text)).times().toArray()).containsExactly(TIME, TIME);
  }

  @Test
  void refusesALogWithNoGoodMessage() throws IOException {
    Path file = write(cl31(4).replace("ffffe", "ffffd"));
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("log.dat", "checksum");
  }

  @Test
  void eachLayoutInALogIsAChannel() throws IOException {
    String text = cl31(4) + cl31(6) + cl31(4);
    assertThat(notes(text)).contains("backscatter_2 (910 nm 6 bins of 10 m)");
    assertThat(LidarFiles.open(write(text)).profiles()).isEqualTo(2);
    assertThat(LidarFiles.open(write(text), "backscatter_2").bins()).isEqualTo(6);
  }

  @Test
  void keepsAndReportsIrregularTimes() throws IOException {
    int[] minutes = {10, 11, 12, 12, 13, 30, 31, 5, 6};
    String text =
        Arrays.stream(minutes)
            .mapToObj(minute -> "2025-03-14 15:" + minute / 10 + minute % 10 + ":15\n" + cl31(4))
            .collect(Collectors.joining());
    assertThat(notes(text))
        .contains(
            "1 gap at x = 5", "1 repeated stamp at x = 3", "1 jump back of the clock at x = 7");
    assertThat(LidarFiles.open(write(text)).times().toArray())
        .containsExactly(
            Arrays.stream(minutes).mapToDouble(minute -> TIME + 60 * minute).toArray());
  }

  @Test
  void aFolderGoesOnPastASilentDayAndNamesAFileThatDiffers() throws IOException {
    Files.writeString(folder.resolve("C1.DAT"), "-Ceilometer Logfile\n");
    Files.writeString(folder.resolve("C2.DAT"), STAMP + cl31(4));
    Files.writeString(folder.resolve("C3.DAT"), cl31(4));
    assertThat(LidarFiles.channels(folder)).hasSize(1);
    assertThat(LidarFiles.open(folder).times().toArray()).containsExactly(TIME, Double.NaN);
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(folder)))
        .contains("C1.DAT", "1 profile without a time");
    Files.writeString(folder.resolve("C4.DAT"), cl31(5));
    assertThatThrownBy(() -> LidarFiles.open(folder)).hasMessageContainingAll("C4.DAT", "bins");
  }
}
