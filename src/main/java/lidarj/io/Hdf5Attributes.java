package lidarj.io;

import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the attributes of an HDF5 group or data set into those of netCDF. */
final class Hdf5Attributes {
  /** Holds the address of the data set that stands for each dimension. */
  static final String DIMENSION_LIST = "DIMENSION_LIST";

  private Hdf5Attributes() {}

  static NetcdfAttributes of(Node node) {
    Map<String, Object> values = new LinkedHashMap<>();
    try {
      for (Attribute attribute : node.getAttributes().values()) {
        if (!attribute.isEmpty() && !attribute.getName().equals("REFERENCE_LIST")) {
          List<Object> items = flatten(attribute.getData()).toList();
          values.put(
              attribute.getName(),
              items.stream().allMatch(Number.class::isInstance)
                  ? items.stream()
                      .map(Number.class::cast)
                      .mapToDouble(Number::doubleValue)
                      .toArray()
                  : items.stream().map(String::valueOf).collect(Collectors.joining("\n")));
        }
      }
      return new NetcdfAttributes(values);
    } catch (HdfException e) {
      return new NetcdfAttributes(values, false);
    }
  }

  /** The elements of nested arrays, in which jhdf returns data. */
  static Stream<Object> flatten(Object data) {
    return data != null && data.getClass().isArray()
        ? IntStream.range(0, Array.getLength(data))
            .mapToObj(i -> Array.get(data, i))
            .flatMap(Hdf5Attributes::flatten)
        : Stream.ofNullable(data);
  }
}
