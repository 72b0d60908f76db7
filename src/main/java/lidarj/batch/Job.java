package lidarj.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import lidarj.core.LidarException;

/** An input, and the file that it is to become. */
record Job(Path input, Path outputFolder, String resultName) {
  /** The job whose result has the input's name without extension. A folder has no extension. */
  static Job of(Path input, Path outputFolder, String extension) {
    String name = input.getFileName().toString();
    String stem = Files.isDirectory(input) ? name : withoutExtension(name);
    return new Job(input, outputFolder, stem + "." + extension);
  }

  /** Whether Java can spell the input's name, which without a locale it can only in ASCII. */
  boolean hasUsableName() {
    try {
      return input.resolveSibling(inputName()).equals(input);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  Path result() {
    if (!hasUsableName()) {
      throw new LidarException(
          "Its name has letters that Java cannot spell in this locale. Set LC_ALL=C.UTF-8 before"
              + " Java starts, or rename it.");
    }
    return outputFolder.resolve(resultName);
  }

  String inputName() {
    return input.getFileName().toString();
  }

  /** What the input's name and the result's have in common. */
  String stem() {
    return withoutExtension(resultName());
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
