package lidarj.batch;

import java.nio.file.Files;
import java.nio.file.Path;

/** An input, and the file that it is to become. */
record Job(Path input, Path result) {
  /** The job whose result has the input's name without extension. A folder has no extension. */
  static Job of(Path input, Path outputFolder, String extension) {
    String name = input.getFileName().toString();
    String stem = Files.isDirectory(input) ? name : withoutExtension(name);
    return new Job(input, outputFolder.resolve(stem + "." + extension));
  }

  String inputName() {
    return input.getFileName().toString();
  }

  String resultName() {
    return result.getFileName().toString();
  }

  /** What the input's name and the result's have in common. */
  String stem() {
    return withoutExtension(resultName());
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
