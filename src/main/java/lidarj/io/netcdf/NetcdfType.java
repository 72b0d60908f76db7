package lidarj.io.netcdf;

import java.nio.ByteBuffer;
import java.util.function.ToDoubleFunction;
import lidarj.io.file.BadFileException;

/** The types of classic netCDF, in the order of their codes from 1. */
public enum NetcdfType {
  BYTE(1, Double.NaN),
  CHAR(1, Double.NaN),
  SHORT(2, -Short.MAX_VALUE),
  INT(4, -Integer.MAX_VALUE),
  FLOAT(4, 9.969209968386869e36),
  DOUBLE(8, 9.969209968386869e36),
  UBYTE(1, Double.NaN),
  USHORT(2, 0xffff),
  UINT(4, 4_294_967_295.0),
  INT64(8, -Math.scalb(1.0, 63)),
  UINT64(8, Double.NaN);

  final int bytes;

  /** The value of what was never written, or NaN if every value may be data. */
  final double fill;

  NetcdfType(int bytes, double fill) {
    this.bytes = bytes;
    this.fill = fill;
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
