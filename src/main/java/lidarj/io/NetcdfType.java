package lidarj.io;

import java.nio.ByteBuffer;
import java.util.function.ToDoubleFunction;

/** The types of classic netCDF, in the order of their codes from 1. */
enum NetcdfType {
  BYTE(1),
  CHAR(1),
  SHORT(2),
  INT(4),
  FLOAT(4),
  DOUBLE(8),
  UBYTE(1),
  USHORT(2),
  UINT(4),
  INT64(8),
  UINT64(8);

  final int bytes;

  NetcdfType(int bytes) {
    this.bytes = bytes;
  }

  static NetcdfType of(int code) throws BadFileException {
    if (code < 1 || code > values().length) {
      throw new BadFileException("its netCDF header is damaged: there is no type " + code + ".");
    }
    return values()[code - 1];
  }

  /** Decodes all that remains in a buffer into an array from an index on. */
  void decode(ByteBuffer buffer, double[] values, int start) {
    ToDoubleFunction<ByteBuffer> next =
        switch (this) {
          case BYTE -> ByteBuffer::get;
          case CHAR, UBYTE -> in -> Byte.toUnsignedInt(in.get());
          case SHORT -> ByteBuffer::getShort;
          case USHORT -> in -> Short.toUnsignedInt(in.getShort());
          case INT -> ByteBuffer::getInt;
          case UINT -> in -> (double) Integer.toUnsignedLong(in.getInt());
          case FLOAT -> ByteBuffer::getFloat;
          case DOUBLE -> ByteBuffer::getDouble;
          case INT64, UINT64 -> in -> (double) in.getLong();
        };
    for (int i = start; buffer.hasRemaining(); i++) {
      values[i] = next.applyAsDouble(buffer);
    }
  }
}
