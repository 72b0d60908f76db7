package lidarj.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A new process of the batch jar that opens a netCDF day of haze under cloud, inverts it
 * automatically on one thread and exports the result. The jar must have been built.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 7)
@Fork(1)
public class ColdBenchmark {
  @Param({"target/lidarj-batch.jar"})
  public String jar;

  @Param({"2880"})
  public int profiles;

  private Path folder;

  @Setup(Level.Trial)
  public void simulate() throws IOException, InterruptedException {
    folder = Files.createTempDirectory("lidarj");
    runMacro(
        """
        run("Simulate Lidar Data...", "scene=haze-cloud noise=1 profiles=%d bins=%d");
        run("Export Lidar Data...", "path=day.nc");
        """
            .formatted(profiles, Workloads.BINS));
  }

  @Benchmark
  public void run() throws IOException, InterruptedException {
    runMacro(
        """
        run("Open Lidar Data...", "path=day.nc");
        run("Automatic Lidar Inversion...", "lidar_ratio=50");
        run("Export Lidar Data...", "path=result.nc");
        """);
  }

  @TearDown(Level.Iteration)
  public void deleteResult() throws IOException {
    Files.delete(folder.resolve("result.nc"));
  }

  @TearDown(Level.Trial)
  public void delete() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private void runMacro(String macro) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("macro.ijm"), macro);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ActiveProcessorCount=1",
                "-jar",
                Path.of(jar).toAbsolutePath().toString(),
                "macro.ijm")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("The batch jar failed on\n" + macro);
    }
  }
}
