package lidarj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.imagej.LidarImages;
import lidarj.testing.Jvm;
import lidarj.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The last release's own macros and files, with today's jar. .ci/build-release provides them. */
class ReleaseIT {
  private static final Path RELEASE = Path.of("target/release").toAbsolutePath();

  @TempDir private Path folder;

  @BeforeEach
  void needsTheRelease() {
    Shared.require(Files.isDirectory(RELEASE), "target/release");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cirrus",
        "demo",
        "dial-tomography",
        "klett-fog",
        "ocean-flight",
        "pictures",
        "raman-and-klett"
      })
  void itsMacrosWriteTheSameFilesAndCanReplaceThem(String name)
      throws IOException, InterruptedException {
    String macro = "macros/" + name + ".ijm";
    released(macro, folder.toString());
    File[] written = folder.toFile().listFiles();
    assertThat(written).isNotEmpty().allMatch(file -> file.setLastModified(0));
    succeeds(Jvm.batch(RELEASE, macro, folder.toString()));
    assertThat(written).allMatch(file -> file.lastModified() > 0, "is written anew");
  }

  @ParameterizedTest
  @CsvSource({"ocean-experiment, '', lorentz", "ceilometer-visibility, '', visibility.csv"})
  void itsOtherMacrosRun(String name, String argument, String printed)
      throws IOException, InterruptedException {
    Jvm.Exit exit =
        Jvm.batch(folder, RELEASE.resolve("macros/" + name + ".ijm").toString(), argument);
    succeeds(exit);
    assertThat(exit.out()).contains(printed);
  }

  @Test
  void aFolderRunTakesOverTheOutputFolderOfTheRelease() throws IOException, InterruptedException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path signal = RELEASE.resolve("sample-data/aerosol-532.csv");
    String keys =
        "input=[" + in + "] output=[" + folder.resolve("out") + "] macro=macros/per-file.ijm";
    Files.copy(signal, in.resolve("1.csv"));
    released("macros/process-folder.ijm", keys);
    Files.copy(signal, in.resolve("2.csv"));
    Jvm.Exit exit = Jvm.batch(RELEASE, "macros/process-folder.ijm", keys);
    succeeds(exit);
    assertThat(folder.resolve("out").toFile().list()).contains("1.nc", "2.nc");
  }

  @ParameterizedTest
  @CsvSource({"nc, 30, 120", "tif, 30, 120", "csv, 0, 0"}) // That release's CSV holds no beam.
  void itsFilesOpenWhole(String ending, double zenith, double altitude)
      throws IOException, InterruptedException {
    Path file = folder.resolve("stored." + ending);
    String describe =
        """
        run("Open Lidar Data...", "path=[" + getArgument() + "]");
        for (y = 0; y < getHeight(); y++) print("pixel", d2s(getPixel(2, y), -8));
        """;
    Path write =
        Files.writeString(
            folder.resolve("write.ijm"),
            """
            run("Simulate Lidar Data...", "scene=fog profiles=4");
            run("Set Lidar Geometry...", "zenith=30 altitude=120");
            run("Klett Inversion...");
            run("Export Lidar Data...", "path=[" + getArgument() + "]");
            """
                + describe);
    List<String> pixels =
        released(write.toString(), file.toString())
            .lines()
            .filter(line -> line.startsWith("pixel"))
            .toList();
    LidarImage stored = LidarImages.open(file);
    double[] seen =
        pixels.stream().mapToDouble(line -> Double.parseDouble(line.substring(6))).toArray();
    double[] fromTop =
        IntStream.range(0, stored.bins())
            .mapToDouble(y -> stored.profile(2)[stored.bins() - 1 - y])
            .toArray();
    assertThat(fromTop[fromTop.length - 20]).isFinite();
    assertThat(fromTop).containsExactly(seen, within(1e-9));
    assertThat(stored.quantity()).isEqualTo(Quantity.EXTINCTION);
    assertThat(
            List.of(stored.geometry().zenith(), stored.geometry().altitude(), stored.wavelength()))
        .containsExactly(zenith, altitude, 532.0);
    assertThat(stored.history().stream().anyMatch(step -> step.contains("Klett Inversion")))
        .as("has its history, which CSV does not hold")
        .isEqualTo(!ending.equals("csv"));
  }

  private static String released(String macro, String argument)
      throws IOException, InterruptedException {
    Jvm.Exit exit =
        Jvm.run(RELEASE, List.of(Jvm.JAVA, "-jar", "target/lidarj-batch.jar", macro, argument));
    succeeds(exit);
    return exit.out();
  }

  private static void succeeds(Jvm.Exit exit) {
    assertThat(exit.code()).as(exit.out() + exit.err()).isZero();
  }
}
