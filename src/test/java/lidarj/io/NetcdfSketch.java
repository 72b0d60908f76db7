package lidarj.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Writes a classic netCDF file through Unidata's library. */
final class NetcdfSketch {
  private final Path file;
  private final NetcdfFileWriter writer;
  private final Map<Variable, Array> data = new LinkedHashMap<>();
  private Variable last;

  /** Takes dimensions as in "time=2 range=3". */
  NetcdfSketch(Path file, String dimensions) throws IOException {
    this.file = file;
    writer = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, file.toString());
    for (String dimension : dimensions.split(" ", -1)) {
      String[] parts = dimension.split("=", -1);
      writer.addDimension(null, parts[0], Integer.parseInt(parts[1]));
    }
  }

  /** Adds a variable. Without values it counts 0, 1, 2 in the order in which it is stored. */
  NetcdfSketch add(String name, String dimensions, String unit, double... values) {
    return add(DataType.DOUBLE, name, dimensions, unit, values);
  }

  NetcdfSketch add(DataType type, String name, String dimensions, String unit, double... values) {
    last = writer.addVariable(null, name, type, dimensions);
    Array array = Array.factory(type, last.getShape());
    for (int i = 0; i < array.getSize(); i++) {
      array.setDouble(i, values.length == 0 ? i : values[i]);
    }
    data.put(last, array);
    return unit.isEmpty() ? this : with("units", unit);
  }

  /** Gives an attribute to the latest variable, or to the file before there is one. */
  NetcdfSketch with(String name, Object value) {
    Attribute attribute =
        value instanceof Number number
            ? new Attribute(name, number)
            : new Attribute(name, value.toString());
    if (last == null) {
      writer.addGroupAttribute(null, attribute);
    } else {
      writer.addVariableAttribute(last, attribute);
    }
    return this;
  }

  Path write() throws IOException {
    try {
      writer.create();
      for (Map.Entry<Variable, Array> entry : data.entrySet()) {
        writer.write(entry.getKey(), entry.getValue());
      }
      return file;
    } catch (InvalidRangeException e) {
      throw new IOException(e);
    } finally {
      writer.close();
    }
  }
}
