package lidarj.io.netcdf;

import io.jhdf.AttributeImpl;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.storage.HdfBackingStorage;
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
        put(values, attribute);
      }
      return new NetcdfAttributes(values);
    } catch (HdfException e) {
      return salvage(node);
    }
  }

  /** jhdf gives up on all of a long list of attributes for one that it cannot find. */
  private static NetcdfAttributes salvage(Node node) {
    HdfBackingStorage storage = node.getHdfFile().getHdfBackingStorage();
    AttributeInfoMessage index =
        ObjectHeader.readObjectHeader(storage, node.getAddress())
            .getMessageOfType(AttributeInfoMessage.class);
    Map<String, Object> values = new LinkedHashMap<>();
    int lost = 0;
    for (AttributeNameForIndexedAttributesRecord entry :
        new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                storage, index.getAttributeNameBTreeAddress())
            .getRecords()) {
      try {
        put(
            values,
            new AttributeImpl(
                storage,
                node,
                new AttributeMessage(
                    Hdf5Heap.object(storage, index.getFractalHeapAddress(), entry.getHeapId()),
                    storage,
                    entry.getFlags())));
      } catch (HdfException | IllegalArgumentException e) {
        lost++;
      }
    }
    return new NetcdfAttributes(values, lost == 0);
  }

  private static void put(Map<String, Object> values, Attribute attribute) {
    if (!attribute.isEmpty() && !attribute.getName().equals("REFERENCE_LIST")) {
      List<Object> items = flatten(attribute.getData()).toList();
      values.put(
          attribute.getName(),
          items.stream().allMatch(Number.class::isInstance)
              ? items.stream().map(Number.class::cast).mapToDouble(Number::doubleValue).toArray()
              : items.stream().map(String::valueOf).collect(Collectors.joining("\n")));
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
