package lidarj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.io.LidarFiles;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the macros of the main job, and holds every other example to a test of its own. */
class ExampleMacrosTest {
  @TempDir private Path folder;

  @Test
  void everyExampleIsNamedByATest() throws IOException {
    StringBuilder tests = new StringBuilder();
    try (Stream<Path> sources = Files.walk(Path.of("src/test/java"))) {
      for (Path source : sources.filter(Files::isRegularFile).toList()) {
        tests.append(Files.readString(source));
      }
    }
    assertThat(new File("macros").list((parent, name) -> name.endsWith(".ijm")))
        .isNotEmpty()
        .allMatch(name -> tests.indexOf("macros/" + name) >= 0);
  }

  @Test
  void theSampleDataAreWhatTheirMacroMakes() {
    Macros.runFile("sample-data/make-sample-data.ijm", folder);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            new File("sample-data").list((parent, name) -> !name.endsWith(".ijm")));
    for (File made : folder.toFile().listFiles((parent, name) -> name.endsWith("truth.csv"))) {
      assertThat(Shared.column(made.toPath(), 3))
          .containsExactly(Shared.column(Path.of("sample-data", made.getName()), 3), within(1e-9));
    }
  }

  @Test
  void theDemoFindsTheAerosol() {
    assertThat(Macros.runFile("macros/demo.ijm", folder)).contains(folder.toString());
    LidarImage result = LidarFiles.open(folder.resolve("extinction.csv"));
    LidarImage truth = LidarFiles.open(Path.of("sample-data/aerosol-truth.csv"));
    assertThat(
            IntStream.range(0, truth.profiles())
                .mapToDouble(
                    p ->
                        Errors.opticalDepth(result, p, 0, 5500)
                            / Errors.opticalDepth(truth, p, 0, 5500))
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.03));
  }

  @Test
  void theFogExampleFindsTheFog() {
    Macros.runFile("macros/klett-fog.ijm", folder);
    double[] truth = Shared.column(Path.of("sample-data/fog-truth.csv"), 1);
    assertThat(
            Errors.worst(
                Shared.column(folder.resolve("extinction.csv"), 1), truth, bin -> bin < 60))
        .isLessThan(0.05);
  }

  @Test
  void theStationExampleRunsOnManaus() throws IOException {
    Path night =
        Files.createSymbolicLink(
            folder.resolve("night"), Shared.data("licel/manaus-2012-06-16-cirrus"));
    Macros.runFile("macros/station-night.ijm", night);
    assertThat(Shared.column(folder.resolve("night-optical-depth.csv"), 1)).hasSize(6);
    assertThat(
            Errors.opticalDepth(
                LidarFiles.open(folder.resolve("night-extinction.csv")), 2, 11500, 15000))
        .isBetween(0.1, 0.4);
  }
}
