package lidarj.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.PatternSyntaxException;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.io.file.Folders;

/**
 * Which inputs are to become which results.
 *
 * @param input the folder whose files and sub-folders are the inputs
 * @param files a glob for their names
 * @param macro a file that is no input, should it lie among them
 * @param output the folder for the results
 * @param extension that of the results, without a dot
 * @param shard the part of the inputs to work on
 */
@Internal
public record FolderPlan(
    Path input, String files, Path macro, Path output, String extension, Shard shard) {

  /** This shard's jobs by name. It checks those of all shards, so that all refuse alike. */
  public List<Job> jobs() {
    if (!Files.isDirectory(input)) {
      throw new LidarException(
          "'input' takes a folder, and " + input + " is none. Check the path.");
    }
    if (Files.exists(output) && !Files.isDirectory(output)) {
      throw new LidarException("'output' takes a folder, and " + output + " is a file.");
    }
    PathMatcher glob = glob();
    Path realMacro = real(macro);
    Path realOutput = real(output);
    List<Job> jobs =
        Folders.visibleIn(input).stream()
            .filter(entry -> glob.matches(entry.getFileName()))
            .filter(entry -> !real(entry).equals(realMacro) && !realOutput.startsWith(real(entry)))
            .map(entry -> Job.of(entry, output, extension))
            .toList();
    if (jobs.isEmpty()) {
      throw new LidarException(
          "Nothing in " + input + " matches '" + files + "'. Check 'input' and 'files'.");
    }
    if (realOutput.equals(real(input))
        && jobs.stream()
            .filter(Job::hasUsableName)
            .anyMatch(job -> glob.matches(job.result().getFileName()))) {
      throw new LidarException(
          "'output' is the input folder, where results would replace inputs or be taken for them."
              + " Choose another folder, or a 'files' that the results do not match.");
    }
    requireDistinctResults(jobs);
    return jobs.stream().filter(job -> shard.owns(job.stem())).toList();
  }

  private PathMatcher glob() {
    try {
      return input.getFileSystem().getPathMatcher("glob:" + files);
    } catch (PatternSyntaxException e) {
      throw new LidarException("'files' takes a glob such as *.nc, not '" + files + "'.", e);
    }
  }

  static void requireDistinctResults(List<Job> jobs) {
    // Windows and macOS take names that differ only in case for the same.
    Map<String, Job> byResult = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Job job : jobs.stream().filter(Job::hasUsableName).toList()) {
      Job other = byResult.putIfAbsent(job.resultName(), job);
      if (other != null) {
        throw new LidarException(
            other.inputName()
                + " and "
                + job.inputName()
                + " would both become "
                + job.result()
                + ", so nothing was done. Rename one, choose with 'files', or put the files of a"
                + " series into a sub-folder.");
      }
    }
  }

  /** The path without links, as far as it exists. */
  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path absolute = path.toAbsolutePath().normalize();
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName());
    }
  }
}
