package lidarj.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the reader for a file by its first bytes. */
final class Formats {
  /** The first that recognises a file reads it, so the least particular comes last. */
  private static final List<LidarFormat> ALL =
      Stream.of(List.of(new CfImageFormat()), InstrumentFormats.ALL, List.of(new TableFormat()))
          .<LidarFormat>flatMap(List::stream)
          .toList();

  private static final int HEAD_BYTES = 16384;

  private Formats() {}

  static byte[] head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  static Optional<LidarFormat> detect(Path file) throws IOException {
    byte[] head = head(file);
    return ALL.stream().filter(format -> format.recognises(head)).findFirst();
  }

  static LidarSource open(Path file) throws IOException {
    return detect(file)
        .orElseThrow(
            () ->
                new BadFileException(
                    "it is cut off or in none of the formats that LidarJ reads: "
                        + ALL.stream().map(LidarFormat::name).collect(Collectors.joining(", "))
                        + "."))
        .open(file);
  }
}
