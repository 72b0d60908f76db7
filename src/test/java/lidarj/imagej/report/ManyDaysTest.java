package lidarj.imagej.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import lidarj.batch.Days;
import lidarj.batch.Job;
import lidarj.core.TimeAxis;
import lidarj.imagej.file.ImageImports;
import lidarj.io.Exports;
import lidarj.io.LidarFiles;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManyDaysTest {
  private static final String REPORT =
      "run('Lidar Report...', 'path=[%1$s/in] output=[%1$s/out] uncertainty=0 %2$s');";

  @TempDir private Path folder;

  /** Writes one profile for each "name@day and hour in March 2024". */
  private void files(String list) {
    for (String file : list.split(" ", -1)) {
      String[] parts = file.split("@", -1);
      long time = Instant.parse("2024-03-" + parts[1] + ":00:00Z").getEpochSecond();
      Exports.write(
          Simulator.run(new Simulator.Parameters(Scene.AEROSOL, 1, 200, 1, 0, time))
              .elastic()
              .withTimes(TimeAxis.clock(time)),
          folder.resolve("in/" + parts[0] + ".nc"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1@01T22 2@02T03, in",
    "1@01T12 2@02T12, 1 2",
    "1@01T01 2@01T23 3@02T01 4@02T02, 2024-03-01 2024-03-02",
    "03/01/1@01T01 03/01/2@01T02 03/02/1@02T01 dark/1@01T01, 03-01 03-02",
    "index@01T12 b@02T12, _index b"
  })
  void findsTheDays(String list, String names) {
    files(list);
    Days days =
        new Days(
            folder.resolve("out"),
            List.of(),
            "",
            true,
            ImageImports::isSurelyLidar,
            List.of(folder.resolve("in/dark")));
    assertThat(days.in(folder.resolve("in")))
        .extracting(Job::stem)
        .containsExactly(names.split(" ", -1));
  }

  @Test
  void shardsShareTheDaysAndASecondRunDoesWhatHasChanged() throws IOException {
    files("1@01T01 2@01T23 3@02T01 4@02T02");
    assertThat(Macros.run(REPORT, folder, "shard=1/2")).contains("1 done");
    assertThat(folder.resolve("out/index.html")).content().containsOnlyOnce("No report yet");
    assertThat(Macros.run(REPORT, folder, "shard=2/2")).contains("1 done");
    assertThat(folder.resolve("out/index.html"))
        .content()
        .contains("href=\"2024-03-01.html\"", "href=\"2024-03-02.html\"", "No cloud");
    assertThat(Macros.run(REPORT, folder, "")).contains("0 done, 2 skipped");

    files("5@02T03");
    assertThat(Macros.run(REPORT, folder, "")).contains("1 done, 1 skipped");
    assertThat(LidarFiles.open(folder.resolve("out/2024-03-02.nc")).profiles()).isEqualTo(3);
    Files.delete(folder.resolve("out/2024-03-01.csv"));
    assertThat(Macros.run(REPORT, folder, "")).contains("1 done, 1 skipped");
  }

  @Test
  void aDayThatFailsIsNamedInTheIndex() throws IOException {
    files("a/1@01T01 b/1@02T01");
    Files.write(folder.resolve("in/b/2.nc"), new byte[] {0, 1});
    assertThat(Macros.failure(REPORT, folder, "")).contains("1 done, 0 skipped, 1 failed");
    assertThat(folder.resolve("out/index.html"))
        .content()
        .contains("href=\"a.html\"", "Cannot read");
  }
}
