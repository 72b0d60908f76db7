package lidarj.imagej.report;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import lidarj.batch.Days;
import lidarj.batch.FolderRun;
import lidarj.batch.Job;
import lidarj.batch.Shard;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.util.Progress;
import lidarj.core.util.Release;
import lidarj.imagej.file.ImageImports;
import lidarj.imagej.station.Station;
import lidarj.io.Channel;
import lidarj.io.LidarFiles;
import lidarj.io.output.Destination;
import lidarj.report.IndexPage;

/**
 * The reports of a file or folder: one, or one for each day with an index.
 *
 * @param given the keys of the call that are meant for other commands
 * @param overwrite whether even measurements may be replaced
 */
public record Reports(Station station, Map<String, String> given, boolean overwrite) {
  /**
   * What was written.
   *
   * @param page the one to read first
   * @param extinction that of a single report
   */
  public record Written(Path page, Optional<LidarImage> extinction) {}

  /** Writes them into a folder. Of several days it does the shard's that are not done yet. */
  public Written write(Path path, Path output, Shard shard) {
    Days days = days(output);
    List<Job> jobs = days.in(path);
    Job whole = days.whole(path);
    if (jobs.equals(List.of(whole))) {
      if (!shard.owns(whole.stem())) {
        Progress.current().note("The one report falls to another shard.");
        return new Written(whole.result(), Optional.empty());
      }
      return new Written(whole.result(), report(whole));
    }
    return new Written(writeAll(jobs, whole.stem(), output, shard), Optional.empty());
  }

  /** The channels of the first day. */
  public List<Channel> channels(Path path, Path output) {
    return LidarFiles.channels(days(output).in(path).get(0).input());
  }

  private Days days(Path output) {
    Stream<Path> named =
        Stream.of("sounding", "dark").filter(given::containsKey).map(given::get).map(Path::of);
    return new Days(
        output,
        Reporter.COMPANIONS,
        given.getOrDefault("time_zone", station.keys().getOrDefault("time_zone", "")),
        Stream.of("start", "end")
            .noneMatch(key -> given.containsKey(key) || station.keys().containsKey(key)),
        ImageImports::isSurelyLidar,
        Stream.concat(named, station.folders().stream()).toList());
  }

  private Path writeAll(List<Job> jobs, String title, Path output, Shard shard) {
    Destination index = new Destination(output.resolve(Days.INDEX), overwrite).check();
    String recipe = Release.name() + new TreeMap<>(given) + station.recipe();
    Map<Path, String> failures = new HashMap<>();
    try {
      new FolderRun(jobs.stream().filter(job -> shard.owns(job.stem())).toList(), output, recipe)
          .process(
              job -> {
                try {
                  Progress.current().quietly(() -> report(job));
                } catch (LidarException e) {
                  failures.put(job.result(), e.getMessage());
                  throw e;
                }
              });
    } finally {
      List<Path> pages = jobs.stream().filter(Job::hasUsableName).map(Job::result).toList();
      index.write(out -> out.write(IndexPage.of(title, pages, failures)));
    }
    return index.file();
  }

  private Optional<LidarImage> report(Job job) {
    Map<String, String> keys = new HashMap<>(given);
    if (job.period().hasFrom()) {
      keys.put("start", moment(job.period().from()));
    }
    if (job.period().hasTo()) {
      keys.put("end", moment(job.period().to()));
    }
    return new Reporter(job, station, keys, overwrite).write();
  }

  private static String moment(double seconds) {
    return Instant.ofEpochMilli(Math.round(seconds * 1000)).toString();
  }
}
