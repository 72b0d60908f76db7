package lidarj.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first bytes of a file, by which its kind is known. */
public final class FileHead {
  private static final int HEAD_BYTES = 16384;

  private FileHead() {}

  /** Reads them. */
  public static byte[] of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(in);
    }
  }

  /** Reads as many from where a stream stands. */
  public static byte[] of(InputStream in) throws IOException {
    return in.readNBytes(HEAD_BYTES);
  }
}
