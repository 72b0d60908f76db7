package lidarj.imagej.bridge;

import ij.ImagePlus;
import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.util.Keywords;
import lidarj.core.util.Numbers;
import lidarj.imagej.image.OpenImages;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;

/** One parameter of a command as macros and dialogs see it: a key and a value as text. */
public final class Option {
  private final CommandModuleItem<?> item;
  private final Field field;
  private final Optional<Key> extra;

  private Option(CommandModuleItem<?> item) {
    this.item = item;
    this.field = item.getField();
    this.extra = Optional.ofNullable(field.getAnnotation(Key.class));
    field.setAccessible(true);
  }

  /** A command's parameters: its own in order, then those that it inherits, then the spreads. */
  static List<Option> of(Class<? extends LidarCommand> type) {
    List<Option> options = new ArrayList<>();
    for (ModuleItem<?> item : new CommandInfo(type, type.getAnnotation(Plugin.class)).inputs()) {
      if (item instanceof CommandModuleItem<?> parameter) {
        options.add(new Option(parameter));
      }
    }
    options.sort(
        Comparator.comparingLong(
            option ->
                Stream.<Class<?>>iterate(
                        type, c -> c != option.field.getDeclaringClass(), Class::getSuperclass)
                    .count()));
    // Spreads belong with the uncertainty, which is inherited.
    options.sort(Comparator.comparing(Option::isSpread));
    return options;
  }

  /** The name in a macro. */
  public String key() {
    return extra
        .map(Key::name)
        .filter(name -> !name.isEmpty())
        .orElseGet(() -> field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT));
  }

  /** The name of the input in SciJava. */
  String name() {
    return item.getName();
  }

  String label() {
    return item.getLabel();
  }

  String description() {
    return item.getDescription();
  }

  String unit() {
    return extra.map(Key::unit).orElse("");
  }

  String omitted() {
    return extra.map(Key::omitted).orElse("");
  }

  Key.Source source() {
    return extra.map(Key::source).orElse(Key.Source.USER);
  }

  /** Whether the value is a setting, which a history holds, and not the data that it works on. */
  boolean hasKey() {
    return source() != Key.Source.CURRENT_IMAGE && source() != Key.Source.RESULTS_TABLE;
  }

  boolean followsSelection() {
    return source() == Key.Source.SELECTION_FROM || source() == Key.Source.SELECTION_TO;
  }

  /** The pair of ranges that this is an end of, or empty. */
  String span() {
    String stated = extra.map(Key::span).orElse("");
    return stated.isEmpty() && followsSelection() ? "the path" : stated;
  }

  boolean isMultiple() {
    return extra.map(Key::multiple).orElse(false);
  }

  boolean takesImages() {
    return type() == ImagePlus.class || type() == ImagePlus[].class;
  }

  /** Whether an empty value says "none", even where a station file has one. */
  boolean canBeEmptied() {
    return !isRequired() && List.of(File.class, FileOrImage.class, String.class).contains(type());
  }

  /** Where a message names this key, or -1. */
  int mentionIn(String message) {
    return message.indexOf("'" + key() + "'");
  }

  boolean isFolded() {
    return isSpread() || extra.map(Key::folded).orElse(false);
  }

  boolean isSpread() {
    return key().endsWith("_spread");
  }

  boolean isAskedFirst() {
    return extra.map(Key::first).orElse(false);
  }

  boolean isRequired() {
    return item.isRequired();
  }

  Class<?> type() {
    return item.getType();
  }

  boolean hasStyle(String style) {
    return Objects.requireNonNullElse(item.getWidgetStyle(), "").contains(style);
  }

  /** An enum's words, or none for any other type. */
  List<String> words() {
    return constants().map(Keywords::of).toList();
  }

  Optional<Object> value(LidarCommand command) {
    try {
      return Optional.ofNullable(field.get(command));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  void setValue(LidarCommand command, Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The value as a macro would give it, or empty if there is none. */
  String text(LidarCommand command) {
    return value(command).map(Option::format).orElse("");
  }

  /** Sets the value from a macro's or a dialog's text, and refuses whatever it cannot take. */
  void setText(LidarCommand command, String text) {
    setValue(command, parse(text));
  }

  /** Refuses a value from a script that a macro could not have given. */
  void check(LidarCommand command) {
    if (value(command).orElse(null) instanceof Double number && !Double.isFinite(number)) {
      throw refuse("a number", number.toString());
    }
  }

  private static String format(Object value) {
    if (value instanceof ImagePlus[] images) {
      return Stream.of(images).map(ImagePlus::getTitle).collect(Collectors.joining(","));
    }
    if (value instanceof FileOrImage either) {
      return either
          .image()
          .map(Option::format)
          .or(() -> either.file().map(Option::format))
          .orElse("");
    }
    if (value instanceof Double number) {
      return Numbers.exact(number);
    }
    if (value instanceof Enum<?> constant) {
      return Keywords.of(constant);
    }
    if (value instanceof ImagePlus image) {
      return image.getTitle();
    }
    return value instanceof File file
        ? file.getPath().replace(File.separatorChar, '/')
        : value.toString();
  }

  private Object parse(String text) {
    Class<?> type = type();
    if (type == String.class) {
      return text;
    }
    if (type == File.class) {
      return file(text);
    }
    if (type == ImagePlus.class) {
      return OpenImages.titled(key(), text);
    }
    if (type == ImagePlus[].class) {
      return OpenImages.allTitled(key(), text).toArray(ImagePlus[]::new);
    }
    if (type == FileOrImage.class) {
      return OpenImages.titles().contains(text)
          ? new FileOrImage(OpenImages.titled(key(), text))
          : new FileOrImage(file(text));
    }
    if (type.isEnum()) {
      return constants()
          .filter(constant -> Keywords.of(constant).equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(() -> refuse("one of " + String.join(", ", words()), text));
    }
    if (type == boolean.class || type == Boolean.class) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "1" -> true;
        case "false", "0" -> false;
        default -> throw refuse("true or false, or no value", text);
      };
    }
    return number(text);
  }

  private File file(String text) {
    try {
      return Path.of(text).toFile();
    } catch (InvalidPathException e) {
      boolean plain = StandardCharsets.US_ASCII.newEncoder().canEncode(text);
      throw refuse(
          plain ? "a path" : "a path that Java can spell (set LC_ALL=C.UTF-8 before it starts)",
          text);
    }
  }

  private Object number(String text) {
    boolean real = type() == double.class || type() == Double.class;
    String takes =
        (real ? "a number" : "a whole number") + (unit().isEmpty() ? "" : " in " + unit());
    try {
      BigDecimal number = new BigDecimal(text);
      if (!Double.isFinite(number.doubleValue())) {
        throw refuse(takes, text);
      }
      if (real) {
        return number.doubleValue();
      }
      if (type() == long.class || type() == Long.class) {
        return number.longValueExact();
      }
      return number.intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw refuse(takes, text);
    }
  }

  private Stream<Enum<?>> constants() {
    // Only an enum has constants, so each is an Enum.
    return Stream.ofNullable(type().getEnumConstants())
        .flatMap(Arrays::stream)
        .map(constant -> (Enum<?>) constant);
  }

  LidarException lacksValue() {
    return new LidarException("'" + key() + "' has no value. " + description());
  }

  LidarException refuse(String takes, String text) {
    return new LidarException("'" + key() + "' takes " + takes + ", not '" + text + "'.");
  }
}
