package lidarj.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first bytes of a file, by which its kind is known. */
final class FileHead {
  private static final int HEAD_BYTES = 16384;

  private FileHead() {}

  /** Reads them. */
  static byte[] of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }
}
