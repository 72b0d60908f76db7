package lidarj.io.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What stands above a column of a table.
 *
 * @param name empty if there is none
 * @param unit from a row of units below the names, else empty
 */
public record Heading(String name, String unit) {

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+|(?<=[a-z])(?=Km\\b)");

  /** The name with the unit, unless it holds that already. */
  public String text() {
    return words(name).containsAll(words(unit)) ? name : (name + " (" + unit + ")").strip();
  }

  /** The words of a name in lower case, however they are joined. */
  public static List<String> words(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
