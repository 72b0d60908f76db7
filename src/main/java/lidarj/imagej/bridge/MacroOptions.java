package lidarj.imagej.bridge;

import ij.macro.Interpreter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lidarj.core.LidarException;

/** The text of a macro's options: {@code key=value key=[value with blanks] flag}. */
public final class MacroOptions {
  /** The value of a range that is to be found from the data, whatever is selected. */
  static final String AUTOMATIC = "auto";

  /** A value in brackets or quotes ends at the first closing sign that the next key follows. */
  private static final Pattern OPTION =
      Pattern.compile(
          "\\s*([^\\s=]+)(?:=(?:\\[(.*?)](?=(?:\\s+\\w+)*(?:\\s*$|\\s+\\w+=))|'(.*?)'(?=\\s|$)|([^\\s\\[]\\S*|)(?=\\s|$)))?(?=\\s|$)");

  private MacroOptions() {}

  /** Each key with its value, which is empty for a bare key. */
  static Map<String, Optional<String>> parse(String options) {
    Map<String, Optional<String>> values = new LinkedHashMap<>();
    String text = options.strip();
    Matcher matcher = OPTION.matcher(text);
    for (int at = 0; at < text.length(); at = matcher.end()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw new LidarException(
            "The options cannot be read from '"
                + text.substring(at).strip()
                + "'. Write key=value, or key=[value] if it has blanks.");
      }
      String key = matcher.group(1);
      Optional<String> value =
          Stream.of(2, 3, 4).map(matcher::group).filter(Objects::nonNull).findFirst();
      if (values.containsKey(key)) {
        throw new LidarException("The key '" + key + "' is given twice.");
      }
      values.put(key, matcher.group(4) == null ? value : value.map(MacroOptions::resolve));
    }
    return values;
  }

  /** The words that give a command its present values: key=value, or a bare key for a flag. */
  public static List<String> words(LidarCommand command) {
    List<String> words = new ArrayList<>();
    for (Option option : command.options()) {
      String text = option.text(command);
      if (option.type() == boolean.class) {
        if (Boolean.parseBoolean(text)) {
          words.add(option.key());
        }
      } else if (option.hasKey() && !text.isEmpty() && !(option.isSpread() && text.equals("0"))) {
        words.add(word(option.key(), text));
      }
    }
    return words;
  }

  /** A key with a value, which is enclosed so that it reads back whole. */
  public static String word(String key, String value) {
    if (value.matches("[^\\s\\['&]\\S*")) {
      return key + "=" + value;
    }
    return key + (value.matches(".*](\\s+\\w+)+=.*") ? "='" + value + "'" : "=[" + value + "]");
  }

  /** The line of a macro that runs a command with these words. */
  static String line(String label, List<String> words) {
    // Empty options would bring up the dialog on replay.
    return "run("
        + quote(label)
        + ", "
        + quote(words.isEmpty() ? " " : String.join(" ", words))
        + ");";
  }

  static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** ImageJ's {@code key=&variable}. */
  private static String resolve(String value) {
    Interpreter interpreter = Interpreter.getInstance();
    return value.startsWith("&") && interpreter != null
        ? Objects.requireNonNullElse(interpreter.getVariableAsString(value.substring(1)), value)
        : value;
  }
}
