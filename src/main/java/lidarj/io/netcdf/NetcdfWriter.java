package lidarj.io.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lidarj.io.file.AtomicFile;

/** Writes classic netCDF with 64-bit offsets, in which only the last variable may pass 4 GiB. */
public final class NetcdfWriter {
  private static final byte[] MAGIC = {'C', 'D', 'F', 2};
  private static final int DIMENSION_LIST = 10;
  private static final int VARIABLE_LIST = 11;
  private static final int ATTRIBUTE_LIST = 12;
  private static final long LARGEST_STATED_SIZE = 0xFFFF_FFFFL;

  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Set<String> reserved = new HashSet<>();
  private final Attributes global = new Attributes();

  /** The attributes of the file or of a variable, in the order given. */
  public static final class Attributes {
    private final Map<String, Value> values = new LinkedHashMap<>();

    /** Adds a text, unless it is empty. */
    public Attributes text(String name, String text) {
      if (!text.isEmpty()) {
        values.put(
            name,
            new Value(NetcdfType.CHAR, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8))));
      }
      return this;
    }

    /** Adds a double. */
    public Attributes number(String name, double value) {
      values.put(
          name, new Value(NetcdfType.DOUBLE, ByteBuffer.allocate(Double.BYTES).putDouble(value)));
      return this;
    }

    /** Adds floats. */
    public Attributes single(String name, float... numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Float.BYTES);
      bytes.asFloatBuffer().put(numbers);
      values.put(name, new Value(NetcdfType.FLOAT, bytes));
      return this;
    }

    /** Adds integers. */
    public Attributes integer(String name, int... numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Integer.BYTES);
      bytes.asIntBuffer().put(numbers);
      values.put(name, new Value(NetcdfType.INT, bytes));
      return this;
    }

    /** Adds the two attributes that CF asks of every variable. */
    public Attributes describe(String longName, String units) {
      return text("long_name", longName).text("units", units);
    }

    private void writeTo(DataOutputStream out) throws IOException {
      startList(out, ATTRIBUTE_LIST, values.size());
      for (Map.Entry<String, Value> entry : values.entrySet()) {
        Value value = entry.getValue();
        writeName(out, entry.getKey());
        out.writeInt(code(value.type()));
        out.writeInt(value.bytes().capacity() / value.type().bytes);
        out.write(value.bytes().array());
        pad(out, value.bytes().capacity());
      }
    }
  }

  private record Value(NetcdfType type, ByteBuffer bytes) {}

  private record Variable(
      NetcdfType type,
      List<String> dimensions,
      Attributes attributes,
      AtomicFile.Content content) {}

  /** The file's own attributes. */
  public Attributes global() {
    return global;
  }

  /** Declares a dimension. */
  public void dimension(String name, int length) {
    dimensions.put(name, length);
  }

  /** Keeps a name for a variable that must come later. */
  public void reserve(String name) {
    reserved.add(name);
  }

  /** Whether a variable or a dimension has this name, or it is reserved. */
  public boolean has(String name) {
    return variables.containsKey(name) || dimensions.containsKey(name) || reserved.contains(name);
  }

  /** Adds a variable whose content, big-endian, is produced as the file is written. */
  public Attributes variable(
      String name, NetcdfType type, List<String> over, AtomicFile.Content content) {
    Attributes attributes = new Attributes();
    variables.put(name, new Variable(type, over, attributes, content));
    return attributes;
  }

  /** Declares a variable of doubles with its values. */
  public Attributes doubles(String name, List<String> over, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.asDoubleBuffer().put(values);
    return variable(name, NetcdfType.DOUBLE, over, out -> out.write(bytes.array()));
  }

  /** Writes all that was declared. */
  public void writeTo(OutputStream out) throws IOException {
    if (variables.values().stream()
        .limit(Math.max(0, variables.size() - 1))
        .anyMatch(variable -> size(variable) > LARGEST_STATED_SIZE)) {
      throw new IOException("it would hold two arrays above 4 GiB. Save a shorter series.");
    }
    out.write(header(header(0).length));
    for (Variable variable : variables.values()) {
      variable.content().writeTo(out);
      pad(out, size(variable));
    }
  }

  private byte[] header(long dataStart) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(MAGIC);
    // No dimension is unlimited, so there are no records.
    out.writeInt(0);
    startList(out, DIMENSION_LIST, dimensions.size());
    for (Map.Entry<String, Integer> dimension : dimensions.entrySet()) {
      writeName(out, dimension.getKey());
      out.writeInt(dimension.getValue());
    }
    global.writeTo(out);
    startList(out, VARIABLE_LIST, variables.size());
    List<String> order = List.copyOf(dimensions.keySet());
    long begin = dataStart;
    for (Map.Entry<String, Variable> entry : variables.entrySet()) {
      Variable variable = entry.getValue();
      writeName(out, entry.getKey());
      out.writeInt(variable.dimensions().size());
      for (String dimension : variable.dimensions()) {
        out.writeInt(order.indexOf(dimension));
      }
      variable.attributes().writeTo(out);
      out.writeInt(code(variable.type()));
      long size = size(variable) + padding(size(variable));
      out.writeInt((int) Math.min(size, LARGEST_STATED_SIZE));
      out.writeLong(begin);
      begin += size;
    }
    return bytes.toByteArray();
  }

  private long size(Variable variable) {
    return variable.dimensions().stream()
        .mapToLong(dimensions::get)
        .reduce(variable.type().bytes, (a, b) -> a * b);
  }

  private static void startList(DataOutputStream out, int tag, int count) throws IOException {
    out.writeInt(count == 0 ? 0 : tag);
    out.writeInt(count);
  }

  private static void writeName(DataOutputStream out, String name) throws IOException {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
    pad(out, bytes.length);
  }

  private static void pad(OutputStream out, long written) throws IOException {
    out.write(new byte[padding(written)]);
  }

  private static int padding(long written) {
    return Math.floorMod(-written, Integer.BYTES);
  }

  private static int code(NetcdfType type) {
    return switch (type) {
      case CHAR -> 2;
      case INT -> 4;
      case FLOAT -> 5;
      case DOUBLE -> 6;
      default -> throw new IllegalArgumentException(type + " is never written.");
    };
  }
}
