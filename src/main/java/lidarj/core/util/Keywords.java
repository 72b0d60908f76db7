package lidarj.core.util;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Enum constants as the words of macros and stored files: {@code HAZE_CLOUD} is "haze-cloud". */
public final class Keywords {
  private Keywords() {}

  /** The constant's word. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant with this word, in any letter case. */
  public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String word) {
    return Arrays.stream(type.getEnumConstants())
        .filter(c -> of(c).equalsIgnoreCase(word))
        .findFirst();
  }
}
