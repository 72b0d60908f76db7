package lidarj.imagej.image;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.core.ProfileTable;

/**
 * Keeps a result's table in its image's properties. Words repeat from profile to profile, so each
 * is stored once, and the profiles count into that list.
 */
final class TableProperties {
  private static final String COLUMNS = "table.columns";
  private static final String NUMBERS = "table.numbers.";
  private static final String WORDS = "table.words.";
  private static final String STATUS = "status";

  private TableProperties() {}

  static void store(ProfileTable table, StoredProperties stored) {
    stored.put(COLUMNS, String.join("\n", table.columns()));
    storeWords(STATUS, table.size(), table::status, stored);
    for (String column : table.columns()) {
      if (table.isNumeric(column)) {
        stored.put(
            NUMBERS + column,
            IntStream.range(0, table.size()).mapToDouble(p -> table.number(column, p)).toArray());
      } else {
        storeWords(column, table.size(), p -> table.word(column, p), stored);
      }
    }
  }

  static Optional<ProfileTable> load(StoredProperties stored, Placement placement) {
    if (!stored.has(NUMBERS + STATUS)) {
      return Optional.empty();
    }
    ProfileTable table = ProfileTable.of(loadWords(STATUS, stored, placement));
    for (String column : stored.text(COLUMNS).lines().toList()) {
      if (stored.has(WORDS + column)) {
        table = table.withWords(column, loadWords(column, stored, placement)::get);
      } else {
        double[] numbers = stored.kept(NUMBERS + column, placement);
        table = table.with(column, p -> numbers[p]);
      }
    }
    return Optional.of(table);
  }

  private static void storeWords(
      String column, int profiles, IntFunction<String> word, StoredProperties stored) {
    Map<String, Integer> indices = new LinkedHashMap<>();
    double[] numbers = new double[profiles];
    for (int p = 0; p < profiles; p++) {
      numbers[p] = indices.computeIfAbsent(word.apply(p).replace('\n', ' '), any -> indices.size());
    }
    stored.put(NUMBERS + column, numbers);
    stored.put(WORDS + column, String.join("\n", indices.keySet()) + "\n");
  }

  private static List<String> loadWords(
      String column, StoredProperties stored, Placement placement) {
    String[] words = stored.text(WORDS + column).split("\n", -1);
    double[] indices = stored.kept(NUMBERS + column, placement);
    if (!Arrays.stream(indices).allMatch(index -> index >= 0 && index < words.length)) {
      throw stored.damaged(WORDS + column);
    }
    return Arrays.stream(indices).mapToObj(index -> words[(int) index]).toList();
  }
}
