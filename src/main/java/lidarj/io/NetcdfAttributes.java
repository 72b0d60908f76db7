package lidarj.io;

import java.util.Arrays;
import java.util.Map;

/** The attributes of a netCDF file or variable: each a {@code String} or a {@code double[]}. */
record NetcdfAttributes(Map<String, Object> values) {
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
