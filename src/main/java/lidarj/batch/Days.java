package lidarj.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.core.util.Progress;
import lidarj.io.Channel;
import lidarj.io.LidarFiles;
import lidarj.io.file.Folders;

/**
 * Divides a station's folder into what gets a page each: its days, whether they lie in sub-folders,
 * in a file each, or in many files side by side.
 *
 * @param output the folder for the pages
 * @param companions the endings of the files beside each page
 * @param timeZone that of the files' clock, or empty for UTC
 * @param divides whether the files of one folder may become several jobs
 * @param isData whether a file is surely a lidar's
 * @param ignored folders that hold no measurements to report, such as that of the soundings
 */
@Internal
public record Days(
    Path output,
    List<String> companions,
    String timeZone,
    boolean divides,
    Predicate<Path> isData,
    List<Path> ignored) {
  /** The name of the page that lists the others. */
  public static final String INDEX = "index.html";

  private static final double DAY = (double) Duration.ofDays(1).toSeconds();

  /** In s. Files that start within the length of a winter night stay together across midnight. */
  private static final double NIGHT = (double) Duration.ofHours(16).toSeconds();

  /** Up to this many files of a day may be unrelated ones. More are an instrument's series. */
  private static final int FEW_FILES = 24;

  /** Enough for station/year/month/day. */
  private static final int DEEPEST = 4;

  /** The one job for all of a file or folder. */
  public Job whole(Path path) {
    return job(path, List.of(path), Span.AUTOMATIC, Job.stemOf(path));
  }

  /** The jobs for a path: only {@link #whole} unless it is a folder of several days. */
  public List<Job> in(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(whole(path));
    }
    if (FolderPlan.real(path).equals(FolderPlan.real(output))) {
      throw new LidarException(
          "'output' is the folder of the data, where results would be taken for measurements."
              + " Choose another.");
    }
    List<Job> jobs = new ArrayList<>();
    List<Path> leftOut = new ArrayList<>();
    collect(path, "", DEEPEST, jobs, leftOut);
    if (jobs.isEmpty()) {
      leftOut.clear();
      // Tables are never surely a lidar's, so they count only where nothing else does.
      if (files(path).isEmpty()) {
        folders(path).forEach(folder -> jobs.addAll(divide(folder, Job.stemOf(folder))));
      }
    }
    if (jobs.isEmpty()) {
      jobs.addAll(divide(path, ""));
    }
    leftOut.forEach(
        folder -> Progress.current().note("Left out: " + folder + ". Report on it by itself."));
    FolderPlan.requireDistinctResults(jobs);
    return jobs;
  }

  private void collect(Path folder, String name, int depth, List<Job> jobs, List<Path> leftOut) {
    if (files(folder).stream().anyMatch(isData)) {
      jobs.addAll(divide(folder, name));
      leftOut.addAll(folders(folder));
    } else if (depth == 0 || folders(folder).isEmpty()) {
      leftOut.add(folder);
    } else {
      folders(folder)
          .forEach(
              inner -> collect(inner, joined(name, Job.stemOf(inner)), depth - 1, jobs, leftOut));
    }
  }

  /** The jobs for the files that lie in one folder. */
  private List<Job> divide(Path folder, String name) {
    Job whole =
        job(folder, List.of(folder), Span.AUTOMATIC, name.isEmpty() ? Job.stemOf(folder) : name);
    if (!divides) {
      return List.of(whole);
    }
    Map<Path, Span> periods;
    try {
      periods = LidarFiles.periods(folder, timeZone);
    } catch (LidarException e) {
      // The job fails with the same words, and the others go on.
      return List.of(whole);
    }
    List<Path> timed =
        periods.keySet().stream()
            .filter(file -> periods.get(file).hasFrom())
            .sorted(Comparator.comparingDouble(file -> periods.get(file).from()))
            .toList();
    if (timed.isEmpty()
        || periods.get(timed.get(timed.size() - 1)).from() - periods.get(timed.get(0)).from()
            <= NIGHT) {
      List<Path> files = List.copyOf(periods.keySet());
      return files.size() == 1 || isSeries(files) ? List.of(whole) : each(files, name);
    }
    List<Job> jobs = new ArrayList<>();
    TreeMap<Long, List<Path>> days =
        timed.stream()
            .collect(
                Collectors.groupingBy(
                    file -> day(periods.get(file)), TreeMap::new, Collectors.toList()));
    days.forEach(
        (day, files) -> {
          if (files.size() == 1 || !isSeries(files)) {
            jobs.addAll(each(files, name));
            return;
          }
          // From file to file, so that midnight neither loses nor doubles a profile.
          Map.Entry<Long, List<Path>> next = days.higherEntry(day);
          Span period =
              new Span(
                  periods.get(files.get(0)).from(),
                  next == null ? Double.NaN : periods.get(next.getValue().get(0)).from());
          jobs.add(job(folder, files, period, joined(name, LocalDate.ofEpochDay(day).toString())));
        });
    jobs.addAll(
        each(
            periods.keySet().stream().filter(file -> !periods.get(file).hasFrom()).toList(), name));
    return jobs;
  }

  /** A day's file may start just before midnight, so its middle tells the day. */
  private static long day(Span period) {
    return (long)
        Math.floor((period.hasTo() ? (period.from() + period.to()) / 2 : period.from()) / DAY);
  }

  private static boolean isSeries(List<Path> files) {
    return files.size() > FEW_FILES
        || files.stream().map(Days::channels).filter(found -> !found.isEmpty()).distinct().count()
            <= 1;
  }

  private static List<Channel> channels(Path file) {
    try {
      return Progress.current().quietly(() -> LidarFiles.channels(file)).stream()
          .filter(channel -> !Double.isNaN(channel.wavelength()))
          .toList();
    } catch (LidarException e) {
      return List.of();
    }
  }

  /** A job for each file. Licel's names differ only in their extension, which then stays. */
  private List<Job> each(List<Path> files, String prefix) {
    boolean distinct = files.stream().map(Job::stemOf).distinct().count() == files.size();
    return files.stream()
        .map(
            file ->
                job(
                    file,
                    List.of(file),
                    Span.AUTOMATIC,
                    joined(prefix, distinct ? Job.stemOf(file) : file.getFileName().toString())))
        .toList();
  }

  private Job job(Path input, List<Path> parts, Span period, String name) {
    String page = name + ".html";
    return new Job(
        input, parts, period, output, page.equalsIgnoreCase(INDEX) ? "_" + page : page, companions);
  }

  private List<Path> folders(Path parent) {
    Set<Path> left =
        Stream.concat(Stream.of(output), ignored.stream())
            .map(FolderPlan::real)
            .collect(Collectors.toSet());
    return Folders.visibleIn(parent).stream()
        .filter(entry -> Files.isDirectory(entry) && !left.contains(FolderPlan.real(entry)))
        .toList();
  }

  private static List<Path> files(Path folder) {
    return Folders.visibleIn(folder).stream().filter(Files::isRegularFile).toList();
  }

  private static String joined(String prefix, String name) {
    return prefix.isEmpty() ? name : prefix + "-" + name;
  }
}
