package lidarj.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Any netCDF file that has variables over range. */
final class NetcdfFormat implements LidarFormat {
  @Override
  public String name() {
    return "netCDF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return NetcdfFile.recognises(head);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    NetcdfFile netcdf = NetcdfFile.open(file);
    try {
      return new NetcdfSource(netcdf, Files.size(file));
    } catch (IOException | RuntimeException e) {
      netcdf.close();
      throw e;
    }
  }
}
