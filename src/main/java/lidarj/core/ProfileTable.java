package lidarj.core;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.util.Keywords;

/**
 * What belongs to whole profiles: named columns with a row for each profile, and a status that
 * starts with "ok" or else says why the profile has no result. Immutable.
 */
public final class ProfileTable {
  /** The column of words that holds each profile's {@link #quality}. */
  public static final String QUALITY = "quality";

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

  /** Adds the column {@link #QUALITY}, which stays last and follows the status from then on. */
  @Internal
  public ProfileTable withQuality() {
    return withWords(QUALITY, p -> Keywords.of(quality(p)));
  }

  /** Adds what speaks against each profile's result, and the column {@link #QUALITY}. */
  @Internal
  public ProfileTable doubting(IntFunction<List<String>> reasons) {
    return withStatus(
            p ->
                Status.isOk(status(p))
                    ? reasons.apply(p).stream().reduce(status(p), Status::doubt)
                    : status(p))
        .withQuality();
  }

  /** The same columns with another status. */
  @Internal
  public ProfileTable withStatus(IntFunction<String> newStatus) {
    ProfileTable table =
        new ProfileTable(
            IntStream.range(0, size()).mapToObj(newStatus).toList(), columns, numbers, words);
    return words.containsKey(QUALITY) ? table.withQuality() : table;
  }

  /** Some neighbouring rows. */
  @Internal
  public ProfileTable crop(int firstProfile, int count) {
    ProfileTable part = of(status.subList(firstProfile, firstProfile + count));
    for (String column : columns) {
      part =
          isNumeric(column)
              ? part.with(column, p -> number(column, firstProfile + p))
              : part.withWords(column, p -> word(column, firstProfile + p));
    }
    return part;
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

  /** How far a profile's result can be trusted. Its status gives the reasons. */
  public Quality quality(int profile) {
    return Status.quality(status(profile));
  }

  private List<String> columnsAnd(String column) {
    return Stream.concat(columns.stream(), Stream.of(column))
        .distinct()
        .sorted(Comparator.comparing(QUALITY::equals))
        .toList();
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
