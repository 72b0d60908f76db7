package lidarj.io.file;

import java.io.IOException;

/** What is wrong with a file's content. {@link FileErrors} puts the file's name in front. */
public final class BadFileException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean noProfile;

  public BadFileException(String problem) {
    this(problem, null, false);
  }

  public BadFileException(String problem, Throwable cause) {
    this(problem, cause, false);
  }

  private BadFileException(String problem, Throwable cause, boolean noProfile) {
    super(problem, cause);
    this.noProfile = noProfile;
  }

  /** For a file from a time when the instrument was silent. A series goes on without it. */
  public static BadFileException noProfile(String problem) {
    return new BadFileException(problem, null, true);
  }

  /** Whether the file is sound but holds nothing. */
  public boolean hasNoProfile() {
    return noProfile;
  }

  /** The failure for a file that is shorter than its header says. */
  public static BadFileException cutOff(long needed, long size) {
    return new BadFileException(
        "it is cut off: its header calls for "
            + needed
            + " bytes, but it has "
            + size
            + ". Copy the file again.");
  }
}
