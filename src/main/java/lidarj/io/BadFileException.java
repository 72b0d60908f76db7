package lidarj.io;

import java.io.IOException;

/** What is wrong with a file's content. {@link FileErrors} puts the file's name in front. */
final class BadFileException extends IOException {
  private static final long serialVersionUID = 1L;

  BadFileException(String problem) {
    super(problem);
  }

  BadFileException(String problem, Throwable cause) {
    super(problem, cause);
  }

  static BadFileException cutOff(long needed, long size) {
    return new BadFileException(
        "it is cut off: its header calls for "
            + needed
            + " bytes, but it has "
            + size
            + ". Copy the file again.");
  }
}
