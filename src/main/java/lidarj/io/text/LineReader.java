package lidarj.io.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import lidarj.core.util.Progress;

/**
 * Streams the lines of an instrument's text that are not blank. Instruments write ASCII, so any
 * other byte is passed on as it is, unless the text was saved again as UTF-16.
 */
public final class LineReader implements Closeable {
  /** Of a longer line only the end is kept, so that a file without line ends takes no memory. */
  private static final int LONGEST_LINE = 1 << 17;

  private static final int MARK_BYTES = 4;

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private int position;
  private int limit;

  public LineReader(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(MARK_BYTES);
      Charset charset = charset(in.readNBytes(MARK_BYTES));
      in.reset();
      reader = new InputStreamReader(in, charset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The text at the start of a file. */
  public static String decode(byte[] head) {
    return new String(head, charset(head));
  }

  private static Charset charset(byte[] head) {
    String start =
        new String(head, 0, Math.min(head.length, MARK_BYTES), StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    return switch (start.replaceAll("[^\0]", "x")) {
      case "x\0x\0" -> StandardCharsets.UTF_16LE;
      case "\0x\0x" -> StandardCharsets.UTF_16BE;
      default -> StandardCharsets.ISO_8859_1;
    };
  }

  /** The next line without its end, or null after the last. */
  public String next() throws IOException {
    String line = "";
    while (fill()) {
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line =
          line.substring(Math.max(0, line.length() - LONGEST_LINE))
              .concat(new String(buffer, start, position - start));
      if (position < limit) {
        position++;
        if (!line.isBlank()) {
          return line;
        }
        line = "";
      }
    }
    return line.isBlank() ? null : line;
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      Progress.current().stopIfCancelled();
      position = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return position < limit;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
