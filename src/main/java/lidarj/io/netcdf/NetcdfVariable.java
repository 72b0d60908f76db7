package lidarj.io.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import lidarj.io.file.SizeLimits;

/** An array in a netCDF file. */
public interface NetcdfVariable {
  /** The name in the file. */
  String name();

  /** The dimensions' names, slowest first. */
  List<String> dimensions();

  /** The length of each dimension. */
  int[] shape();

  /** The variable's own attributes. */
  NetcdfAttributes attributes();

  /** The type as stored. */
  NetcdfType type();

  default boolean isText() {
    return type() == NetcdfType.CHAR;
  }

  /** Stored values from an index into the flattened array. Text gives its character codes. */
  double[] readStored(long start, int count) throws IOException;

  /** The same as floats, into the start of an array that can serve again. */
  default void readStored(long start, int count, float[] values) throws IOException {
    double[] stored = readStored(start, count);
    for (int i = 0; i < count; i++) {
      values[i] = (float) stored[i];
    }
  }

  /** The number of values, or the largest long if a damaged header claims more. */
  default long size() {
    return Arrays.stream(shape())
        .asLongStream()
        .reduce(1, (a, b) -> (double) a * b < Long.MAX_VALUE ? a * b : Long.MAX_VALUE);
  }

  /** The unit as the file states it. */
  default String unit() {
    return attributes().text("units", "unit").strip();
  }

  /** Values with their scale and offset applied, and NaN for missing and invalid ones. */
  default double[] read(long start, int count) throws IOException {
    double[] marks =
        DoubleStream.concat(
                DoubleStream.of(
                    unwritten(),
                    attributes().number("_FillValue", Double.NaN),
                    attributes().number("missing_value", Double.NaN)),
                Arrays.stream(attributes().numbers("missing_value")))
            .filter(mark -> !Double.isNaN(mark))
            .distinct()
            .toArray();
    double scale = attributes().number("scale_factor", 1);
    double offset = attributes().number("add_offset", 0);
    double[] values = readStored(start, count);
    for (double mark : marks) {
      for (int i = 0; i < values.length; i++) {
        // A mark is often given in another precision than the data.
        values[i] = (float) values[i] == (float) mark ? Double.NaN : values[i];
      }
    }
    double wrap = unsignedWrap();
    double lowest = bound(0, "valid_min", -Double.MAX_VALUE);
    double highest = bound(1, "valid_max", Double.MAX_VALUE);
    boolean bounded = lowest < highest;
    for (int i = 0; i < values.length; i++) {
      double value = values[i] < 0 ? values[i] + wrap : values[i];
      boolean valid = bounded ? value >= lowest && value <= highest : Double.isFinite(value);
      values[i] = valid ? value * scale + offset : Double.NaN;
    }
    return values;
  }

  /** An end of the valid range, for the number as stored. One that is text does not count. */
  private double bound(int end, String name, double otherwise) {
    double[] range = attributes().numbers("valid_range");
    double[] single = attributes().numbers(name);
    double bound = range.length == 2 ? range[end] : single.length == 1 ? single[0] : Double.NaN;
    double stored =
        type() == NetcdfType.FLOAT ? (float) bound : bound < 0 ? bound + unsignedWrap() : bound;
    return Double.isFinite(stored) ? stored : otherwise;
  }

  /** Classic files have no unsigned types, so they mark a signed one, whose upper half wraps. */
  private double unsignedWrap() {
    return isInteger() && attributes().text("_Unsigned").equalsIgnoreCase("true")
        ? Math.scalb(1.0, Byte.SIZE * type().bytes)
        : 0;
  }

  private boolean isInteger() {
    return type() != NetcdfType.FLOAT && type() != NetcdfType.DOUBLE;
  }

  /** What netCDF leaves where nothing was written, unless the variable has a fill of its own. */
  private double unwritten() {
    return isInteger() && attributes().values().containsKey("_FillValue")
        ? Double.NaN
        : type().fill;
  }

  /** Every value, with the last dimension varying fastest. */
  default double[] readAll() throws IOException {
    SizeLimits.requireMemory(size(), Double.BYTES);
    return read(0, Math.toIntExact(size()));
  }

  /** The strings of a text variable, one for each index of its first dimension. */
  default List<String> readStrings() throws IOException {
    SizeLimits.requireMemory(size(), Double.BYTES);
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
