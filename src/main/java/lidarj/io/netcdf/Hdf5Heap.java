package lidarj.io.netcdf;

import io.jhdf.FractalHeap;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;

/**
 * Finds an object in one of HDF5's fractal heaps. jhdf 0.13 stops at the first block that is not in
 * use, and netCDF leaves such holes when it writes a long attribute.
 */
final class Hdf5Heap {
  // Places in the heap's header, where addresses and lengths take eight bytes as netCDF writes
  // them.
  private static final int WIDTH = 110;
  private static final int FIRST_BLOCK_SIZE = 112;
  private static final int LARGEST_BLOCK_SIZE = 120;
  private static final int OFFSET_BITS = 128;
  private static final int ROOT = 132;
  private static final int ROWS = 140;

  /** An indirect block's signature, version and heap address. */
  private static final int TABLE_PREFIX = 13;

  private Hdf5Heap() {}

  /** The bytes that a heap id stands for. */
  static ByteBuffer object(HdfBackingStorage storage, long address, ByteBuffer id) {
    ByteBuffer header = storage.readBufferFromAddress(address, ROWS + Short.BYTES);
    boolean inBlock = id.get(id.position()) == 0;
    if (!inBlock || storage.getSizeOfOffsets() != Long.BYTES || header.getShort(ROWS) == 0) {
      return new FractalHeap(storage, address).getId(id);
    }
    int offsetBytes = (header.getChar(OFFSET_BITS) + Byte.SIZE - 1) / Byte.SIZE;
    ByteBuffer fields = id.slice().position(1);
    long offset = unsigned(fields, offsetBytes);
    int length = Math.toIntExact(unsigned(fields, fields.remaining()));
    // Blocks lie in rows of equal size, which doubles from the third row on.
    int width = header.getChar(WIDTH);
    long size = header.getLong(FIRST_BLOCK_SIZE);
    int row = 0;
    while (row < header.getChar(ROWS) && offset >= width * size) {
      offset -= width * size;
      size *= row == 0 ? 1 : 2;
      row++;
    }
    if (row == header.getChar(ROWS) || size > header.getLong(LARGEST_BLOCK_SIZE)) {
      return new FractalHeap(storage, address).getId(id);
    }
    long entry =
        header.getLong(ROOT)
            + TABLE_PREFIX
            + offsetBytes
            + Long.BYTES * ((long) row * width + offset / size);
    long block = storage.readBufferFromAddress(entry, Long.BYTES).getLong();
    return storage.readBufferFromAddress(block + offset % size, length);
  }

  private static long unsigned(ByteBuffer littleEndian, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= Byte.toUnsignedLong(littleEndian.get()) << (Byte.SIZE * i);
    }
    return value;
  }
}
