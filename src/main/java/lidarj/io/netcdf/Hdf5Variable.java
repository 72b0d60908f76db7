package lidarj.io.netcdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lidarj.io.file.BadFileException;

/**
 * A variable of a netCDF-4 file, read piece by piece since jhdf would hold several whole copies.
 */
final class Hdf5Variable implements NetcdfVariable {
  private final Dataset dataset;
  private final String name;
  private final List<String> dimensions;
  private final NetcdfAttributes attributes;
  private final int[] shape;
  private final NetcdfType type;

  /** The unpacked chunks that lie side by side along the last dimension, by their start in it. */
  private final Map<Integer, Optional<ByteBuffer>> band = new HashMap<>();

  private int[] bandCorner = {};

  Hdf5Variable(Dataset dataset, String name, List<String> dimensions, NetcdfAttributes attributes) {
    this.dataset = dataset;
    this.name = name;
    this.dimensions = dimensions;
    this.attributes = attributes;
    this.shape = dataset.getDimensions();
    this.type = typeOf(dataset.getDataType()).orElseThrow();
  }

  /** Whether it holds plain numbers or text. */
  static boolean canRead(Dataset dataset) {
    return typeOf(dataset.getDataType()).isPresent();
  }

  private static Optional<NetcdfType> typeOf(DataType type) {
    Stream<NetcdfType> family = Stream.empty();
    if (type instanceof FloatingPoint) {
      family = Stream.of(NetcdfType.FLOAT, NetcdfType.DOUBLE);
    } else if (type instanceof FixedPoint integer) {
      family =
          integer.isSigned()
              ? Stream.of(NetcdfType.BYTE, NetcdfType.SHORT, NetcdfType.INT, NetcdfType.INT64)
              : Stream.of(NetcdfType.UBYTE, NetcdfType.USHORT, NetcdfType.UINT, NetcdfType.UINT64);
    } else if (type.getJavaType() == String.class) {
      return Optional.of(NetcdfType.CHAR);
    }
    return family.filter(candidate -> candidate.bytes == type.getSize()).findFirst();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> dimensions() {
    return dimensions;
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public NetcdfAttributes attributes() {
    return attributes;
  }

  @Override
  public NetcdfType type() {
    return type;
  }

  @Override
  public List<String> readStrings() throws IOException {
    return dataset.getDataType().getSize() == 1
        ? NetcdfVariable.super.readStrings()
        : Hdf5Netcdf.guarded(
            () ->
                Hdf5Attributes.flatten(dataset.getData())
                    .map(text -> text.toString().strip())
                    .toList());
  }

  @Override
  public double[] readStored(long start, int count) throws IOException {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return Hdf5Netcdf.guarded(
        () -> {
          if (dataset instanceof ChunkedDataset chunked) {
            readChunks(chunked, start, values);
          } else if (!dataset.isEmpty()) {
            decode(unchunked(start * type.bytes, count * type.bytes), values, 0);
          }
          return values;
        });
  }

  private ByteBuffer unchunked(long offset, int length) throws BadFileException {
    if (dataset instanceof ContiguousDataset contiguous) {
      return dataset
          .getHdfFile()
          .getHdfBackingStorage()
          .readBufferFromAddress(contiguous.getDataAddress() + offset, length);
    }
    if (dataset instanceof DatasetBase compact) {
      return compact.getDataBuffer().slice(Math.toIntExact(offset), length);
    }
    throw new BadFileException(
        "its variable '" + name + "' is stored in a way that LidarJ cannot read.");
  }

  private void readChunks(ChunkedDataset chunked, long start, double[] values) {
    int[] extent = chunked.getChunkDimensions();
    int last = shape.length - 1;
    int done = 0;
    while (done < values.length) {
      int[] corner = new int[shape.length];
      long rest = start + done;
      int column = (int) (rest % shape[last]);
      int inside = 0;
      int stride = 1;
      for (int axis = last; axis >= 0; axis--) {
        int index = (int) (rest % shape[axis]);
        rest /= shape[axis];
        corner[axis] = index - index % extent[axis];
        inside += index % extent[axis] * stride;
        stride *= extent[axis];
      }
      int run =
          Math.min(
              values.length - done,
              Math.min(shape[last] - column, extent[last] - column % extent[last]));
      Optional<ByteBuffer> chunk = chunk(chunked, corner);
      if (chunk.isPresent()) {
        decode(chunk.get().slice(inside * type.bytes, run * type.bytes), values, done);
      }
      done += run;
    }
  }

  /** Empty for a chunk that was never written. */
  private Optional<ByteBuffer> chunk(ChunkedDataset chunked, int[] corner) {
    int[] leading = Arrays.copyOf(corner, corner.length - 1);
    if (!Arrays.equals(leading, bandCorner)) {
      band.clear();
      bandCorner = leading;
    }
    return band.computeIfAbsent(
        corner[corner.length - 1],
        key -> {
          try {
            return Optional.of(ByteBuffer.wrap(chunked.getDecompressedChunk(corner)));
          } catch (HdfException e) {
            // jhdf has no other way to tell an absent chunk from a damaged one.
            if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
              return Optional.empty();
            }
            throw e;
          }
        });
  }

  private void decode(ByteBuffer bytes, double[] values, int start) {
    if (dataset.getDataType() instanceof OrderedDataType ordered) {
      bytes.order(ordered.getByteOrder());
    }
    type.decode(bytes, values, start);
  }
}
