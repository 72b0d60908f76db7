package lidarj.imagej.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.core.util.Numbers;
import lidarj.imagej.image.OpenImages;
import org.scijava.widget.FileWidget;

/** What the fields of a command's dialog hold, and where each value came from. It has no window. */
final class Entries {
  /** The rectangle's use when it fills no field. */
  static final String NOTHING = "nothing";

  /** The key that lets a command destroy data, which no dialog remembers. */
  static final String OVERWRITE = "overwrite";

  /** What each dialog held when its command last succeeded, until ImageJ quits. */
  private static final Map<String, Memory> MEMORIES = new ConcurrentHashMap<>();

  private final LidarCommand blank;
  private final Map<Option, String> typed = new HashMap<>();
  private final Map<Option, String> filled = new HashMap<>();
  private final Memory memory;
  private LidarCommand defaults;
  private String use;

  /** Where a field's value came from. */
  enum Origin {
    DEFAULT,
    USER,
    RECTANGLE
  }

  private record Memory(Map<Option, String> typed, String use) {}

  /** Starts from the last run's values, and from the images that suit now. */
  Entries(String className) {
    blank = CommandBridge.create(className);
    defaults = blank;
    memory = MEMORIES.getOrDefault(className, new Memory(Map.of(), NOTHING));
    typed.putAll(memory.typed());
    use = memory.use();
    blank
        .option("image")
        .filter(CommandBridge::takesCurrentImage)
        .ifPresent(image -> typed.put(image, OpenImages.current().getTitle()));
    if (blank instanceof Paired paired) {
      Iterator<ImagePlus> pair = ImageProposal.of(paired).iterator();
      inputs()
          .filter(Option::isRequired)
          .limit(2)
          .forEach(input -> typed.put(input, pair.next().getTitle()));
    }
    if (fields(true).isEmpty()) {
      findDefaults();
    }
  }

  /** The command with the defaults for the chosen images. It is for asking, not for running. */
  LidarCommand defaults() {
    return defaults;
  }

  /** The fields of the dialog that comes first, or of the main one. Images lead. */
  List<Option> fields(boolean first) {
    return blank.options().stream()
        .filter(option -> option.source() != Key.Source.RESULTS_TABLE)
        .filter(option -> option.isAskedFirst() == first)
        .sorted(Comparator.comparing(Option::hasKey))
        .toList();
  }

  String text(Option option) {
    return filled.getOrDefault(option, typed.getOrDefault(option, option.text(defaults)));
  }

  Origin origin(Option option) {
    if (filled.containsKey(option)) {
      return Origin.RECTANGLE;
    }
    return typed.containsKey(option) && isSetting(option) ? Origin.USER : Origin.DEFAULT;
  }

  /** Takes what the user entered. Typing over the rectangle's values frees them from it. */
  void enter(Option option, String text) {
    if (filled.containsKey(option)) {
      typed.putAll(filled);
      filled.clear();
      use = NOTHING;
    }
    if (isSetting(option) && text.equals(option.text(defaults))) {
      typed.remove(option);
    } else {
      typed.put(option, text);
    }
    if (option.type() == ImagePlus.class) {
      findDefaults();
    }
  }

  /**
   * Takes the answers of the first dialog. What was said of one file is not carried to another, but
   * for a choice that the new one offers too.
   *
   * @throws LidarException if the answers will not do
   */
  void acceptFirst() {
    List<Option> first = fields(true);
    LidarCommand asked = filledWith(option -> !isSetting(option));
    asked.requireComplete(first);
    boolean same =
        first.stream().allMatch(option -> text(option).equals(memory.typed().get(option)));
    for (Option option : fields(false)) {
      Set<String> offered = asked.choices(option.key()).keySet();
      if (!same
          && isSetting(option)
          && !offered.containsAll(List.of(text(option).split(",", -1)))) {
        typed.remove(option);
      }
    }
    CommandBridge.prepare(asked);
    defaults = asked;
  }

  /** Puts every setting back to its default. */
  void reset() {
    typed.keySet().removeIf(Entries::isSetting);
    useRectangleFor(NOTHING);
  }

  /** What a rectangle could be for, or none if the command has no ranges. */
  List<String> uses() {
    return blank.options().stream()
        .map(Option::span)
        .filter(span -> !span.isEmpty())
        .distinct()
        .toList();
  }

  String use() {
    return use;
  }

  void useRectangleFor(String newUse) {
    use = newUse;
    followRectangle();
  }

  /** The near and the far end that the rectangle is for, or none. */
  List<Option> ends() {
    return blank.options().stream().filter(option -> option.span().equals(use)).toList();
  }

  /** Fills the ends from the rectangle as it is now, or frees them if there is none. */
  void followRectangle() {
    filled.clear();
    Span selected = defaults.selection();
    List<Option> ends = ends();
    if (!selected.isAutomatic() && ends.size() == 2) {
      filled.put(ends.get(0), Numbers.exact(selected.from()));
      filled.put(ends.get(1), Numbers.exact(selected.to()));
    }
  }

  /** The bounds of the selections on the chosen images, to tell when one moves. */
  List<Rectangle> selections() {
    return inputs()
        .flatMap(input -> input.value(defaults).stream())
        .flatMap(image -> Stream.ofNullable(ImagePlus.class.cast(image).getRoi()))
        .map(Roi::getBounds)
        .toList();
  }

  /**
   * A new command that is ready to run with just what the fields show.
   *
   * @throws LidarException if a field holds what its key cannot take
   */
  LidarCommand command() {
    LidarCommand command = filledWith(option -> true);
    CommandBridge.prepare(command);
    command.requireComplete(command.options());
    return command;
  }

  /** Lets the next dialog of this command start from these values. */
  void remember() {
    Map<Option, String> kept = new HashMap<>(typed);
    kept.keySet().removeIf(option -> option.takesImages() || couldDestroy(option));
    MEMORIES.put(blank.getClass().getName(), new Memory(kept, use));
  }

  private void findDefaults() {
    defaults = blank;
    try {
      defaults = filledWith(option -> !isSetting(option));
      CommandBridge.prepare(defaults);
    } catch (LidarException e) {
      // Another image may yet be chosen. If not, the preview and OK give this message.
      IJ.showStatus(e.getMessage());
    }
    followRectangle();
  }

  private LidarCommand filledWith(Predicate<Option> wanted) {
    LidarCommand command = CommandBridge.create(blank.getClass().getName());
    for (Option option : command.options()) {
      command.ignoreSelectionFor(option);
      if (wanted.test(option) && (typed.containsKey(option) || filled.containsKey(option))) {
        command.give(option, text(option));
      }
    }
    return command;
  }

  private Stream<Option> inputs() {
    return blank.options().stream().filter(option -> option.type() == ImagePlus.class);
  }

  /** With the last file's name, a plain OK would replace the last result. */
  private static boolean couldDestroy(Option option) {
    return option.key().equals(OVERWRITE) || option.hasStyle(FileWidget.SAVE_STYLE);
  }

  private static boolean isSetting(Option option) {
    return option.type() != ImagePlus.class && !option.isAskedFirst();
  }
}
