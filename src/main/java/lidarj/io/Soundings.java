package lidarj.io;

import java.io.IOException;
import java.nio.file.Path;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;
import lidarj.io.file.FileHead;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.sounding.Levels;
import lidarj.io.sounding.NetcdfSounding;
import lidarj.io.sounding.TableSounding;
import lidarj.io.sounding.WyomingList;

/**
 * Reads pressure and temperature over altitude. Every failure is a {@link
 * lidarj.core.LidarException} that names the file.
 */
public final class Soundings {
  private Soundings() {}

  /**
   * Reads a table with named columns, a University of Wyoming list, or a netCDF file such as ARM's
   * soundings and the signals of EARLINET's Single Calculus Chain.
   */
  public static Atmosphere read(Path file) {
    return FileErrors.reading(file, () -> levels(file).atmosphere());
  }

  static Levels levels(Path file) throws IOException {
    if (NetcdfFile.recognises(FileHead.of(file))) {
      return NetcdfSounding.read(file);
    }
    try {
      return TableSounding.read(file);
    } catch (BadFileException noNamedTable) {
      return WyomingList.read(file).orElseThrow(() -> noNamedTable);
    }
  }

  /** Reads the sounding that suits an image. */
  public static Atmosphere read(Path path, LidarImage image) {
    return read(path);
  }
}
