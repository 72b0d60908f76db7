package lidarj.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import lidarj.core.util.Progress;

/** Guards the disk against a small archive that unpacks without end. */
final class Unpacking {
  /** Deflate cannot pack by more than this factor. */
  static final long TIGHTEST_DEFLATE = 1032;

  private static final long MEGABYTE = 1 << 20;
  private static final long ALWAYS_ALLOWED = 256 * MEGABYTE;
  private static final long LARGEST = 2048 * MEGABYTE;

  /** Measurements hold noise, and so never pack this tightly. */
  private static final long TIGHTEST_DATA = 100;

  private Unpacking() {}

  /** Looks at the start of a stream that can be reset. */
  static boolean isGzip(InputStream in) throws IOException {
    in.mark(Short.BYTES);
    boolean found = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return found;
  }

  static InputStream gunzip(InputStream in) throws IOException {
    try {
      return new GZIPInputStream(in, 1 << 14);
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  /** Refuses an archive whose files together are out of all proportion to it. */
  static void requireProportion(long packed, long unpacked) throws BadFileException {
    requireAtMost(unpacked, Math.max(ALWAYS_ALLOWED, TIGHTEST_DATA * packed));
  }

  private static void requireAtMost(long size, long limit) throws BadFileException {
    if (size > limit) {
      throw new BadFileException(
          "it is damaged or unpacks to more than "
              + limit / MEGABYTE
              + " MB, which is the limit for an archive of its size. Unpack it yourself if you trust it.");
    }
  }

  /** A stream that fails at once if the stated size is beyond the limit, else on reaching it. */
  static InputStream limited(InputStream in, long packed, long stated) throws BadFileException {
    long limit = Math.min(LARGEST, Math.max(ALWAYS_ALLOWED, TIGHTEST_DATA * packed));
    requireAtMost(stated, limit);
    return new InputStream() {
      private long passed;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        Progress.current().stopIfCancelled();
        try {
          int count = in.read(bytes, offset, length);
          passed += Math.max(0, count);
          requireAtMost(passed, limit);
          return count;
        } catch (ZipException | EOFException e) {
          throw damaged(e);
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  static BadFileException damaged(Exception cause) {
    return new BadFileException(
        "the archive is damaged, cut off or encrypted. Copy it again, or unpack it yourself.",
        cause);
  }
}
