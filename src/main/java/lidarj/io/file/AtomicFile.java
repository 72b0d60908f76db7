package lidarj.io.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import lidarj.core.LidarException;

/** Writes a file so that it appears whole or not at all, and any older one survives a failure. */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes under a hidden name beside the file, and renames. Missing folders are made, a link is
   * written through, and a replaced file's mode stays. This protects nothing: a file that a user
   * names goes through {@code Destination}.
   */
  public static void write(Path file, Content content) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new LidarException(
          "Cannot write "
              + file
              + ": it is a "
              + (Files.isDirectory(file) ? "folder" : "device")
              + ". Give a file's name.");
    }
    try {
      replace(behindLinks(file), content);
    } catch (IOException e) {
      throw new LidarException("Cannot write " + file + ": " + FileErrors.describe(e), e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary =
        file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID() + ".part");
    try {
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (Files.exists(file)) {
          passOnMode(file, temporary);
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** The file that a link stands for, which need not exist yet. */
  private static Path behindLinks(Path link) throws IOException {
    Path file = link;
    for (int followed = 0; Files.isSymbolicLink(file); followed++) {
      if (followed == MOST_LINKS) {
        throw new IOException("it is a link that leads back to itself.");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  private static void passOnMode(Path old, Path fresh) throws IOException {
    if (Files.getFileAttributeView(old, PosixFileAttributeView.class) == null) {
      // Windows replaces no file that is marked read-only.
      old.toFile().setWritable(true);
    } else if (!Files.getPosixFilePermissions(old).equals(Files.getPosixFilePermissions(fresh))) {
      // Only where it differs, since some mounts give all files one mode and refuse any other.
      Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(old));
    }
  }
}
