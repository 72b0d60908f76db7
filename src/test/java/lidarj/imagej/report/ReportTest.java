package lidarj.imagej.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.imagej.bridge.Call;
import lidarj.io.LidarFiles;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One report of the simulated day, and what other inputs do to a report. */
class ReportTest {
  private static final String REPORT =
      "run('Lidar Report...', 'path=[%s] output=[%s] uncertainty=4 %s');";
  private static final Path DAY = Path.of("sample-data/station-day.nc");

  @TempDir private static Path made;
  private static String page;
  private static LidarImage result;

  @TempDir private Path folder;

  @BeforeAll
  static void reportTheDay() throws IOException {
    Macros.run(REPORT, DAY, made, "");
    page = Files.readString(made.resolve("station-day.html"));
    result = LidarFiles.open(made.resolve("station-day.nc"));
  }

  private static void assertSamePixels(LidarImage one, LidarImage other) {
    Errors.assertSameNumbers(pixels(one), pixels(other));
  }

  private static double[] pixels(LidarImage image) {
    return IntStream.range(0, image.profiles())
        .mapToObj(image::profile)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static String text(Path page) throws IOException {
    return Files.readString(page).replaceAll("base64,[^\"]*", "");
  }

  @Test
  void goodProfilesAndCloudBasesAreThoseThatWereSimulated() {
    LidarImage truth =
        Simulator.run(new Simulator.Parameters(Scene.STATION, 144, 500, 0, 0, 1)).truth();
    ProfileTable table = result.table().orElseThrow();
    int[] good =
        IntStream.range(0, table.size()).filter(p -> table.quality(p) == Quality.GOOD).toArray();
    assertThat(result.profiles()).isEqualTo(144);
    assertThat(good).hasSizeGreaterThan(100);
    for (int p : good) {
      assertThat(Errors.opticalDepth(result, p, 450, 650) / Errors.opticalDepth(truth, p, 450, 650))
          .as("profile %d", p)
          .isCloseTo(1, within(0.15));
    }
    for (int p = 0; p < 144; p++) {
      double[] sky = truth.profile(p);
      double base =
          30.0 * IntStream.range(0, 500).filter(bin -> sky[bin] > 1e-3).findFirst().orElse(-1);
      double found = table.number("cloud_base_m", p);
      assertThat(Double.isNaN(found) ? -30 : found)
          .as("profile %d", p)
          .isCloseTo(base, within(75.0));
    }
    assertThat(result.uncertainty()).isPresent();
  }

  @Test
  void thePageLeadsWithTheResultAndNeedsNothingElse() {
    assertThat(page.replaceAll("base64,[^\"]*", ""))
        .containsSubsequence(
            "What was seen",
            "Cloud or fog in",
            "Aerosol optical depth at 532 nm",
            "can be trusted",
            "<img",
            "Assumptions",
            "lidar ratio of 50 sr",
            "Fernald",
            "The macro")
        .doesNotContain("Left out", "http:", "https:", "<script", "NaN");
    assertThat(page.split("src=\"data:image/png", -1)).hasSizeGreaterThan(7);
  }

  @Test
  void theTableHasARowForEachProfile() throws IOException {
    List<String> rows = Files.readAllLines(made.resolve("station-day.csv"));
    assertThat(rows).hasSize(145);
    assertThat(rows.get(0).split(",", -1))
        .startsWith("time")
        .contains("optical_depth", "optical_depth_uncertainty", "cloud_base_m")
        .endsWith("quality", "status");
    assertThat(rows.get(1)).startsWith("2025-06-01T06:00:00Z,");
  }

  @Test
  void theHistoryAndThePagesMacroRepeatIt() {
    Macros.run("%s", String.join("\n", result.history()));
    assertSamePixels(Macros.current(), result);
    String macro = page.substring(page.indexOf("<pre id=\"macro\">") + 16, page.indexOf("</pre>"));
    Macros.run("%s", macro.replace("&quot;", "\"").replace(made.toString(), folder.toString()));
    assertSamePixels(LidarFiles.open(folder.resolve("station-day-extinction.nc")), result);
    assertThat(folder.resolve("station-day-rayleigh-fit.png")).exists();
  }

  @Test
  void itTakesEveryKeyOfTheCommandsThatItRuns() {
    List<String> keys = new ArrayList<>();
    List.of("Open Lidar Data...", "Preprocess Lidar Signal...", "Automatic Lidar Inversion...")
        .forEach(label -> keys.addAll(Call.of(label).keys()));
    assertThat(Call.of("Lidar Report...").keys()).containsAll(keys);
  }

  @Test
  void keysOfTheCallWinOverTheStationsAndAFirstStationFileIsAccepted() throws IOException {
    Path station = folder.resolve("station.txt");
    Macros.run(REPORT, DAY, folder, "end=07:00 write_station=[" + station + "]");
    Files.writeString(station, "lidar_ratio = 30\naltitude = 200\n" + Files.readString(station));
    Macros.run(REPORT, DAY, folder, "end=07:00 lidar_ratio=40 station=[" + station + "]");
    assertThat(text(folder.resolve("station-day.html")))
        .contains("lidar ratio of 40 sr", "from 200 m above sea level", "12 profiles of 5 min");
    assertThat(Macros.failure(REPORT, DAY, folder, "write_station=[" + station + "]"))
        .contains("it exists");
  }

  @Test
  void aResultIsShownAndSaidToBeNoSignal() throws IOException {
    Macros.run(REPORT, Path.of("sample-data/fog-truth.csv"), folder, "");
    assertThat(text(folder.resolve("fog-truth.html"))).contains("no lidar signal", "<img");
    assertThat(folder.toFile().list()).containsExactly("fog-truth.html");
  }

  @Test
  void fogGetsAVisibility() throws IOException {
    Macros.run(REPORT, Path.of("sample-data/fog.csv"), folder, "background=none");
    assertThat(text(folder.resolve("fog.html")))
        .contains("Fog or very low cloud in 100 %", "Kovalev");
    assertThat(Files.readAllLines(folder.resolve("fog.csv")).get(0))
        .contains("vertical_optical_range_m");
  }

  @Test
  void aNitrogenChannelGivesRamanExtinction() throws IOException {
    Simulator.Result sky =
        Simulator.run(new Simulator.Parameters(Scene.AEROSOL, 1, 1000, 0.05, 0, 1));
    double[] elastic = sky.elastic().profile(0);
    double[] nitrogen = sky.raman().orElseThrow().profile(0);
    StringBuilder table = new StringBuilder("range_m,signal 607 nm,signal 532 nm\n");
    for (int bin = 0; bin < elastic.length; bin++) {
      table
          .append(15 * bin + 7.5)
          .append(',')
          .append(nitrogen[bin])
          .append(',')
          .append(elastic[bin])
          .append('\n');
    }
    Macros.run(
        REPORT, Files.writeString(folder.resolve("night.txt"), table), folder, "background=none");
    assertThat(text(folder.resolve("night.html"))).contains("The Raman channel", "Ansmann");
    assertThat(
            Errors.opticalDepth(LidarFiles.open(folder.resolve("night.raman.nc")), 0, 2500, 5500))
        .isCloseTo(Errors.opticalDepth(sky.truth(), 0, 2500, 5500), withinPercentage(5));
  }

  @Test
  void theInputIsNeverReplaced() throws IOException {
    Path input = Files.copy(DAY, folder.resolve("day.nc"));
    assertThat(Macros.failure(REPORT, input, folder, "")).contains("day.nc", "'output'");
    assertThat(input).hasSameBinaryContentAs(DAY);
    assertThat(folder.toFile().list()).containsExactly("day.nc");
  }

  @Test
  void aRamanLidarIsGluedAndGivesItsCirrus() throws IOException {
    Path night = Shared.data("licel/manaus-2012-06-16-cirrus");
    Macros.run(REPORT, night, folder, "dead_time=3.7");
    assertThat(text(folder.resolve(night.getFileName() + ".html")))
        .contains("BT0 (355 nm analog) glued to BC0", "Cirrus from 11.");
    LidarImage extinction = LidarFiles.open(folder.resolve(night.getFileName() + ".nc"));
    Macros.run("%s", String.join("\n", extinction.history()));
    assertSamePixels(Macros.current(), extinction);
  }
}
