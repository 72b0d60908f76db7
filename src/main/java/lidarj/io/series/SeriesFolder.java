package lidarj.io.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lidarj.core.Span;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.format.LidarFormat;

/**
 * Tells the files of a series from what else lies in their folder, and those that a window needs.
 */
final class SeriesFolder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private SeriesFolder() {}

  /**
   * The files of a folder's commonest format, by name. Notes and soundings often lie beside the
   * data and are passed over, but a file that is named like the data is kept, to be refused aloud.
   */
  static List<Member> members(List<InputFile> files, boolean timed) throws BadFileException {
    List<Member> all = InOrder.map(files, new HashSet<>(), file -> Member.of(file, timed));
    Map<LidarFormat, List<Member>> byFormat = new LinkedHashMap<>();
    for (Member member : all) {
      member
          .format()
          .ifPresent(
              format -> byFormat.computeIfAbsent(format, key -> new ArrayList<>()).add(member));
    }
    if (byFormat.size() > 1) {
      byFormat.remove(Formats.TABLE);
    }
    Set<String> shapes =
        byFormat.values().stream()
            .max(Comparator.comparingInt(List::size))
            .orElseThrow(
                () ->
                    new BadFileException(
                        "the folder holds no lidar file. Choose the folder that the files themselves are in."))
            .stream()
            .map(SeriesFolder::shape)
            .collect(Collectors.toSet());
    Map<Boolean, List<Member>> kept =
        all.stream().collect(Collectors.partitioningBy(member -> shapes.contains(shape(member))));
    kept.get(false)
        .forEach(member -> Progress.current().note("Left out of the series: " + member.file()));
    return kept.get(true);
  }

  /** A name with each run of digits as one sign, which the files of a series share. */
  private static String shape(Member member) {
    return DIGITS.matcher(member.file().plainName()).replaceAll("#");
  }

  /**
   * The clock times that each file may hold. One that shows only its start ends where the next
   * starts, and a damaged one lies between its neighbours by name.
   */
  static List<Span> periods(List<Member> members) {
    TreeSet<Double> starts =
        members.stream()
            .map(member -> member.period().from())
            .filter(Double::isFinite)
            .collect(Collectors.toCollection(TreeSet::new));
    List<Span> periods = new ArrayList<>();
    double previous = Double.NaN;
    for (Member member : members) {
      Span own = member.format().isEmpty() ? new Span(previous, Double.NaN) : member.period();
      previous = own.hasFrom() ? own.from() : previous;
      periods.add(
          own.hasTo() || !own.hasFrom()
              ? own
              : new Span(
                  own.from(), Objects.requireNonNullElse(starts.higher(own.from()), Double.NaN)));
    }
    return periods;
  }
}
