package lidarj.io.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lidarj.io.file.FileHead;
import lidarj.io.file.InputFile;

/** An open netCDF file, whatever its version. */
public interface NetcdfFile extends Closeable {
  /** Whether a file that starts with these bytes is classic netCDF or netCDF-4. */
  static boolean recognises(byte[] head) {
    return ClassicNetcdf.recognises(head) || Hdf5Netcdf.recognises(head);
  }

  /** Whether a file is HDF5 behind a user block, however long. */
  static boolean followsUserBlock(InputFile file) throws IOException {
    try (InputStream in = file.open()) {
      return Hdf5Netcdf.start(in).isPresent();
    }
  }

  /** Opens a file that was recognised. */
  static NetcdfFile open(Path file) throws IOException {
    return ClassicNetcdf.recognises(FileHead.of(file))
        ? new ClassicNetcdf(file)
        : Hdf5Netcdf.open(file);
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
