package lidarj.io.netcdf;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lidarj.core.Pixels;
import lidarj.io.file.BadFileException;

/** Parses the header of a classic netCDF file, and trusts no count that the file cannot hold. */
final class ClassicNetcdfHeader {
  final List<Entry> entries = new ArrayList<>();
  final NetcdfAttributes attributes;

  /** Whether the number of records is left to the file's length. */
  final boolean streaming;

  private final DataInputStream in;
  private final long fileSize;
  private final int version;
  private final int records;
  private final List<String> dimensionNames = new ArrayList<>();
  private final List<Integer> dimensionLengths = new ArrayList<>();

  /**
   * Where a variable lies. A record variable is stored in slabs, one for each index of its first
   * dimension, which alternate with those of the other record variables.
   */
  record Entry(
      String name,
      List<String> dimensions,
      List<Integer> shape,
      NetcdfAttributes attributes,
      NetcdfType type,
      long begin,
      boolean isRecord) {
    Entry withRecords(int count) {
      List<Integer> grown = Stream.concat(Stream.of(count), shape.stream().skip(1)).toList();
      return isRecord ? new Entry(name, dimensions, grown, attributes, type, begin, true) : this;
    }

    /** The values that lie together, or more than any file holds if they overflow. */
    long slabValues() {
      return (long)
          Math.min(
              1e17,
              shape.stream()
                  .skip(isRecord ? 1 : 0)
                  .mapToDouble(Integer::doubleValue)
                  .reduce(1, (a, b) -> a * b));
    }
  }

  ClassicNetcdfHeader(InputStream stream, long fileSize) throws IOException {
    this.in = new DataInputStream(stream);
    this.fileSize = fileSize;
    this.version = in.readInt() & 0xff;
    long stated = version == 5 ? in.readLong() : in.readInt();
    this.streaming = stated == -1;
    this.records = streaming ? 0 : checked(stated);
    for (int i = listLength(); i > 0; i--) {
      dimensionNames.add(name());
      dimensionLengths.add(length());
    }
    this.attributes = attributes();
    for (int i = listLength(); i > 0; i--) {
      entries.add(entry());
    }
  }

  private Entry entry() throws IOException {
    String name = name();
    List<String> dimensions = new ArrayList<>();
    List<Integer> shape = new ArrayList<>();
    boolean isRecord = false;
    for (int i = count(Integer.BYTES); i > 0; i--) {
      int id = length();
      if (id >= dimensionNames.size()) {
        throw damaged();
      }
      boolean unlimited = dimensionLengths.get(id) == 0;
      if (unlimited && !shape.isEmpty()) {
        throw damaged();
      }
      isRecord |= unlimited;
      dimensions.add(dimensionNames.get(id));
      shape.add(unlimited ? records : dimensionLengths.get(id));
    }
    NetcdfAttributes own = attributes();
    NetcdfType type = NetcdfType.of(in.readInt());
    // The stored size is redundant, and wrong for very large variables.
    in.skipNBytes(version == 5 ? Long.BYTES : Integer.BYTES);
    long begin = version == 1 ? in.readInt() : in.readLong();
    if (begin < 0) {
      throw damaged();
    }
    return new Entry(name, dimensions, shape, own, type, begin, isRecord);
  }

  private NetcdfAttributes attributes() throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i = listLength(); i > 0; i--) {
      String name = name();
      NetcdfType type = NetcdfType.of(in.readInt());
      int count = count(type.bytes);
      byte[] bytes = padded(count * type.bytes);
      if (type == NetcdfType.CHAR) {
        values.put(name, new String(bytes, StandardCharsets.UTF_8).replace("\0", ""));
      } else {
        double[] numbers = new double[count];
        type.decode(ByteBuffer.wrap(bytes), numbers, 0);
        values.put(name, numbers);
      }
    }
    return new NetcdfAttributes(values);
  }

  private int listLength() throws IOException {
    in.skipNBytes(Integer.BYTES);
    return count(Integer.BYTES);
  }

  private String name() throws IOException {
    return new String(padded(count(1)), StandardCharsets.UTF_8);
  }

  private byte[] padded(int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    in.skipNBytes(-length & 3);
    return bytes;
  }

  private int count(int bytesEach) throws IOException {
    int count = length();
    if ((long) count * bytesEach > Math.min(fileSize, Pixels.MAX_PIXELS)) {
      throw damaged();
    }
    return count;
  }

  private int length() throws IOException {
    return checked(version == 5 ? in.readLong() : in.readInt());
  }

  static int checked(long length) throws BadFileException {
    if (length < 0 || length > Integer.MAX_VALUE) {
      throw damaged();
    }
    return (int) length;
  }

  static BadFileException damaged() {
    return new BadFileException("its netCDF header is damaged or cut off. Copy the file again.");
  }
}
