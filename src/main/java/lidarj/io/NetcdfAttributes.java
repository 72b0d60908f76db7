package lidarj.io;

import java.util.Arrays;
import java.util.Map;

/**
 * The attributes of a netCDF file or variable: each a {@code String} or a {@code double[]}.
 *
 * @param whole false if there are further ones that could not be read
 */
record NetcdfAttributes(Map<String, Object> values, boolean whole) {
  NetcdfAttributes(Map<String, Object> values) {
    this(values, true);
  }

  /** The numbers of one, or none. */
  double[] numbers(String name) {
    return values.get(name) instanceof double[] numbers ? numbers : new double[0];
  }

  /** The first of these that is text, or an empty string. */
  String text(String... names) {
    return Arrays.stream(names)
        .map(values::get)
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .findFirst()
        .orElse("");
  }

  double number(String name, double otherwise) {
    return values.get(name) instanceof double[] numbers && numbers.length > 0
        ? numbers[0]
        : otherwise;
  }
}
