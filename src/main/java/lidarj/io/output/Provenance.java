package lidarj.io.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import lidarj.io.file.FileHead;
import lidarj.io.format.cf.CfFile;
import lidarj.io.text.TextLines;

/**
 * Tells by its content whether a file may be someone's measurements. It asks no reader, since a
 * file in a format that LidarJ cannot read is just as precious.
 */
final class Provenance {
  private static final Pattern PICTURE_OR_PAGE =
      Pattern.compile(
          "(?is)\\x89PNG|\\s*(<\\?xml[^>]*>\\s*)?<(svg|html|!DOCTYPE\\s+(svg|html))\\b");

  private static final List<String> TIFF = List.of("II*\0", "MM\0*");

  /** Text with fewer numbers than this is a note, and no profile. */
  private static final int FEWEST_MEASUREMENTS = 4;

  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  private Provenance() {}

  static boolean mayBeMeasurements(Path file) throws IOException {
    byte[] head = FileHead.of(file);
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (head.length == 0 || PICTURE_OR_PAGE.matcher(start).lookingAt()) {
      return false;
    }
    if (TIFF.stream().anyMatch(start::startsWith)) {
      return !OwnTiff.recognises(file);
    }
    if (!TextLines.isText(head)) {
      return !CfFile.recognises(head);
    }
    boolean note =
        head.length == file.toFile().length()
            && NUMBER.matcher(start).results().count() < FEWEST_MEASUREMENTS;
    return !note && !OwnTables.recognises(file, start);
  }
}
