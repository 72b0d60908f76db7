package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lidarj.testing.Jvm;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstalledPluginIT {
  @TempDir private Path home;

  @Test
  void aNewUserSeesTheManausCirrusAndTheRecordingReplays()
      throws IOException, InterruptedException {
    Jvm.Exit exit =
        Installation.drive(
            home,
            ManausSession.class,
            Shared.data("licel/manaus-2012-06-16-cirrus").toString(),
            Shared.data("sonde/manaus_sonde_data.txt").toString());
    Map<String, String> seen =
        exit.out()
            .lines()
            .filter(line -> line.matches("\\w+=\\S+"))
            .map(line -> line.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    assertThat(Integer.parseInt(seen.get("signal")))
        .as("the cloud's contrast in the signal")
        .isGreaterThan(25);
    assertThat(Integer.parseInt(seen.get("extinction")))
        .as("the cloud's contrast in extinction")
        .isGreaterThan(25);
    assertThat(seen).containsEntry("replayed", "true");
  }

  @ParameterizedTest
  @CsvSource({"scene=fog, 0", "scene=smog, 1"})
  void theLauncherSetsTheExitCodeOfAHeadlessImageJ(String options, int code)
      throws IOException, InterruptedException {
    Files.writeString(
        home.resolve("m.ijm"),
        "run('Simulate Lidar Data...', '" + options + "'); print(getTitle());");
    List<String> command = new ArrayList<>(Installation.install(home, true));
    command.addAll(
        List.of(
            "-Djava.awt.headless=true",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            HeadlessSession.class.getName(),
            "call('lidarj.imagej.Batch.run', 'm.ijm');"));
    Jvm.Exit exit = Jvm.run(home, command);
    assertThat(exit.code()).as(exit.err()).isEqualTo(code);
    assertThat(code == 0 ? exit.out() : exit.err()).contains(code == 0 ? "fog" : "'scene' takes");
  }
}
