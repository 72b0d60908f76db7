package lidarj.io.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import lidarj.core.LidarException;

/** Turns any failure with a file into a message that names the file. */
public final class FileErrors {
  private FileErrors() {}

  /** Work on a file. */
  public interface Work<T> {
    /** Does the work. */
    T run() throws IOException;
  }

  /** Runs work that reads a file or folder, once it is known to be there and not empty. */
  public static <T> T reading(Path path, Work<T> work) {
    return naming(
        path.toString(),
        () -> {
          if (!Files.isDirectory(path) && Files.size(path) == 0) {
            throw new BadFileException("the file is empty.");
          }
          return work.run();
        });
  }

  static <T> T naming(String path, Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new LidarException("Cannot read " + path + ": " + describe(e), e);
    } catch (OutOfMemoryError e) {
      throw new LidarException(
          "Cannot read "
              + path
              + ": there is not enough memory. Close images, open a shorter series, or give Java more memory.",
          e);
    } catch (LidarException e) {
      // A header's impossible value, which the image refuses without knowing the file.
      throw e.getMessage().contains(path)
          ? e
          : new LidarException("Cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder. Check the path.";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied.";
    }
    if (e instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason() + ".";
    }
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }
}
