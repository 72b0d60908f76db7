package lidarj.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import lidarj.core.Grid;
import lidarj.tomography.FlightSimulator;
import lidarj.tomography.Tomography;
import net.imglib2.parallel.Parallelization;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Least squares as a multiple of SIRT, on 300 by 200 cells and 25 000 rays, on one thread. */
@State(Scope.Benchmark)
// JMH reports counters in this mode alone. One run outlasts the millisecond, so it is one shot.
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
public class TomographyRatioBenchmark {
  private static final Grid GRID = new Grid(0, 15000, 10000, 300, 200);

  private FlightSimulator.Result flight;

  /** From the thread's CPU time, which holds on a busy machine too. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Figures {
    public double sirtSeconds;
    public double leastSquaresSeconds;
    public double timesSirt;
  }

  @Setup
  public void fly() {
    flight = FlightSimulator.run(new FlightSimulator.Parameters(GRID, 250, 100, 1, 0.005, 1));
  }

  @Benchmark
  public void leastSquaresOverSirt(Figures figures) {
    figures.sirtSeconds = cpuSeconds(Tomography.Method.SIRT);
    figures.leastSquaresSeconds = cpuSeconds(Tomography.Method.LEAST_SQUARES);
    figures.timesSirt = figures.leastSquaresSeconds / figures.sirtSeconds;
  }

  private double cpuSeconds(Tomography.Method method) {
    Tomography.Parameters parameters = Tomography.Parameters.of(GRID).withMethod(method, 0);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    Parallelization.runSingleThreaded(
        () -> Tomography.reconstruct(flight.rays(), flight.prior(), parameters));
    return (threads.getCurrentThreadCpuTime() - start) / 1e9;
  }
}
