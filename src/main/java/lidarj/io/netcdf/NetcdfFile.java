package lidarj.io.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lidarj.io.file.FileHead;

/** An open netCDF file, whatever its version. */
public interface NetcdfFile extends Closeable {
  /** Whether a file that starts with these bytes is classic netCDF or netCDF-4. */
  static boolean recognises(byte[] head) {
    return ClassicNetcdf.recognises(head) || Hdf5Netcdf.recognises(head);
  }

  /** Opens a file that was recognised. */
  static NetcdfFile open(Path file) throws IOException {
    return Hdf5Netcdf.recognises(FileHead.of(file))
        ? Hdf5Netcdf.open(file)
        : new ClassicNetcdf(file);
  }

  /** In the file's order. */
  List<NetcdfVariable> variables();

  /** The file's own attributes. */
  NetcdfAttributes attributes();

  /** The first of these variables that the file has. */
  default Optional<NetcdfVariable> variable(String... names) {
    return Arrays.stream(names)
        .flatMap(name -> variables().stream().filter(variable -> variable.name().equals(name)))
        .findFirst();
  }
}
