package lidarj.io.format.netcdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
