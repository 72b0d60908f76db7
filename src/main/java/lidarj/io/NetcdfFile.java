package lidarj.io;

import java.io.Closeable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An open netCDF file, whatever its version. */
interface NetcdfFile extends Closeable {
  /** In the file's order. */
  List<NetcdfVariable> variables();

  NetcdfAttributes attributes();

  /** The first of these variables that the file has. */
  default Optional<NetcdfVariable> variable(String... names) {
    return Arrays.stream(names)
        .flatMap(name -> variables().stream().filter(variable -> variable.name().equals(name)))
        .findFirst();
  }
}
