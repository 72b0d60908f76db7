package lidarj.io.text;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows columns of lengths, and their units, by their names. */
public final class Lengths {
  private static final Pattern ALONG_BEAM = named("range|ranges|distance|dist|depth|r");
  private static final Pattern UPWARD = named("height|altitude|alt|hght|z|h");

  private Lengths() {}

  /** The size in metres of the unit that a name holds, as in "range_km" or "Height [ft]". */
  public static OptionalDouble metresPerUnit(String name) {
    return Heading.words(name).stream()
        .flatMapToDouble(word -> UnitText.metres(word).stream())
        .findFirst();
  }

  /** Whether a name is that of a range or a height. */
  static boolean isPosition(String name) {
    return matches(ALONG_BEAM, name) || matches(UPWARD, name);
  }

  /** The column that holds range: the first, unless only another is named so. */
  public static int rangeColumn(List<String> names) {
    if (isPosition(names.get(0)) || metresPerUnit(names.get(0)).isPresent()) {
      return 0;
    }
    return Stream.of(ALONG_BEAM, UPWARD)
        .flatMap(
            kind ->
                IntStream.range(0, names.size()).filter(i -> matches(kind, names.get(i))).boxed())
        .findFirst()
        .orElse(0);
  }

  private static boolean matches(Pattern kind, String name) {
    return kind.matcher(String.join(" ", Heading.words(name))).matches();
  }

  private static Pattern named(String words) {
    return Pattern.compile("(" + words + ")( (?!corr|bin|gate|index|res|squ).*)?");
  }
}
