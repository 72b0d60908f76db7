package lidarj.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import lidarj.io.file.AtomicFile;
import lidarj.io.file.Folders;

/**
 * Remembers what each result was made from. Every result has a small file of its own, so shards
 * share none and need no lock. A receipt is written after its result and describes it, so no crash
 * between the two can make a result pass for another.
 */
final class Receipts {
  private final Path folder;
  private final String recipe;

  Receipts(Path output, String recipe) {
    this.folder = output.resolve(".lidarj");
    this.recipe = digest(recipe);
  }

  /** Makes the folders, and clears away what a killed run left of these jobs. */
  void prepare(List<Job> jobs) {
    Folders.create(folder);
    Folders.removePartial(
        folder.getParent(),
        jobs.stream().flatMap(job -> job.resultNames().stream()).collect(Collectors.toSet()));
    Folders.removePartial(folder, jobs.stream().map(Receipts::name).collect(Collectors.toSet()));
  }

  /** What the result would be made from now. Ask before the work: an input may still be growing. */
  String origin(Job job) {
    return "input %s\nstate %s\nrecipe %s\n"
        .formatted(
            FolderPlan.real(job.input()).toUri(),
            digest(job.parts().stream().map(Folders::stamp).collect(Collectors.joining("\n"))),
            recipe);
  }

  /** Whether the result is there as it was made from this origin. */
  boolean isDone(Job job, String origin) {
    try {
      return Files.isRegularFile(job.result())
          && Files.readString(folder.resolve(name(job))).equals(text(job, origin));
    } catch (IOException e) {
      // Without a readable receipt nothing vouches for the result.
      return false;
    }
  }

  void markDone(Job job, String origin) {
    byte[] receipt = text(job, origin).getBytes(StandardCharsets.UTF_8);
    AtomicFile.write(folder.resolve(name(job)), out -> out.write(receipt));
  }

  private static String name(Job job) {
    return job.resultName() + ".done";
  }

  private static String text(Job job, String origin) {
    return origin
        + job.resultNames().stream()
            .map(job.outputFolder()::resolve)
            .filter(Files::exists)
            .map(result -> "result " + Folders.stamp(result) + "\n")
            .collect(Collectors.joining());
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
