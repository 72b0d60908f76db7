package lidarj.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What belongs to whole profiles: named columns with a row for each profile, and a status that
 * starts with "ok" or else says why the profile has no result. Immutable.
 */
public final class ProfileTable {
  private final List<String> status;
  private final List<String> columns;
  private final Map<String, double[]> numbers;
  private final Map<String, List<String>> words;

  private ProfileTable(
      List<String> status,
      List<String> columns,
      Map<String, double[]> numbers,
      Map<String, List<String>> words) {
    this.status = status;
    this.columns = columns;
    this.numbers = numbers;
    this.words = words;
  }

  /** A table with a status for each profile and no column yet. */
  @Internal
  public static ProfileTable of(List<String> status) {
    return new ProfileTable(List.copyOf(status), List.of(), Map.of(), Map.of());
  }

  /** Adds a column of numbers. */
  @Internal
  public ProfileTable with(String column, IntToDoubleFunction value) {
    Map<String, double[]> more = new HashMap<>(numbers);
    more.put(column, IntStream.range(0, size()).mapToDouble(value).toArray());
    return new ProfileTable(status, columnsAnd(column), more, words);
  }

  /** Adds a column of words. */
  @Internal
  public ProfileTable withWords(String column, IntFunction<String> value) {
    Map<String, List<String>> more = new HashMap<>(words);
    more.put(column, IntStream.range(0, size()).mapToObj(value).toList());
    return new ProfileTable(status, columnsAnd(column), numbers, more);
  }

  /** The number of profiles. */
  public int size() {
    return status.size();
  }

  /** The columns' names in order, without the status. */
  public List<String> columns() {
    return columns;
  }

  /** Whether a column holds numbers rather than words. */
  public boolean isNumeric(String column) {
    return numbers.containsKey(column);
  }

  /** A profile's number in a column, NaN where it has none. */
  public double number(String column, int profile) {
    return find(numbers, column)[profile];
  }

  /** A profile's word in a column. */
  public String word(String column, int profile) {
    return find(words, column).get(profile);
  }

  /** "ok", perhaps with remarks after semicolons, or the reason why the profile has no result. */
  public String status(int profile) {
    return status.get(profile);
  }

  private List<String> columnsAnd(String column) {
    return Stream.concat(columns.stream(), Stream.of(column)).distinct().toList();
  }

  private static <V> V find(Map<String, V> kind, String column) {
    V values = kind.get(column);
    if (values == null) {
      throw new LidarException(
          "There is no column '" + column + "' of this kind among " + kind.keySet() + ".");
    }
    return values;
  }
}
