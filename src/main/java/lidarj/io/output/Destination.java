package lidarj.io.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.io.file.AtomicFile;

/**
 * A file that a user names for a result. Every such file is written through here, so that none
 * replaces a read-only file, or measurements that LidarJ did not write, without leave.
 *
 * @param overwrite whether even those may be replaced
 */
public record Destination(Path file, boolean overwrite) {
  /** The label of the flag {@code overwrite}, which every command that writes has. */
  public static final String LABEL = "Overwrite";

  /** That flag's description. */
  public static final String DESCRIPTION =
      "Replaces even a read-only file, or measurements that LidarJ did not write.";

  /** From a command's parameters. */
  public static Destination of(File file, boolean overwrite) {
    return new Destination(file.toPath(), overwrite);
  }

  /** A file that may replace only what is safe to replace. */
  public static Destination of(Path file) {
    return new Destination(file, false);
  }

  /**
   * Refuses a file that must stay. Ask before long work, and before the first of several files.
   *
   * @throws LidarException whose cause is a {@link ProtectedFileException}
   */
  public Destination check() {
    if (!overwrite && Files.isRegularFile(file)) {
      Optional<String> reason = reasonToKeep();
      if (reason.isPresent()) {
        throw new LidarException(
            "Cannot write "
                + file
                + ": it "
                + reason.get()
                + ". Choose another name, or give 'overwrite' to replace it.",
            new ProtectedFileException(file + " " + reason.get() + ". Replace it?"));
      }
    }
    return this;
  }

  /** Writes the file so that it appears whole or not at all. */
  public void write(AtomicFile.Content content) {
    AtomicFile.write(check().file, content);
  }

  private Optional<String> reasonToKeep() {
    try {
      if (isReadOnly()) {
        return Optional.of("is read-only");
      }
      return Provenance.mayBeMeasurements(file)
          ? Optional.of("holds data that LidarJ did not write")
          : Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot be read, and may hold measurements");
    }
  }

  /** The mode counts too, since an administrator may write to anything. */
  private boolean isReadOnly() throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return !Files.isWritable(file)
        || (posix != null
            && !posix.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
  }
}
