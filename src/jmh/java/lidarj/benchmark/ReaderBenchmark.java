package lidarj.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.io.Exports;
import lidarj.io.LidarFiles;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Opens a folder of Licel files, or one netCDF file, of 4000 bins from the system's file cache. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8)
@Measurement(iterations = 7)
@Fork(
    value = 1,
    jvmArgsAppend = {Workloads.HEAP, Workloads.TOUCHED})
public class ReaderBenchmark {
  @Param({"licel", "netcdf"})
  public String format;

  @Param({"288", "2880"})
  public int profiles;

  @Param({"1", "2"})
  public int threads;

  private Path folder;

  @Setup
  public void write() throws IOException {
    folder = Files.createTempDirectory("lidarj");
    if (format.equals("netcdf")) {
      Exports.write(Workloads.day(profiles), folder.resolve("day.nc"));
    } else {
      for (int p = 0; p < profiles; p++) {
        Files.write(folder.resolve("day." + (100_000 + p)), licel(p));
      }
    }
  }

  @Benchmark
  public LidarImage open() {
    return Parallelization.runWithNumThreads(threads, () -> LidarFiles.open(folder));
  }

  @TearDown
  public void delete() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private static byte[] licel(int profile) {
    String time =
        LocalDateTime.of(2020, 1, 1, 0, 0)
            .plusSeconds(30L * profile)
            .format(DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm:ss"));
    String header =
        String.join(
            "\r\n",
            "day",
            "Site " + time + " " + time + " 0100 010.0 050.0 00",
            "600 20 0 0 1",
            "1 1 1 " + Workloads.BINS + " 1 800 7.50 00532.o 0 0 00 000 00 000600 3.17 BC0",
            "",
            "");
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length() + Integer.BYTES * Workloads.BINS + 2)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header.getBytes(StandardCharsets.US_ASCII));
    IntStream.range(0, Workloads.BINS).forEach(bin -> bytes.putInt(bin + profile));
    return bytes.put((byte) '\r').put((byte) '\n').array();
  }
}
