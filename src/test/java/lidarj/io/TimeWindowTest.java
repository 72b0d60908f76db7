package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.util.Progress;
import lidarj.imagej.file.ImageImports;
import lidarj.testing.Macros;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeWindowTest {
  @TempDir private Path folder;

  /** A log with a message every hour from one on, counted from the start of 14 March 2025. */
  private Path log(String name, int from, int count) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(from, from + count)
            .mapToObj(
                hour ->
                    Instant.parse("2025-03-14T00:00:00Z").plusSeconds(3600L * hour)
                        + "\n"
                        + InstrumentFiles.cl31(4))
            .collect(Collectors.joining()));
  }

  private static double[] hours(Path path, String keys) {
    Macros.run("run('Open Lidar Data...', 'path=[%s] %s');", path, keys);
    return Arrays.stream(Macros.current().times().toArray())
        .map(time -> (time - Instant.parse("2025-03-14T00:00:00Z").getEpochSecond()) / 3600)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 24, start=06:00 end=09:00, 6, 8",
    "0, 24, start=22:30, 23, 23",
    "0, 24, end=02:00, 0, 1",
    "0, 24, start=22:00 end=24:00, 22, 23",
    "18, 12, start=02:00, 26, 29",
    "18, 12, start=23:00 end=01:00, 23, 24",
    "18, 12, end=01:00, 18, 24",
    "18, 12, start=17:30 end=20:00, 18, 19",
    "0, 6, start=23:00 end=02:00, 0, 1",
    "0, 72, start=2025-03-15T23:00 end=02:00, 47, 49",
    "0, 72, start=2025-03-15 end=2025-03-16, 24, 47",
    "0, 24, start=2025-03-14T08:00:00+02:00 end=20250314T0800Z, 6, 7",
    "0, 24, time_zone=-03:00 end=05:00, 3, 4",
    "0, 24, time_zone=UTC+2 start=20:00, 20, 21",
    "0, 24, time_zone=America/Sao_Paulo, 3, 26"
  })
  void aFileAndAFolderGiveTheSameWindow(int from, int count, String keys, int first, int last)
      throws IOException {
    double[] expected = IntStream.rangeClosed(first, last).asDoubleStream().toArray();
    Path whole = log("whole", from, count);
    assertThat(hours(whole, keys)).containsExactly(expected);
    Files.delete(whole);
    for (int hour = from; hour < from + count; hour += 3) {
      log("part" + hour, hour, 3);
    }
    assertThat(hours(folder, keys)).containsExactly(expected);
  }

  @Test
  void filesOutsideTheWindowAreNotRead() throws IOException {
    for (int minute = 10; minute < 40; minute++) {
      byte[] file = InstrumentFiles.licel(minute, 400);
      boolean inside = minute >= 20 && minute < 23;
      Files.write(
          folder.resolve("a." + minute),
          inside ? file : Arrays.copyOf(file, minute == 12 ? 0 : 900));
    }
    LidarImage image =
        LidarFiles.open(
            folder,
            "BC0",
            Instant.parse("2020-02-01T00:20:00Z"),
            Instant.parse("2020-02-01T00:23:00Z"),
            ZoneOffset.UTC);
    assertThat(IntStream.range(0, image.profiles()).mapToDouble(p -> image.profile(p)[0]))
        .containsExactly(20.0, 21.0, 22.0);
    assertThatThrownBy(() -> LidarFiles.open(folder)).hasMessageContaining("a.10");
  }

  @Test
  void theHourThatComesTwiceInAutumnRunsOn() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log"),
            Stream.of("02:10", "02:40", "02:10", "02:40", "03:10")
                .map(time -> "2025-10-26 " + time + "\n" + InstrumentFiles.cl31(4))
                .collect(Collectors.joining()));
    double first = 226 * 24 + 1 / 6.0;
    assertThat(hours(log, "time_zone=Europe/Berlin"))
        .containsExactly(
            new double[] {first, first + 0.5, first + 1, first + 1.5, first + 2}, within(1e-6));
  }

  @Test
  void anExportIsNotTurnedTwice() throws IOException {
    hours(log("log", 0, 2), "time_zone=-3");
    Exports.write(Macros.current(), folder.resolve("a.nc"));
    assertThat(hours(folder.resolve("a.nc"), "time_zone=-3")).containsExactly(3, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "start=noon, takes a time",
    "start=2025-02-30, takes a time",
    "time_zone=Mars, takes an offset",
    "start=2025-03-15 end=2025-03-14, later than",
    "start=2026-01-01, 2025-03-14T06:00:00Z",
    "end=05:00, no profile between"
  })
  void namesWhatIsWrong(String keys, String message) throws IOException {
    assertThat(Macros.failure("run('Open Lidar Data...', 'path=[%s] %s');", log("log", 6, 3), keys))
        .contains(message);
  }

  @Test
  void threadsChangeNeitherTheImageNorTheLog() throws IOException {
    for (int hour = 0; hour < 100; hour++) {
      Files.writeString(
          log("log" + hour, hour, 1), hour % 7 == 0 ? "CL020221\n" : "", StandardOpenOption.APPEND);
    }
    List<String> runs =
        Stream.of(1, 4)
            .map(
                threads ->
                    Parallelization.runWithNumThreads(
                        threads,
                        () ->
                            InstrumentFiles.notes(
                                () ->
                                    Progress.current()
                                        .note(
                                            Arrays.toString(
                                                LidarFiles.open(folder).times().toArray())))))
            .toList();
    assertThat(runs.get(1)).isEqualTo(runs.get(0)).contains("log98: 1 of 2 messages");
  }

  @Test
  void severalChannelsOpenAtOnceAndTheFileDescribesItself() throws IOException {
    Path file = Files.write(folder.resolve("a"), InstrumentFiles.licel(7, 4));
    Macros.run("run('Open Lidar Data...', 'path=[%s] channel=BC0,BT0');", file);
    assertThat(Macros.current().unit()).isEqualTo("MHz");
    assertThat(Macros.titled("a BT0").unit()).isEqualTo("mV");
    assertThat(ImageImports.summary(file))
        .contains(
            "Licel from Mount Some Where", "2020-02-01T00:07", "4 bins of 7.5 m", "altitude 120 m");
  }
}
