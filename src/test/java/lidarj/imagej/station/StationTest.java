package lidarj.imagej.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.io.Channel;
import lidarj.io.LidarFiles;
import lidarj.testing.Macros;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationTest {
  private static final String STATION =
      """
      # A comment
      channel = far
      altitude = 120   # m
      background = none
      [near]
      wavelength = 355
      [far]
      wavelength = 532
      overlap = half overlap.csv
      """;

  private static final String OPEN = "run('Open Lidar Data...', 'path=[%s] station=[%s] %s');";
  private static final String PREPROCESS = "run('Preprocess Lidar Signal...', ' ');";

  @TempDir private Path folder;
  private Path data;
  private Path station;

  @BeforeEach
  void aTableAndItsStation() throws IOException {
    data = Files.createDirectory(folder.resolve("in")).resolve("a.txt");
    Files.writeString(data, "range_m,near,far\n10,1,10\n20,1,10\n30,1,10\n");
    station = Files.createDirectory(folder.resolve("site")).resolve("station.txt");
    Files.writeString(
        station.resolveSibling("half overlap.csv"), "range_m,overlap\n0,0.5\n40,0.5\n50,1\n");
    Files.writeString(station, STATION);
  }

  @Test
  void openAndPreprocessTakeTheChannelsKeysAndCorrectOnce() {
    Macros.run(OPEN + PREPROCESS, data, station, "");
    assertThat(Macros.current().wavelength()).isEqualTo(532);
    assertThat(Macros.current().geometry().altitude()).isEqualTo(120);
    assertThat(Macros.current().profile(0)).containsExactly(20, 20, 20);
    Macros.more("run('Preprocess Lidar Signal...', 'background=none');");
    assertThat(Macros.current().profile(0)).containsExactly(20, 20, 20);
  }

  @Test
  void aKeyInTheCallWins() {
    Macros.run(OPEN + PREPROCESS, data, station, "channel=near altitude=7");
    assertThat(Macros.current().wavelength()).isEqualTo(355);
    assertThat(Macros.current().geometry().altitude()).isEqualTo(7);
    assertThat(Macros.current().profile(0)).containsExactly(1, 1, 1);
  }

  @Test
  void preprocessTakesAStationOfItsOwn() {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] channel=far');"
            + "run('Preprocess Lidar Signal...', 'station=[%s]');",
        data, station);
    assertThat(Macros.current().profile(0)).containsExactly(20, 20, 20);
  }

  @Test
  void aProductTakesTheSoundingThatItsImageCarries() throws IOException {
    Path sounding = station.resolveSibling("air.csv");
    Files.writeString(
        sounding, "altitude_m,pressure_hPa,temperature_K\n0,950,300\n5000,520,268\n20000,55,210\n");
    Files.writeString(station, "sounding = air.csv\n");
    Path signal = folder.resolve("signal.nc");
    Macros.run(
        "run('Simulate Lidar Data...', 'scene=aerosol profiles=2');"
            + "run('Export Lidar Data...', 'path=[%s]');",
        signal);
    String calibrate =
        "run('Open Lidar Data...', 'path=[%s] %s'); run('Calibrate Lidar...', '%s');";
    Macros.run(calibrate, signal, "", " ");
    double[] standard = Macros.current().profile(0);
    Macros.run(calibrate, signal, "", "sounding=[" + sounding + "]");
    double[] given = Macros.current().profile(0);
    Macros.run(calibrate, signal, "station=[" + station + "]", " ");
    assertThat(given[200]).isFinite().isPositive().isNotEqualTo(standard[200]);
    assertThat(Macros.current().profile(0)[200]).isEqualTo(given[200]);
    assertThat(Macros.current().history()).last().asString().contains("air.csv");
    Macros.run(calibrate, signal, "station=[" + station + "]", "sounding=[]");
    assertThat(Macros.current().profile(0)[200]).isEqualTo(standard[200]);
  }

  @Test
  void aFolderRunUsesItAndNoticesAChange() throws IOException {
    Files.writeString(folder.resolve("m.ijm"), PREPROCESS);
    String call =
        "run('Process Lidar Folder...', 'input=[%1$s/in] output=[%1$s/out] macro=[%1$s/m.ijm] station=[%2$s]');";
    Macros.run(call, folder, station);
    assertThat(LidarFiles.open(folder.resolve("out/a.nc")).profile(0)).containsExactly(20, 20, 20);
    assertThat(Macros.run(call, folder, station)).contains("1 skipped");
    Files.writeString(station, STATION.replace("120", "121"));
    assertThat(Macros.run(call, folder, station)).contains("1 done");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "dead_tme = 3|no key 'dead_tme'",
        "dead_time = 3,7|'dead_time' takes a number",
        "[BC9]|no channel 'BC9'",
        "dead_time 3.7|write key = value",
        "wavelength = 1|given twice",
        "channel = near|belongs above",
        "path = a|no key 'path'"
      })
  void aMistakeIsRefusedWithItsLine(String line, String message) throws IOException {
    Files.writeString(station, STATION + line);
    assertThat(Macros.failure(OPEN, data, station, "")).contains("Line 10", "station.txt", message);
  }

  @Test
  void windowsTextReadsAlike() throws IOException {
    Files.writeString(station, STATION.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    Macros.run(OPEN, data, station, "");
    assertThat(Macros.current().wavelength()).isEqualTo(532);
  }

  @Test
  void aWavelengthNamesBothChannelsAndADeadTimeOnlyTheCounter() throws IOException {
    List<Channel> all =
        List.of(new Channel("BT0", 355, "analog"), new Channel("BC0", 355, "photon"));
    Files.writeString(station, "dead_time = 4\n[BT0]\nbin_shift = 9\n[355]\nbin_shift = 1\n");
    Station read = Station.of(station.toFile());
    assertThat(read.keys(all.get(0), all)).hasToString("{bin_shift=9}");
    assertThat(read.keys(all.get(1), all)).hasToString("{dead_time=4, bin_shift=1}");
  }
}
