package lidarj.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.Span;

/**
 * An input, and the file that it is to become.
 *
 * @param input a file, or a folder of files
 * @param parts those of a folder's files that count, or the input itself
 * @param period the times to take from the input, in seconds since 1970, or open ends
 * @param outputFolder where the result goes
 * @param resultName the result's name
 * @param companions the endings of further results, which share its name
 */
@Internal
public record Job(
    Path input,
    List<Path> parts,
    Span period,
    Path outputFolder,
    String resultName,
    List<String> companions) {
  /** The job whose result has the input's name without extension. A folder has no extension. */
  static Job of(Path input, Path outputFolder, String extension) {
    return new Job(
        input,
        List.of(input),
        Span.AUTOMATIC,
        outputFolder,
        stemOf(input) + "." + extension,
        List.of());
  }

  static String stemOf(Path input) {
    String name = String.valueOf(input.toAbsolutePath().normalize().getFileName());
    return Files.isDirectory(input) ? name : withoutExtension(name);
  }

  /** Whether Java can spell the input's name, which without a locale it can only in ASCII. */
  public boolean hasUsableName() {
    try {
      return input.getFileSystem().getPath(input.toString()).equals(input);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** The main result. */
  public Path result() {
    if (!hasUsableName()) {
      throw new LidarException(
          "Its name has letters that Java cannot spell in this locale. Set LC_ALL=C.UTF-8 before"
              + " Java starts, or rename it.");
    }
    return outputFolder.resolve(resultName);
  }

  /** A further result, such as the one that ends in ".nc". */
  public Path companion(String ending) {
    return result().resolveSibling(stem() + ending);
  }

  /** The names of the main and the further results. */
  List<String> resultNames() {
    return Stream.concat(Stream.of(resultName), companions.stream().map(ending -> stem() + ending))
        .toList();
  }

  String inputName() {
    return period.isAutomatic() ? String.valueOf(input.getFileName()) : stem();
  }

  /** What the results' names have in common. */
  public String stem() {
    return withoutExtension(resultName);
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
