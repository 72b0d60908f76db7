package lidarj;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import lidarj.io.LidarFiles;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two jars, used from outside the project's folder. */
class BatchJarIT {
  private static final String BATCH_JAR =
      Path.of("target/lidarj-batch.jar").toAbsolutePath().toString();
  private static final String PROCESS_FOLDER =
      Path.of("macros/process-folder.ijm").toAbsolutePath().toString();
  private static final String FOLDER_OPTIONS = "input=in output=out macro=each.ijm format=csv";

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
    Jvm.Exit exit = Jvm.batch(folder, "m.ijm", "out.csv");
    assertThat(exit.code()).isZero();
    assertThat(exit.err()).isEmpty();
    assertThat(exit.out().lines())
        .endsWith("Quality of the profiles: 3 good, 0 doubtful, 0 none.", "3");
    assertThat(LidarFiles.open(folder.resolve("out.csv")).profiles()).isEqualTo(3);
  }

  @Test
  void bringsImageJPatchedSoThatItsDialogsWork() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("m.ijm"),
        """
        newImage("ramp", "32-bit ramp", 8, 8, 1);
        run("Size...", "width=4 height=4");
        print("width", getWidth());
        """);
    Jvm.Exit exit =
        Jvm.run(folder, List.of(Jvm.JAVA, "-verbose:class", "-jar", BATCH_JAR, "m.ijm"));
    assertThat(exit.out()).contains("width 4", "ij.IJ ").doesNotContain("javassist");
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
  void aFolderWithABrokenFileExitsWithOneAndASummary() throws IOException, InterruptedException {
    Path in = inputs(2);
    Files.createFile(in.resolve("0-empty.csv"));
    Files.writeString(folder.resolve("each.ijm"), "run('Klett Inversion...');");
    Jvm.Exit exit = Jvm.batch(folder, PROCESS_FOLDER, FOLDER_OPTIONS);
    assertThat(exit.code()).isEqualTo(1);
    assertThat(exit.out()).contains("[3/3] 2.csv: wrote 2.csv");
    assertThat(exit.err())
        .contains("2 done, 0 skipped, 1 failed.", "0-empty.csv")
        .doesNotContain("Exception", "\tat ");
  }

  @Test
  void helpAndVersionGoToStandardOutputAndAMistakeDoesNot()
      throws IOException, InterruptedException {
    Jvm.Exit help = Jvm.batch(folder, "--help");
    assertThat(help.code()).isZero();
    assertThat(help.out()).contains("--report PATH", "MACRO.ijm");
    Jvm.Exit version = Jvm.batch(folder, "--version");
    assertThat(version.code()).isZero();
    assertThat(version.out()).matches("LidarJ \\d\\S+\\R");
    Jvm.Exit mistake = Jvm.batch(folder, "--reprot", "x");
    assertThat(mistake.code()).isEqualTo(1);
    assertThat(mistake.err()).startsWith("Usage");
  }

  @Test
  void aReportNeedsOnlyAPath() throws IOException, InterruptedException {
    Files.copy(Path.of("sample-data/station-day.nc"), folder.resolve("x] y=1.nc"));
    Jvm.Exit exit = Jvm.batch(folder, "--report", "x] y=1.nc");
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.out()).contains("x] y=1.html").doesNotContain("[#");
    assertThat(folder.resolve("lidar-reports").toFile().list())
        .containsExactlyInAnyOrder("x] y=1.html", "x] y=1.nc", "x] y=1.csv");
    Jvm.Exit mistake = Jvm.batch(folder, "--report", "x] y=1.nc", "lidar_ration=40");
    assertThat(mistake.code()).isEqualTo(1);
    assertThat(mistake.err()).contains("no key 'lidar_ration'").doesNotContain("\tat ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutALocaleOnlyTheInputWithAForeignLetterFails()
      throws IOException, InterruptedException {
    inputs(2);
    Files.writeString(folder.resolve("each.ijm"), "");
    String script =
        "cp in/1.csv in/$'S\\303\\243o.csv'; LC_ALL=C \"$@\"; code=$?; rm in/S*; exit $code";
    Jvm.Exit exit =
        Jvm.run(
            folder,
            List.of(
                "bash",
                "-c",
                script,
                "",
                Jvm.JAVA,
                "-jar",
                BATCH_JAR,
                PROCESS_FOLDER,
                FOLDER_OPTIONS));
    assertThat(exit.code()).isEqualTo(1);
    assertThat(exit.err())
        .contains("2 done, 0 skipped, 1 failed.", "LC_ALL=C.UTF-8")
        .doesNotContain("\tat ");
  }

  @Test
  void aRunThatIsKilledGoesOnWhereItStopped() throws IOException, InterruptedException {
    inputs(3);
    Files.writeString(
        folder.resolve("each.ijm"),
        """
        if (endsWith(getArgument(), "2.csv") && !File.exists("killed")) {
          print("kill me");
          wait(60000);
        }
        """);
    Process process =
        new ProcessBuilder(Jvm.JAVA, "-jar", BATCH_JAR, PROCESS_FOLDER, FOLDER_OPTIONS)
            .directory(folder.toFile())
            .start();
    try {
      assertThat(process.inputReader().lines().anyMatch("kill me"::equals)).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    Files.createFile(folder.resolve("killed"));
    Jvm.Exit exit = Jvm.batch(folder, PROCESS_FOLDER, FOLDER_OPTIONS);
    assertThat(exit.code()).isZero();
    assertThat(exit.out()).contains("2 done, 1 skipped, 0 failed.");
  }

  @Test
  void aThousandFilesNeedNoMoreMemoryThanAFew() throws IOException, InterruptedException {
    inputs(1000);
    // The images that this leaves open would add up to 1 GB.
    Files.writeString(
        folder.resolve("each.ijm"),
        """
        signal = getImageID();
        newImage("ballast", "32-bit", 512, 512, 1);
        selectImage(signal);
        run("Klett Inversion...");
        """);
    Jvm.Exit exit =
        Jvm.run(
            folder,
            List.of(Jvm.JAVA, "-Xmx64m", "-jar", BATCH_JAR, PROCESS_FOLDER, FOLDER_OPTIONS));
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.out()).contains("1000 done, 0 skipped, 0 failed.");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theTasksOfTheSlurmScriptShareTheInputs() throws IOException, InterruptedException {
    inputs(4);
    Files.writeString(folder.resolve("each.ijm"), "");
    for (int task = 1; task <= 2; task++) {
      assertThat(slurmTask(task, 1).out()).contains("2 done, 0 skipped, 0 failed.");
    }
    assertThat(folder.resolve("out put").toFile().list())
        .containsExactlyInAnyOrder(".lidarj", "1.csv", "2.csv", "3.csv", "4.csv");
    Jvm.Exit fromZero = slurmTask(1, 0);
    assertThat(fromZero.code()).isEqualTo(1);
    assertThat(fromZero.err()).contains("--array=1-N");
  }

  /** Runs the script with what Slurm would tell a task in an array of two. */
  private Jvm.Exit slurmTask(int task, int first) throws IOException, InterruptedException {
    return Jvm.run(
        folder,
        List.of(
            "env",
            "JAVA_HOME=" + System.getProperty("java.home"),
            "SLURM_ARRAY_TASK_ID=" + task,
            "SLURM_ARRAY_TASK_MIN=" + first,
            "SLURM_ARRAY_TASK_MAX=" + (first + 1),
            "SLURM_ARRAY_TASK_COUNT=2",
            "SLURM_MEM_PER_CPU=400",
            "bash",
            Path.of("macros/slurm-array.sh").toAbsolutePath().toString(),
            BATCH_JAR,
            "in",
            "out put",
            "each.ijm",
            "format=csv"));
  }

  private Path inputs(int count) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int i = 1; i <= count; i++) {
      Files.copy(Path.of("sample-data/fog.csv"), in.resolve(i + ".csv"));
    }
    return in;
  }

  @Test
  void thePluginBundlesNothingUnderAnotherProjectsName() throws IOException {
    try (JarFile jar = new JarFile("target/LidarJ_.jar")) {
      assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("lidarj/"));
      assertThat(jar.getEntry("plugins.config")).isNotNull();
    }
  }
}
