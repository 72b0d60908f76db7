package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import lidarj.testing.Jvm;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewerIT {
  @TempDir private Path home;

  @Test
  void theViewerFollowsTheSelectionAndThePicturesReplay() throws IOException, InterruptedException {
    assertThat(drive(ViewerSession.class))
        .contains("zoomKept=true", "Lidar Quicklook... replays", "Plot Lidar Profile... replays");
    assertThat(Files.readAllLines(home.resolve("saved.csv")).get(0))
        .isEqualTo("range_m,aerosol_extinction,aerosol_extinction_uncertainty,aerosol_truth");
    assertThat(Files.readString(home.resolve("saved.svg"))).contains("Profile 31", "aerosol truth");
    assertThat(ImageIO.read(home.resolve("saved.png").toFile()).getHeight()).isEqualTo(1360);
  }

  @Test
  void theViewSelectsZoomsReadsOutAndLivesWithImageJ() throws IOException, InterruptedException {
    assertThat(drive(ViewerWindowSession.class)).containsPattern("readout=.* m .*e-4 m.*good");
    assertThat(home.resolve("view.svg"))
        .content()
        .contains("aerosol extinction", "reference range");
  }

  @Test
  void everyRealFileOpensWideAndWithContrast() throws IOException, InterruptedException {
    List<Path> paths = new ArrayList<>();
    for (String folder : List.of("arm", "ceilometer", "licel/dialects", "mpl", "scc")) {
      try (Stream<Path> files = Files.walk(Shared.data(folder))) {
        // This log holds no message.
        files
            .filter(Files::isRegularFile)
            .filter(file -> !file.endsWith("C4122300.DAT"))
            .forEach(paths::add);
      }
    }
    Stream.of(
            "licel/manaus-2012-06-16-cirrus",
            "licel/sao-paulo-2017-09-28",
            "licel/sao-paulo-2017-09-28-dark",
            "synthetic/earlinet/earlinet_data.nc",
            "synthetic/lalinet-2014/ristori-bg1e0.txt")
        .map(Shared::data)
        .forEach(paths::add);
    String out =
        drive(ViewerFilesSession.class, paths.stream().map(Path::toString).toArray(String[]::new));
    assertThat(out.lines().filter(line -> line.startsWith("seen\t")).map(line -> line.split("\t")))
        .hasSameSizeAs(paths)
        .allSatisfy(
            seen -> {
              assertThat(Integer.parseInt(seen[2])).as("width of " + seen[1]).isGreaterThan(600);
              assertThat(Integer.parseInt(seen[3])).as("contrast of " + seen[1]).isGreaterThan(150);
            });
  }

  @Test
  void theRecordedTutorialReplaysToTheSameNumbers() throws IOException, InterruptedException {
    Map<String, String> seen =
        drive(TutorialSession.class)
            .lines()
            .filter(line -> line.matches("\\w+=\\S+"))
            .map(line -> line.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    assertThat(seen).containsEntry("replayed", "true").containsEntry("quality", "good");
    assertThat(Double.parseDouble(seen.get("depth")) / Double.parseDouble(seen.get("truth")))
        .isBetween(0.95, 1.05);
  }

  private String drive(Class<?> session, String... arguments)
      throws IOException, InterruptedException {
    Jvm.Exit exit = Installation.drive(home, session, arguments);
    assertThat(exit.err()).doesNotContain("Exception");
    return exit.out();
  }
}
