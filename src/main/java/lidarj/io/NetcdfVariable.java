package lidarj.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An array in a netCDF file. */
interface NetcdfVariable {
  String name();

  /** The dimensions' names, slowest first. */
  List<String> dimensions();

  int[] shape();

  NetcdfAttributes attributes();

  boolean isText();

  /** Stored values from an index into the flattened array. Text gives its character codes. */
  double[] readStored(long start, int count) throws IOException;

  default long size() {
    return Arrays.stream(shape()).asLongStream().reduce(1, (a, b) -> a * b);
  }

  default String unit() {
    return attributes().text("units", "unit").strip();
  }

  /** Values with their scale and offset applied, and NaN for missing ones. */
  default double[] read(long start, int count) throws IOException {
    // netCDF's own fill for floats and doubles that were never written.
    double unwritten = 9.9e36;
    double fill = attributes().number("_FillValue", Double.NaN);
    double missing = attributes().number("missing_value", Double.NaN);
    double scale = attributes().number("scale_factor", 1);
    double offset = attributes().number("add_offset", 0);
    double[] values = readStored(start, count);
    for (int i = 0; i < values.length; i++) {
      double stored = values[i];
      boolean absent =
          (float) stored == (float) fill || (float) stored == (float) missing || stored > unwritten;
      values[i] = absent ? Double.NaN : stored * scale + offset;
    }
    return values;
  }

  default double[] readAll() throws IOException {
    return read(0, Math.toIntExact(size()));
  }

  /** The strings of a text variable, one for each index of its first dimension. */
  default List<String> readStrings() throws IOException {
    int count = shape().length < 2 ? 1 : shape()[0];
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int length = Math.toIntExact(size() / count);
      StringBuilder text = new StringBuilder();
      Arrays.stream(readStored((long) i * length, length))
          .takeWhile(code -> code != 0)
          .forEach(code -> text.append((char) code));
      strings.add(text.toString().strip());
    }
    return strings;
  }
}
