package lidarj.io;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import ucar.ma2.DataType;

/**
 * Times the opening of a short and a ten times longer series of each format, in a scratch folder.
 */
final class OpeningBenchmark {
  static final int BINS = 4096;

  private static final int REPEATS = 5;

  private OpeningBenchmark() {}

  public static void main(String[] scratch) throws IOException {
    List<Path> shorter = write(Path.of(scratch[0], "short"), 288);
    List<Path> longer = write(Path.of(scratch[0], "long"), 2880);
    for (int i = 0; i < longer.size(); i++) {
      double much = milliseconds(longer.get(i));
      double little = milliseconds(shorter.get(i));
      System.out.printf(
          Locale.ROOT,
          "%-7s %6.1f ms %6.1f ms  x %.1f%n",
          longer.get(i).getFileName(),
          little,
          much,
          much / little);
    }
  }

  /** The least processor time of several runs, which other load on the machine disturbs least. */
  private static double milliseconds(Path path) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < REPEATS; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      LidarFiles.open(path);
      least =
          Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    return least / 1e6;
  }

  /** Writes one series in each format. */
  static List<Path> write(Path folder, int profiles) throws IOException {
    Path licel = Files.createDirectories(folder.resolve("licel"));
    for (int minute = 0; minute < profiles; minute++) {
      Files.write(licel.resolve("a" + minute), InstrumentFiles.licel(minute % (24 * 60), BINS));
    }
    String half = ("-2020-04-10 00:00:58\n" + InstrumentFiles.cl31(BINS)).repeat(profiles / 2);
    Path logs = Files.createDirectories(folder.resolve("logs"));
    Files.writeString(logs.resolve("1"), half);
    Files.writeString(logs.resolve("2"), half);
    return List.of(
        licel,
        logs,
        Files.writeString(folder.resolve("log"), half + half),
        Files.write(folder.resolve("mpl"), InstrumentFiles.mpl(BINS, new float[profiles])),
        new NetcdfSketch(folder.resolve("netcdf"), "time=" + profiles + " range=" + BINS)
            .add("range", "range", "m")
            .add(DataType.FLOAT, "beta", "time range", "")
            .write());
  }
}
