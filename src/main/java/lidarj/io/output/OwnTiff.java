package lidarj.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Knows LidarJ's TIFF by its properties, which ImageJ puts ahead of the pixels. */
final class OwnTiff {
  private static final int SEARCHED_BYTES = 16 << 20;

  private static final Pattern PROPERTY = Pattern.compile("lidarj(-tomogram)?\\.[a-z]");

  private OwnTiff() {}

  static boolean recognises(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      // The properties are UTF-16, in either byte order.
      String text =
          new String(in.readNBytes(SEARCHED_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
      return PROPERTY.matcher(text).find();
    }
  }
}
