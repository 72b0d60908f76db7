package lidarj.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import lidarj.core.LidarException;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DestinationTest {
  private static final String SIMULATE = "run('Simulate Lidar Data...', 'scene=fog profiles=3');";

  @TempDir private Path folder;

  private Path holding(String content) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), content, StandardCharsets.ISO_8859_1);
  }

  private static void write(Path file, boolean overwrite) {
    new Destination(file, overwrite).write(out -> out.write('x'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "range_m,signal\n7.5,80653\n22.5,8913\n",
        "range_m,signal\n7.5,80653.8019\n22.5,8913.97232\n",
        "range_m,signal\n15.0,1.5\n30.0,2.5\n",
        "range_m,profile_1\n15,1.5e-06\n30,2.5e-06\n",
        "range_m,profile_1\r\n15,1.5\r\n30,2.5\r\n",
        "x_m,height_m,angle_deg,energy_on,energy_off,frame\n0,10000,5,0.25,0.5,1\n",
        "7.5 1\n15 2\n",
        "CDF\1\0\0\0\0",
        "II*\0\10\0\0\0",
        "\37\213\10\0"
      })
  void measurementsStayUnlessOverwriteIsGiven(String content) throws IOException {
    Path file = holding(content);
    assertThatThrownBy(() -> write(file, false))
        .hasMessageContainingAll("a.csv", "did not write", "'overwrite'")
        .isInstanceOfSatisfying(
            LidarException.class,
            refusal ->
                assertThat(ProtectedFileException.question(refusal).orElseThrow())
                    .endsWith("Replace it?"));
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).isEqualTo(content);
    write(file, true);
    assertThat(file).hasContent("x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "an old note", "\211PNG\r\n\32\n\0\0", "<!DOCTYPE html>1 2 3 4 5"})
  void whatHoldsNoMeasurementsIsReplaced(String content) throws IOException {
    Path file = holding(content);
    write(file, false);
    assertThat(file).hasContent("x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run('Export Lidar Data...', 'path=[%s/a.csv]');",
        "run('Export Lidar Data...', 'path=[%s/a.nc]');",
        "run('Export Lidar Data...', 'path=[%s/a.tif]');",
        "run('Plot Lidar Profile...', 'numbers=[%1$s/a.csv] path=[%1$s/a.svg]');",
        "run('Simulate DIAL Flight...', 'rays=[%1$s/a.csv] prior=[%1$s/b.csv]');"
      })
  void whatLidarJWroteIsReplaced(String call) throws IOException {
    Macros.run(SIMULATE + call, folder);
    assertThat(folder).isNotEmptyDirectory();
    for (String name : folder.toFile().list()) {
      assertThat(Provenance.mayBeMeasurements(folder.resolve(name))).as(name).isFalse();
    }
  }

  @Test
  void exportKeepsTheFileThatIsOpen() throws IOException {
    Path file = holding("range_m,signal\n10,900\n20,200\n");
    String macro =
        "run('Open Lidar Data...', 'path=[%1$s]'); run('Export Lidar Data...', 'path=[%1$s] %2$s');";
    assertThat(Macros.failure(macro, file, "")).contains("'overwrite'");
    Macros.run(macro, file, "overwrite");
    assertThat(file).content().contains("900.0");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReadOnlyFileStaysAndAReplacedOneKeepsItsMode() throws IOException {
    Path file = holding("");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
    assertThatThrownBy(() -> write(file, false)).hasMessageContaining("read-only");
    write(file, true);
    assertThat(file).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("r--r-----");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsWrittenThroughAndProtectsNoLess() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), Path.of("a.csv"));
    write(link, false);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("a.csv")).hasContent("x");
    holding("7.5 1\n15 2\n");
    assertThatThrownBy(() -> write(link, false)).hasMessageContaining("did not write");
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> write(loop, false)).hasMessageContaining("back to itself");
  }
}
