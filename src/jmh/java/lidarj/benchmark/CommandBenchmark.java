package lidarj.benchmark;

import java.util.concurrent.TimeUnit;
import lidarj.imagej.macro.MacroRunner;
import net.imagej.patcher.LegacyInjector;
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

/** Whole commands, called from a macro on a day of data, with display scaling and their table. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 15)
@Measurement(iterations = 7)
@Fork(
    value = 1,
    jvmArgsAppend = {
      Workloads.HEAP,
      Workloads.TOUCHED,
      "-Djava.awt.headless=true",
      "--add-opens=java.base/java.lang=ALL-UNNAMED"
    })
public class CommandBenchmark {
  @Param({
    "klett",
    "klett-0.7",
    "fernald",
    "fernald-search",
    "raman",
    "klett-noisy",
    "raman-backscatter",
    "cirrus",
    "transmittance",
    "haze-cloud",
    "automatic",
    "visibility",
    "ocean"
  })
  public String command;

  @Param({"1", "2"})
  public int threads;

  @Param({"2880"})
  public int profiles;

  private String macro;

  @Setup(Level.Trial)
  public void open() {
    LegacyInjector.preinit();
    macro = Workloads.open(command, profiles, threads);
  }

  @Benchmark
  public void run() {
    MacroRunner.run(macro, "");
  }

  @TearDown(Level.Iteration)
  public void closeResults() {
    Workloads.closeResults();
  }
}
