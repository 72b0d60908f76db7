package lidarj.io.netcdf;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The attributes of a netCDF file or variable: each a {@code String} or a {@code double[]}.
 *
 * @param whole false if there are further ones that could not be read
 */
public record NetcdfAttributes(Map<String, Object> values, boolean whole) {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  public NetcdfAttributes(Map<String, Object> values) {
    this(values, true);
  }

  /** The numbers of one, or none. */
  double[] numbers(String name) {
    return values.get(name) instanceof double[] numbers ? numbers : new double[0];
  }

  /** The first of these that is text, or an empty string. */
  public String text(String... names) {
    return Arrays.stream(names)
        .map(values::get)
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .findFirst()
        .orElse("");
  }

  /** The first number of one, which may be written as text, as in "7.5 meters". */
  public double number(String name, double otherwise) {
    double[] numbers = numbers(name);
    if (numbers.length > 0) {
      return numbers[0];
    }
    double written = leadingNumber(text(name));
    return Double.isNaN(written) ? otherwise : written;
  }

  /** The number that starts a text, or NaN. */
  public static double leadingNumber(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.lookingAt() ? Double.parseDouble(number.group()) : Double.NaN;
  }
}
