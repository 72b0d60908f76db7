package lidarj.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The formats that instruments and networks write. */
final class InstrumentFormats {
  private static final LidarFormat MESSAGES = new MessageFormat();

  /** The first that recognises a file reads it. */
  static final List<LidarFormat> ALL =
      List.of(new NetcdfFormat(), new LicelFormat(), new MplFormat(), MESSAGES);

  private InstrumentFormats() {}

  /**
   * As {@link Formats#detect}, but it also finds a log that starts with much of a logger's text.
   */
  static Optional<LidarFormat> detect(Path file) throws IOException {
    Optional<LidarFormat> format = Formats.detect(file);
    boolean undecided = format.isEmpty() || format.get() instanceof TableFormat;
    return undecided && MessageFormat.occursIn(file) ? Optional.of(MESSAGES) : format;
  }

  static LidarSource open(Path file) throws IOException {
    Optional<LidarFormat> format = detect(file);
    return format.isPresent() ? format.get().open(file) : Formats.open(file);
  }
}
