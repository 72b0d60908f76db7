package lidarj.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.util.Progress;

/** Does those jobs of a plan that are not done yet, and lets no failure stop the others. */
@Internal
public final class FolderRun {
  /** The summary must fit a dialog. The log has every failure. */
  private static final int MOST_LISTED = 10;

  private final List<Job> jobs;
  private final Receipts receipts;
  private final List<String> listedFailures = new ArrayList<>();
  private int done;
  private int skipped;
  private int failed;

  /**
   * Changes nothing yet.
   *
   * @param output the folder of the jobs' results
   * @param recipe a text that changes with all that decides a result, but for the input
   */
  public FolderRun(List<Job> jobs, Path output, String recipe) {
    this.jobs = jobs;
    this.receipts = new Receipts(output, recipe);
  }

  /**
   * Works through the jobs, and tells {@link Progress} of each.
   *
   * @param work makes a job's result, which appears whole or not at all
   * @throws LidarException with a summary at the end, if any job failed
   */
  public void process(Consumer<Job> work) {
    Progress progress = Progress.current();
    receipts.prepare(jobs);
    for (int i = 0; i < jobs.size(); i++) {
      progress.advance(i, jobs.size());
      Job job = jobs.get(i);
      String outcome = attempt(job, work);
      progress.note("[" + (i + 1) + "/" + jobs.size() + "] " + job.inputName() + ": " + outcome);
    }
    String summary = done + " done, " + skipped + " skipped, " + failed + " failed.";
    progress.note(summary);
    if (failed > 0) {
      throw new LidarException(
          summary
              + "\n"
              + String.join("\n", listedFailures)
              + (failed > MOST_LISTED
                  ? "\nThe log names " + (failed - MOST_LISTED) + " more."
                  : ""));
    }
  }

  private String attempt(Job job, Consumer<Job> work) {
    boolean hadResult = false;
    try {
      hadResult = Files.isRegularFile(job.result());
      String origin = receipts.origin(job);
      if (receipts.isDone(job, origin)) {
        skipped++;
        return "skipped, up to date";
      }
      work.accept(job);
      receipts.markDone(job, origin);
      done++;
      return "wrote " + job.resultName();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      String cause =
          (e instanceof LidarException ? e.getMessage() : e.toString()).replace('\n', ' ');
      if (++failed <= MOST_LISTED) {
        listedFailures.add(job.inputName() + ": " + cause);
      }
      return "FAILED. " + cause + (hadResult ? " " + job.resultName() + " may be outdated." : "");
    }
  }
}
