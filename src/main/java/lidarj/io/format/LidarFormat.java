package lidarj.io.format;

import java.io.IOException;
import java.nio.file.Path;

/** A kind of file that holds lidar profiles. {@code Formats} lists them all. */
public interface LidarFormat {
  /** The name for messages. */
  String name();

  /** Whether a file that starts with these bytes is of this kind. */
  boolean recognises(byte[] head);

  /** Opens a file that it recognised, and throws {@link BadFileException} for a broken one. */
  LidarSource open(Path file) throws IOException;
}
