package lidarj.io.format.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.io.file.InputFile;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.netcdf.NetcdfFile;

/** Any netCDF file that has variables over range. */
public final class NetcdfFormat implements LidarFormat {
  @Override
  public String name() {
    return "netCDF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return NetcdfFile.recognises(head);
  }

  @Override
  public boolean occursIn(InputFile file) throws IOException {
    return NetcdfFile.followsUserBlock(file);
  }

  /** A packed file would take too long to tell. */
  @Override
  public boolean isSure(InputFile file) throws IOException {
    Optional<Path> plain = file.plain();
    if (plain.isEmpty()) {
      return false;
    }
    try (NetcdfFile netcdf = NetcdfFile.open(plain.get())) {
      return NetcdfLayout.allIn(netcdf).stream().anyMatch(NetcdfMeaning::isSurelyLidar);
    }
  }

  @Override
  public Span period(InputFile file, byte[] head) throws IOException {
    return file.use(
        path -> {
          try (NetcdfFile netcdf = NetcdfFile.open(path)) {
            NetcdfChannels.Slice main = NetcdfChannels.of(netcdf).values().iterator().next();
            SizeLimits.require(main.layout().profiles(), 1);
            TimeAxis times = NetcdfTimes.of(main.layout(), main.index());
            double[] known =
                Arrays.stream(times.toArray())
                    .filter(time -> times.isClock() && Double.isFinite(time))
                    .sorted()
                    .toArray();
            return known.length == 0 ? Span.AUTOMATIC : new Span(known[0], known[known.length - 1]);
          }
        });
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    NetcdfFile netcdf = NetcdfFile.open(file);
    try {
      return new NetcdfSource(netcdf, file);
    } catch (IOException | RuntimeException e) {
      netcdf.close();
      throw e;
    }
  }
}
