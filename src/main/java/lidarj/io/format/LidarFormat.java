package lidarj.io.format;

import java.io.IOException;
import java.nio.file.Path;
import lidarj.core.Span;
import lidarj.io.file.InputFile;

/** A kind of file that holds lidar profiles. {@code Formats} lists them all. */
public interface LidarFormat {
  /** The name for messages. */
  String name();

  /** Whether a file that starts with these bytes is of this kind. */
  boolean recognises(byte[] head);

  /**
   * Whether a file that no instrument's format knew by its first bytes is of this kind after all.
   */
  default boolean occursIn(InputFile file) throws IOException {
    return false;
  }

  /** Whether a file that it recognised can be nothing but a lidar's. */
  default boolean isSure(InputFile file) throws IOException {
    return true;
  }

  /**
   * The clock times of a file's first and last profile, as far as a quick look tells them. A window
   * of time passes over files by this.
   *
   * @return seconds since 1970, with NaN for an end that is not known
   */
  default Span period(InputFile file, byte[] head) throws IOException {
    return new Span(Double.NaN, Double.NaN);
  }

  /** Opens a file that it recognised, and throws {@link BadFileException} for a broken one. */
  LidarSource open(Path file) throws IOException;
}
