package lidarj.imagej.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Holds a TIFF's claims to its length, since ImageJ's decoder allocates whatever they say. */
final class TiffHeader {
  private static final int ENTRY_BYTES = 12;

  /** ImageJ's tag for the lengths of its blocks of properties, labels and so on. */
  private static final int BLOCK_LENGTHS = 50_838;

  /** ImageJ's tag for those blocks. The first lists how many there are of each kind. */
  private static final int BLOCKS = 50_839;

  private final FileChannel channel;
  private long blockCount;
  private long listBytes;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  private TiffHeader(FileChannel channel) {
    this.channel = channel;
  }

  static void check(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      new TiffHeader(channel).checkDirectories();
    }
  }

  private void checkDirectories() throws IOException {
    if (read(0, 1).get() == 'I') {
      order = ByteOrder.LITTLE_ENDIAN;
    }
    Set<Long> seen = new HashSet<>();
    long next = unsigned(read(Integer.BYTES, Integer.BYTES));
    while (next != 0) {
      require(seen.add(next));
      int entries = Short.toUnsignedInt(read(next, Short.BYTES).getShort());
      ByteBuffer directory = read(next + Short.BYTES, (long) entries * ENTRY_BYTES + Integer.BYTES);
      for (int i = 0; i < entries; i++) {
        checkEntry(directory);
      }
      next = unsigned(directory);
    }
  }

  private void checkEntry(ByteBuffer directory) throws IOException {
    int tag = Short.toUnsignedInt(directory.getShort());
    // The type, which does not matter here.
    directory.position(directory.position() + Short.BYTES);
    long count = unsigned(directory);
    long offset = unsigned(directory);
    require(count <= channel.size());
    if (tag == BLOCK_LENGTHS) {
      ByteBuffer lengths = read(offset, count * Integer.BYTES);
      blockCount = count;
      listBytes = count == 0 ? 0 : unsigned(lengths);
      long total = listBytes;
      while (lengths.hasRemaining()) {
        total += unsigned(lengths);
      }
      require(total <= channel.size());
    } else if (tag == BLOCKS) {
      // A magic number, and then pairs of a kind and a count.
      ByteBuffer list = read(offset, listBytes);
      for (int at = 2 * Integer.BYTES; at + Integer.BYTES <= listBytes; at += 2 * Integer.BYTES) {
        require(Integer.toUnsignedLong(list.getInt(at)) < blockCount);
      }
    }
  }

  private ByteBuffer read(long position, long length) throws IOException {
    require(position + length <= channel.size() && length <= Integer.MAX_VALUE);
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    while (bytes.hasRemaining()) {
      require(channel.read(bytes, position + bytes.position()) > 0);
    }
    return bytes.flip();
  }

  private static long unsigned(ByteBuffer bytes) {
    return Integer.toUnsignedLong(bytes.getInt());
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("it is cut off, or its TIFF header is damaged. Copy it again.");
    }
  }
}
