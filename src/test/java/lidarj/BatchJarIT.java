package lidarj;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import lidarj.io.LidarFiles;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two jars, used from outside the project's folder. */
class BatchJarIT {
  @TempDir private Path folder;

  @Test
  void runsFromAnyFolderAndPrintsToStandardOutput() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("m.ijm"),
        """
        run("Simulate Lidar Data...", "scene=fog profiles=3");
        run("Gaussian Blur...", "sigma=0.1");
        run("Klett Inversion...");
        run("Export Lidar Data...", "path=" + getArgument());
        print(nResults);
        """);
    assertThat(Jvm.batch(folder, "m.ijm", "out.csv"))
        .isEqualTo(new Jvm.Exit(0, "3" + System.lineSeparator(), ""));
    assertThat(LidarFiles.open(folder.resolve("out.csv")).profiles()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"path=absent.csv, absent.csv", "path=empty.csv, empty.csv", "pth=x, pth"})
  void aMistakeExitsWithOneAndNoStackTrace(String options, String named)
      throws IOException, InterruptedException {
    Files.createFile(folder.resolve("empty.csv"));
    Files.writeString(
        folder.resolve("m.ijm"), "run('Open Lidar Data...', '" + options + "'); print('went on');");
    Jvm.Exit exit = Jvm.batch(folder, "m.ijm");
    assertThat(exit.code()).isEqualTo(1);
    assertThat(exit.out()).isEmpty();
    assertThat(exit.err()).contains(named).doesNotContain("Exception", "\tat ");
  }

  @Test
  void thePluginBundlesNothingUnderAnotherProjectsName() throws IOException {
    try (JarFile jar = new JarFile("target/LidarJ_.jar")) {
      assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("lidarj/"));
      assertThat(jar.getEntry("plugins.config")).isNotNull();
    }
  }
}
