package lidarj.imagej.bridge;

import ij.IJ;
import ij.Macro;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import lidarj.core.LidarException;
import lidarj.core.util.Keywords;
import lidarj.imagej.image.OpenImages;
import lidarj.io.output.ProtectedFileException;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.module.ModuleException;
import org.scijava.plugin.Plugin;

/**
 * The way from menus and macros to a command. SciJava's own path from macros ignores a misspelt
 * key, reads "abc" as 0 and remembers old values, none of which will do for science. This one fills
 * a fresh command from the macro's options or from a dialog, and refuses what it cannot take.
 */
public final class CommandBridge {
  private CommandBridge() {}

  /** Runs the command with this class name. */
  public static void run(String className) {
    String options = Macro.getOptions();
    LidarCommand command = create(className);
    guarded(
        command.title(),
        () -> {
          if (options == null && !GraphicsEnvironment.isHeadless()) {
            runFromDialog(className, Optional.empty());
          } else {
            fill(command, MacroOptions.parse(Objects.requireNonNullElse(options, "")));
            command.compute().show();
          }
        });
  }

  /** Runs a command as from the menu, with the one value that its first dialog would ask for. */
  public static void runWithFirst(String className, String answer) {
    guarded(create(className).title(), () -> runFromDialog(className, Optional.of(answer)));
  }

  private static void guarded(String title, Runnable work) {
    try {
      work.run();
    } catch (LidarException e) {
      fail(title, e.getMessage());
    } catch (OutOfMemoryError e) {
      fail(
          title,
          "There is not enough memory. Close images, work on a shorter series, or give Java more (Edit > Options > Memory & Threads, or -Xmx).");
    } catch (CancellationException e) {
      IJ.showStatus(title + " was stopped");
      Recorder.disableCommandRecording();
      // IJ.error would show a message, and a cancelled dialog needs none.
      Macro.abort();
    }
  }

  /** A new command with its defaults. */
  public static LidarCommand create(String className) {
    try {
      Class<? extends LidarCommand> type = Class.forName(className).asSubclass(LidarCommand.class);
      return type.cast(
          new CommandInfo(type, type.getAnnotation(Plugin.class))
              .createModule()
              .getDelegateObject());
    } catch (ClassNotFoundException | ModuleException e) {
      throw new IllegalStateException("plugins.config names no command: " + className, e);
    }
  }

  /** Tells SciJava to leave alone each input of a LidarJ command that the caller may omit. */
  public static void resolveOmitted(Module module) {
    if (module.getDelegateObject() instanceof LidarCommand command) {
      command.resolveOmitted(module);
    }
  }

  /** The constant of an enum that a macro's word or a Java name stands for. */
  public static <T> T constant(Class<T> type, String word) {
    Map<String, T> constants = new LinkedHashMap<>();
    for (T constant : type.getEnumConstants()) {
      constants.put(Keywords.of(Enum.class.cast(constant)), constant);
    }
    T found = constants.get(word.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (found == null) {
      throw new LidarException(
          "'" + word + "' is not one of " + String.join(", ", constants.keySet()) + ".");
    }
    return found;
  }

  /** Gives a command what it takes from ImageJ, and the defaults that follow. */
  static void prepare(LidarCommand command) {
    for (Option option : command.options()) {
      if (takesCurrentImage(option) && option.value(command).isEmpty()) {
        option.setValue(command, OpenImages.current());
      } else if (option.source() == Key.Source.RESULTS_TABLE) {
        option.setValue(command, ResultsTable.getResultsTable());
      }
    }
    command.prepare();
  }

  /** An input that is optional does without when no image is open. */
  static boolean takesCurrentImage(Option option) {
    return option.source() == Key.Source.CURRENT_IMAGE
        && (option.isRequired() || !OpenImages.all().isEmpty());
  }

  private static void fill(LidarCommand command, Map<String, Optional<String>> given) {
    Map<String, Option> known = new LinkedHashMap<>();
    command.options().stream()
        .filter(Option::hasKey)
        .forEach(option -> known.put(option.key(), option));
    command.option("image").ifPresent(option -> known.put(option.key(), option));
    for (String key : given.keySet()) {
      if (!known.containsKey(key)) {
        throw new LidarException(
            "There is no key '"
                + key
                + "'. The keys are: "
                + String.join(", ", known.keySet())
                + (given.get(key).isEmpty()
                    ? ". Put a value that has blanks in [brackets]."
                    : "."));
      }
    }
    given.forEach(
        (key, value) -> {
          Option option = known.get(key);
          String text = value.orElse(option.type() == boolean.class ? "true" : "").strip();
          if (option.followsSelection() && text.equals(MacroOptions.AUTOMATIC)) {
            command.ignoreSelectionFor(option);
          } else if (text.isEmpty()
              && (value.isEmpty() || Number.class.isAssignableFrom(option.type()))) {
            throw option.lacksValue();
          } else {
            command.give(option, text);
          }
        });
    prepare(command);
  }

  /** Asks again after a refusal, so that a typing error does not cost the other values. */
  private static void runFromDialog(String className, Optional<String> firstAnswer) {
    Recording recording = new Recording();
    Entries entries = new Entries(className);
    if (firstAnswer.isPresent()) {
      entries.enter(entries.fields(true).get(0), firstAnswer.get());
      entries.acceptFirst();
    } else if (!entries.fields(true).isEmpty()) {
      CommandDialog.askUntilAccepted(entries, true, entries::acceptFirst);
    }
    CommandDialog.askUntilAccepted(
        entries,
        false,
        () -> {
          runAskingToOverwrite(entries, recording);
          entries.remember();
        });
  }

  private static void runAskingToOverwrite(Entries entries, Recording recording) {
    try {
      recording.run(entries.command());
    } catch (LidarException e) {
      LidarCommand again = entries.command();
      Optional<Option> overwrite = again.option(Entries.OVERWRITE);
      Optional<String> question = ProtectedFileException.question(e);
      if (overwrite.isEmpty()
          || question.isEmpty()
          || !IJ.showMessageWithCancel(again.title(), CommandDialog.wrap(question.get()))) {
        throw e;
      }
      again.give(overwrite.get(), "true");
      recording.run(again);
    }
  }

  private static void fail(String title, String message) {
    Recorder.disableCommandRecording();
    if (GraphicsEnvironment.isHeadless()) {
      IJ.error(title, title + ": " + message);
    } else {
      IJ.error(title, CommandDialog.wrap(message));
    }
  }
}
