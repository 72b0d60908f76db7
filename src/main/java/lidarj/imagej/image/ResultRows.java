package lidarj.imagej.image;

import ij.measure.ResultsTable;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import lidarj.core.TimeAxis;

/**
 * ImageJ's Results table, read back as what pictures draw.
 *
 * @param table its columns of numbers, and its status
 * @param clock the times of the rows, if it has them
 */
public record ResultRows(ProfileTable table, Optional<TimeAxis> clock) {
  /** Reads a table of any origin. Null stands for an empty one. */
  public static ResultRows of(ResultsTable results) {
    if (results == null || results.size() == 0) {
      return new ResultRows(ProfileTable.of(List.of()), Optional.empty());
    }
    List<String> headings = List.of(results.getHeadings());
    ProfileTable table =
        ProfileTable.of(
            headings.contains("status")
                ? words(results, "status").toList()
                : rows(results).mapToObj(row -> Status.OK).toList());
    for (String heading : headings) {
      if (holdsNumbers(results, heading)) {
        table = table.with(heading, row -> results.getValue(heading, row));
      }
    }
    double[] seconds =
        headings.contains("time")
            ? words(results, "time").mapToDouble(ResultRows::seconds).toArray()
            : new double[0];
    return new ResultRows(
        table,
        Optional.of(seconds)
            .filter(
                times -> IntStream.range(0, times.length).anyMatch(i -> !Double.isNaN(times[i])))
            .map(TimeAxis::clock));
  }

  /** The names in a key's value, which has commas between them. */
  public static List<String> names(String list) {
    return Stream.ofNullable(list)
        .flatMap(text -> Stream.of(text.split(",", -1)))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** ImageJ keeps NaN as the number of a cell that holds a word. */
  private static boolean holdsNumbers(ResultsTable results, String heading) {
    return results.getColumnIndex(heading) != ResultsTable.COLUMN_NOT_FOUND
        && (rows(results).anyMatch(row -> !Double.isNaN(results.getValue(heading, row)))
            || words(results, heading).allMatch("NaN"::equals));
  }

  private static Stream<String> words(ResultsTable results, String heading) {
    return rows(results).mapToObj(row -> results.getStringValue(heading, row));
  }

  private static IntStream rows(ResultsTable results) {
    return IntStream.range(0, results.size());
  }

  private static double seconds(String time) {
    try {
      return Instant.parse(time).toEpochMilli() / 1000.0;
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }
}
