package lidarj.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ucar.ma2.DataType;

/** Long series of profiles in each format. */
final class LongSeries {
  static final int BINS = 4096;

  private LongSeries() {}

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
