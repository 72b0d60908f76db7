package lidarj.benchmark;

import java.util.concurrent.TimeUnit;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.RowSweep;
import net.imglib2.parallel.Parallelization;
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

/** The sweep alone with k = 1, beside a plain copy of the image. Each allocates its result. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 20)
@Measurement(iterations = 15)
@Fork(
    value = 1,
    jvmArgsAppend = {Workloads.HEAP, Workloads.TOUCHED})
public class SweepBenchmark {
  @Param({"1", "2"})
  public int threads;

  @Param({"2880"})
  public int profiles;

  private LidarImage day;

  @Setup
  public void simulate() {
    day = Workloads.day(profiles);
  }

  @Benchmark
  public float[] copy() {
    return Raster.pixelsOf(day).clone();
  }

  @Benchmark
  public RowSweep.Result sweep() {
    Course course = Course.of(new Bins(0, day.bins() - 1), 1, 7.5e-5);
    return Parallelization.runWithNumThreads(
        threads, () -> RowSweep.over(day).run(profile -> course));
  }
}
