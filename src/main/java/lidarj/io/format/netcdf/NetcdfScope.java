package lidarj.io.format.netcdf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lidarj.io.netcdf.NetcdfAttributes;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;

/**
 * What a variable can see of its file: the variables of its own group, then those of the groups
 * around it. Names are matched in lower case, since stations differ.
 *
 * @param group a path that ends in a slash, or empty for the root
 */
record NetcdfScope(NetcdfFile file, String group) {
  static NetcdfScope of(NetcdfFile file, NetcdfVariable variable) {
    return new NetcdfScope(file, groupOf(variable.name()));
  }

  /** The name of a variable or dimension without its group, in lower case. */
  static String plain(String name) {
    return name.substring(groupOf(name).length()).toLowerCase(Locale.ROOT);
  }

  private static String groupOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /** The variables of numbers whose names match the first expression, then the next, and so on. */
  Stream<NetcdfVariable> numbers(String... expressions) {
    return matching(expressions).filter(variable -> !variable.isText());
  }

  Stream<NetcdfVariable> matching(String... expressions) {
    return Arrays.stream(expressions)
        .map(Pattern::compile)
        .flatMap(
            expression ->
                file.variables().stream()
                    .filter(variable -> expression.matcher(plain(variable.name())).matches())
                    .filter(
                        variable ->
                            variable.size() > 0 && group.startsWith(groupOf(variable.name())))
                    .sorted(
                        Comparator.comparingInt(variable -> -groupOf(variable.name()).length())));
  }

  boolean has(String expression) {
    return matching(expression).findAny().isPresent();
  }

  /** The number that starts the first global attribute to match, as in "7.5 meters", or NaN. */
  double attribute(String... expressions) {
    NetcdfAttributes attributes = file.attributes();
    return Arrays.stream(expressions)
        .flatMap(
            expression ->
                attributes.values().keySet().stream()
                    .filter(name -> plain(name).matches(expression)))
        .mapToDouble(name -> attributes.number(name, Double.NaN))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }
}
