package lidarj.io.netcdf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;

/** Classic netCDF in its three versions: 32-bit, 64-bit offsets and 64-bit data. */
final class ClassicNetcdf implements NetcdfFile {
  private static final int CHUNK_VALUES = 1 << 13;
  private static final int LARGEST_PADDING = 1 << 16;

  private final FileChannel channel;
  private final NetcdfAttributes attributes;
  private final List<NetcdfVariable> variables = new ArrayList<>();
  private final long recordBytes;

  ClassicNetcdf(Path file) throws IOException {
    long size = Files.size(file);
    ClassicNetcdfHeader header;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      header = new ClassicNetcdfHeader(in, size);
    } catch (EOFException e) {
      throw ClassicNetcdfHeader.damaged();
    }
    double[] slabs =
        header.entries.stream()
            .filter(ClassicNetcdfHeader.Entry::isRecord)
            .mapToDouble(entry -> (double) entry.slabValues() * entry.type().bytes)
            .toArray();
    // Slabs are padded to four bytes, unless there is only one record variable.
    recordBytes =
        (long)
            (slabs.length == 1
                ? slabs[0]
                : Arrays.stream(slabs).map(bytes -> 4 * Math.ceil(bytes / 4)).sum());
    if (header.streaming && recordBytes > 0) {
      long first =
          header.entries.stream()
              .filter(ClassicNetcdfHeader.Entry::isRecord)
              .mapToLong(ClassicNetcdfHeader.Entry::begin)
              .min()
              .orElseThrow();
      int records = streamedRecords(file, first, size);
      header.entries.replaceAll(entry -> entry.withRecords(records));
    }
    for (ClassicNetcdfHeader.Entry entry : header.entries) {
      double slabCount = entry.isRecord() ? entry.shape().get(0) : 1;
      double end =
          entry.begin()
              + (slabCount - 1) * recordBytes
              + (double) entry.slabValues() * entry.type().bytes;
      if (slabCount > 0 && end > size) {
        throw BadFileException.cutOff((long) end, size);
      }
      variables.add(new Variable(entry));
    }
    attributes = header.attributes;
    channel = FileChannel.open(file);
  }

  /** A writer may pad the file to a whole block, so records of nothing but zeros do not end it. */
  private int streamedRecords(Path file, long first, long size) throws IOException {
    long filled = size;
    try (InputStream in = Files.newInputStream(file)) {
      long start = Math.max(first, size - LARGEST_PADDING);
      in.skipNBytes(Math.min(start, size));
      byte[] tail = in.readAllBytes();
      while (filled > start && tail[(int) (filled - start - 1)] == 0) {
        filled--;
      }
    }
    long begun = (filled - first + recordBytes - 1) / recordBytes;
    long whole = (size - first) / recordBytes;
    if (begun > whole) {
      Progress.current().note(file + ": the last record is cut off, and left out.");
    }
    return ClassicNetcdfHeader.checked(Math.min(begun, whole));
  }

  static boolean recognises(byte[] head) {
    return head.length > 3
        && head[0] == 'C'
        && head[1] == 'D'
        && head[2] == 'F'
        && (head[3] == 1 || head[3] == 2 || head[3] == 5);
  }

  @Override
  public List<NetcdfVariable> variables() {
    return variables;
  }

  @Override
  public NetcdfAttributes attributes() {
    return attributes;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private final class Variable implements NetcdfVariable {
    private final ClassicNetcdfHeader.Entry entry;

    Variable(ClassicNetcdfHeader.Entry entry) {
      this.entry = entry;
    }

    @Override
    public String name() {
      return entry.name();
    }

    @Override
    public List<String> dimensions() {
      return entry.dimensions();
    }

    @Override
    public int[] shape() {
      return entry.shape().stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public NetcdfAttributes attributes() {
      return entry.attributes();
    }

    @Override
    public NetcdfType type() {
      return entry.type();
    }

    @Override
    public double[] readStored(long start, int count) throws IOException {
      double[] values = new double[count];
      readChunks(start, count, (chunk, done) -> entry.type().decode(chunk, values, done));
      return values;
    }

    @Override
    public void readStored(long start, int count, float[] values) throws IOException {
      if (entry.type() == NetcdfType.FLOAT) {
        readChunks(
            start,
            count,
            (chunk, done) -> chunk.asFloatBuffer().get(values, done, chunk.limit() / Float.BYTES));
      } else {
        NetcdfVariable.super.readStored(start, count, values);
      }
    }

    /** Hands over each chunk with the number of values before it. */
    private void readChunks(long start, int count, ObjIntConsumer<ByteBuffer> taker)
        throws IOException {
      long slab = entry.slabValues();
      int bytes = entry.type().bytes;
      ByteBuffer buffer = ByteBuffer.allocate(Math.min(count, CHUNK_VALUES) * bytes);
      for (int done = 0; done < count; done += buffer.limit() / bytes) {
        long index = start + done;
        long position = entry.begin() + index / slab * recordBytes + index % slab * bytes;
        buffer
            .clear()
            .limit(
                (int) Math.min(Math.min(count - done, CHUNK_VALUES), slab - index % slab) * bytes);
        while (buffer.hasRemaining()) {
          if (channel.read(buffer, position + buffer.position()) < 0) {
            throw BadFileException.cutOff(position + buffer.limit(), channel.size());
          }
        }
        taker.accept(buffer.flip(), done);
      }
    }
  }
}
