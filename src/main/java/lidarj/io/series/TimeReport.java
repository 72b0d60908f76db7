package lidarj.io.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.TimeAxis;
import lidarj.core.util.Progress;

/** Tells the user where the times of a series are irregular. They are kept as recorded. */
public final class TimeReport {
  private TimeReport() {}

  /** Tells the user of times that repeat, run backward or leave gaps. */
  public static void note(Path path, TimeAxis times) {
    List<Integer> gaps = new ArrayList<>();
    List<Integer> jumps = new ArrayList<>();
    List<Integer> repeats = new ArrayList<>();
    List<Integer> missing = new ArrayList<>();
    int[] starts = times.stretches();
    double previous = Double.NaN;
    for (int profile = 0; profile < times.size(); profile++) {
      double time = times.seconds(profile);
      if (Double.isNaN(time)) {
        missing.add(profile);
        continue;
      }
      if (time < previous) {
        jumps.add(profile);
      } else if (time == previous) {
        repeats.add(profile);
      } else if (time > previous && Arrays.binarySearch(starts, profile) >= 0) {
        gaps.add(profile);
      }
      previous = time;
    }
    String findings =
        Stream.of(
                describe(gaps, "gap", "gaps", times),
                describe(repeats, "repeated stamp", "repeated stamps", times),
                describe(jumps, "jump back of the clock", "jumps back of the clock", times),
                describe(missing, "profile without a time", "profiles without a time", times))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    if (!findings.isEmpty()) {
      Progress.current().note(path + " has " + findings + ". Every profile is kept as recorded.");
    }
  }

  private static Optional<String> describe(
      List<Integer> profiles, String one, String many, TimeAxis times) {
    return profiles.stream()
        .findFirst()
        .map(
            first ->
                profiles.size()
                    + " "
                    + (profiles.size() == 1 ? one : many + ", the first")
                    + " at x = "
                    + first
                    + times.instant(first).map(instant -> " (" + instant + ")").orElse(""));
  }
}
