package lidarj.io.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileHead;
import lidarj.io.file.InputFiles;

/** The lines of a text file, whatever its encoding and line ends. */
public final class TextLines implements Closeable {
  /** A row of a year of profiles, one every 30 s, has half as many characters. */
  private static final int LONGEST_LINE = 1 << 25;

  /** Of a longer line in an instrument's text only the end is kept, which takes no memory. */
  private static final int LONGEST_KEPT = 1 << 17;

  /** Enough to tell an encoding by. */
  private static final int HEAD_BYTES = 64;

  /** Code pages differ only in letters, so a wrong guess can garble a name but not a number. */
  private static final Charset CODE_PAGE = Charset.forName("windows-1252");

  /** The byte-order mark, and the mark with which DOS ends a file. */
  private static final Pattern MARKS = Pattern.compile("[\\uFEFF\\x1A]");

  private final Reader reader;
  private final boolean eightBit;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private final boolean table;
  private long passed;
  private boolean unended;
  private int count;

  /** A line without its end, numbered from 1. */
  public record Line(int number, String text) {}

  /** The lines of a table, which must be text throughout and may be packed. */
  public TextLines(Path file) throws IOException {
    this(InputFiles.open(file), true);
  }

  private TextLines(InputStream in, boolean table) throws IOException {
    byte[] head;
    try {
      head = FileHead.of(in);
      if (table && !isText(head)) {
        throw new BadFileException("it is not text. Save the table as CSV.");
      }
    } catch (IOException e) {
      in.close();
      throw e;
    }
    Optional<Charset> wide = wideEncoding(head);
    this.table = table;
    eightBit = wide.isEmpty();
    reader =
        new InputStreamReader(
            new SequenceInputStream(new ByteArrayInputStream(head), in),
            wide.orElse(StandardCharsets.ISO_8859_1));
  }

  /** The lines that an instrument or its logger wrote, among which any bytes may stand. */
  public static TextLines ofInstrument(InputStream in) throws IOException {
    return new TextLines(in, false);
  }

  /** The text at the start of a file. */
  public static String decode(byte[] head) {
    return new String(head, wideEncoding(head).orElse(StandardCharsets.ISO_8859_1));
  }

  /** Whether a file that starts with these bytes is text. */
  public static boolean isText(byte[] head) {
    return head.length > 0 && decode(head).indexOf(0) < 0;
  }

  /** The next line, or null after the last. */
  public Line next() throws IOException {
    StringBuilder text = new StringBuilder();
    while (fill()) {

      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      text.append(buffer, start, position - start);
      if (position < limit) {
        if (buffer[position++] == '\r' && fill() && buffer[position] == '\n') {
          position++;
        }
        return line(text.toString());
      }
      if (!table) {
        text.delete(0, Math.max(0, text.length() - LONGEST_KEPT));
      } else if (text.length() > LONGEST_LINE) {
        throw new BadFileException(
            "line "
                + (count + 1)
                + " has more than "
                + LONGEST_LINE
                + " characters, which is the limit.");
      }
    }
    unended |= !text.isEmpty();
    return text.isEmpty() ? null : line(text.toString());
  }

  /** The text of the next line that is not blank, or null after the last. */
  public String nextFilled() throws IOException {
    Line line = next();
    while (line != null && line.text().isBlank()) {
      line = next();
    }
    return line == null ? null : line.text();
  }

  /** The number of the latest line. */
  public int number() {
    return count;
  }

  /** The characters up to the start of the next line. */
  public long offset() {
    return passed + position;
  }

  /** Whether the last line has been read and has no end, so that it may be cut off. */
  public boolean isUnended() {
    return unended;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean fill() throws IOException {
    if (position >= limit) {
      Progress.current().stopIfCancelled();
      passed += limit;
      position = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return limit > 0;
  }

  private Line line(String raw) {
    count++;
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) > '~' || raw.charAt(i) == '\u001A') {
        return new Line(count, plain(eightBit ? decode(raw) : raw));
      }
    }
    return new Line(count, raw);
  }

  /** Replaces the no-break space and the minus sign that word processors put in. */
  private static String plain(String text) {
    return MARKS.matcher(text).replaceAll("").replace('\u00A0', ' ').replace('\u2212', '-');
  }

  private static String decode(String raw) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, CODE_PAGE);
    }
  }

  /** UTF-16 shows in its mark, or else in the zero that goes with each Latin letter. */
  private static Optional<Charset> wideEncoding(byte[] head) {
    int length = Math.min(head.length, HEAD_BYTES) & ~1;
    return Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
        .filter(
            charset -> {
              String text = new String(head, 0, length, charset);
              return text.startsWith("\uFEFF")
                  || (length > 0 && text.chars().allMatch(c -> c > 0 && c <= 0xFF));
            })
        .findFirst();
  }
}
