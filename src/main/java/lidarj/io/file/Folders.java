package lidarj.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.LidarException;

/** What batch work asks of the file system. Every failure names the path. */
public final class Folders {
  /** The name under which {@link AtomicFile} writes, with the final name as its group. */
  private static final Pattern PARTIAL = Pattern.compile("\\.(.+)\\.[0-9a-f-]{36}\\.part");

  private Folders() {}

  /** The files and sub-folders of a folder by name, without the hidden ones. */
  public static List<Path> visibleIn(Path folder) {
    return attempt("read", folder, () -> list(folder)).stream()
        .filter(entry -> !entry.getFileName().toString().startsWith("."))
        .toList();
  }

  /** Makes a folder, with any that are missing above it. */
  public static void create(Path folder) {
    if (!Files.isDirectory(folder)) {
      attempt("create the folder", folder, () -> Files.createDirectories(folder));
    }
  }

  /** The name, size and time of a file, or of all files in a folder: it changes when they do. */
  public static String stamp(Path path) {
    if (!Files.isDirectory(path)) {
      BasicFileAttributes file =
          attempt("read", path, () -> Files.readAttributes(path, BasicFileAttributes.class));
      return path.getFileName() + " " + file.size() + " " + file.lastModifiedTime();
    }
    return visibleIn(path).stream()
        .filter(Files::exists)
        .map(Folders::stamp)
        .collect(Collectors.joining("\n", path.getFileName() + "/\n", "\n"));
  }

  /** Deletes what a killed process left of files with these names, and of no others. */
  public static void removePartial(Path folder, Set<String> names) {
    for (Path entry : attempt("read", folder, () -> list(folder))) {
      Matcher partial = PARTIAL.matcher(entry.getFileName().toString());
      if (partial.matches() && names.contains(partial.group(1))) {
        attempt("delete", entry, () -> Files.deleteIfExists(entry));
      }
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.sorted().toList();
    }
  }

  private static <T> T attempt(String verb, Path path, FileErrors.Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new LidarException("Cannot " + verb + " " + path + ": " + FileErrors.describe(e), e);
    }
  }
}
