package lidarj.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.util.Progress;
import lidarj.tomography.FlightSimulator;
import lidarj.tomography.Reconstruction;
import lidarj.tomography.Tomography;
import net.imglib2.parallel.Parallelization;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole tomography with its defaults on one thread, in 2 GB of heap. */
@State(Scope.Benchmark)
// JMH reports counters in this mode alone. One run outlasts the millisecond, so it is one shot.
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
public class TomographyBenchmark {
  private static final double NOISE = 0.005;

  /** The other sizes follow: 600 columns come with 400 rows and 100 000 rays. */
  @Param({"150", "300", "600"})
  public int columns;

  @Param({"SIRT", "LEAST_SQUARES"})
  public Tomography.Method method;

  private FlightSimulator.Result flight;

  /** What JMH reports beside the wall time. CPU time holds on a busy machine too. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Figures {
    public long nonZeros;
    public int iterations;
    public double cpuMsPerIteration;
    public double cpuSeconds;
    public double liveHeapMb;
  }

  @Setup
  public void fly() {
    Grid grid = new Grid(0, 15000, 10000, columns, columns * 2 / 3);
    flight =
        FlightSimulator.run(
            new FlightSimulator.Parameters(grid, columns * 5 / 6, columns / 3, 1, NOISE, 1));
  }

  @Benchmark
  public void reconstruct(Figures figures) {
    Tomography.Parameters parameters =
        Tomography.Parameters.of(flight.truth().grid()).withMethod(method, 0);
    Stopwatch stopwatch = new Stopwatch();
    long start = cpuNanos();
    Runnable work =
        () -> {
          Reconstruction result = Tomography.reconstruct(flight.rays(), flight.prior(), parameters);
          float[] coverage = result.coverage().slices().get(0).pixels();
          figures.nonZeros =
              IntStream.range(0, coverage.length).mapToLong(i -> (long) coverage[i]).sum();
          figures.iterations = result.fits().get(0).misfits().size() - 1;
        };
    Parallelization.runSingleThreaded(() -> stopwatch.watch(work));
    figures.cpuSeconds = (cpuNanos() - start) / 1e9;
    figures.cpuMsPerIteration = stopwatch.medianOfLast(figures.iterations - 1) / 1e6;
    figures.liveHeapMb = stopwatch.liveHeap / 1e6;
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Each iteration reports its progress once, and the iterations come last. */
  private static final class Stopwatch extends Progress {
    private final List<Long> times = new ArrayList<>();
    private long liveHeap;

    @Override
    protected void show(double fraction) {
      // By half way both methods hold all that they need.
      if (liveHeap == 0 && fraction >= 0.5) {
        ManagementFactory.getMemoryMXBean().gc();
        liveHeap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      }
      times.add(cpuNanos());
    }

    long medianOfLast(int laps) {
      return IntStream.range(times.size() - laps, times.size())
          .mapToLong(i -> times.get(i) - times.get(i - 1))
          .sorted()
          .toArray()[laps / 2];
    }
  }
}
