package lidarj.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.TextField;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import lidarj.core.LidarException;
import org.scijava.widget.FileWidget;

/** A dialog built from a command's parameters. */
final class CommandDialog {
  private static final String OMITTED = "(not set)";
  private static final int NUMBER_COLUMNS = 10;
  private static final int PATH_COLUMNS = 36;
  private static final int LINE_LENGTH = 80;

  private final LidarCommand command;

  /** What the user typed, to be offered again after a refusal. */
  private final Map<Option, String> typed = new LinkedHashMap<>();

  CommandDialog(LidarCommand command) {
    this.command = command;
  }

  /**
   * Asks for the parameters that come first, or for the others, until an action accepts them.
   *
   * @throws CancellationException if the user cancels
   */
  void askUntilAccepted(boolean first, Runnable action) {
    List<Option> options =
        command.options().stream()
            .filter(option -> option.hasKey() && option.isAskedFirst() == first)
            .toList();
    if (options.isEmpty()) {
      action.run();
      return;
    }
    String problem = "";
    while (true) {
      ask(options, problem);
      try {
        apply(options);
        action.run();
        return;
      } catch (LidarException e) {
        problem = e.getMessage();
      }
    }
  }

  /** Breaks a message into lines that fit a dialog. */
  static String wrap(String message) {
    return message.replaceAll(
        "(?=.{" + (LINE_LENGTH + 1) + "})(.{1," + LINE_LENGTH + "}) ", "$1\n");
  }

  private void ask(List<Option> options, String problem) {
    GenericDialog dialog = new GenericDialog(command.label().replace("...", ""));
    if (!problem.isEmpty()) {
      dialog.addMessage(wrap(problem), null, new Color(0xb00020));
    }
    Map<Option, Supplier<String>> fields = new LinkedHashMap<>();
    for (Option option : options) {
      fields.put(
          option, addField(dialog, option, typed.getOrDefault(option, option.text(command))));
      if (!option.omitted().isEmpty()) {
        dialog.setInsets(0, 20, 4);
        dialog.addMessage("If empty: " + option.omitted());
      }
    }
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    // The fields are read directly: GenericDialog's getters would record keys made from the labels.
    fields.forEach((option, field) -> typed.put(option, field.get().strip()));
  }

  private void apply(List<Option> options) {
    for (Option option : options) {
      String text = typed.get(option);
      if (!text.isEmpty() || option.type().isPrimitive()) {
        option.setText(command, text);
      } else {
        option.setValue(command, null);
      }
    }
    CommandBridge.requireComplete(command, options);
  }

  private Supplier<String> addField(GenericDialog dialog, Option option, String text) {
    String label = option.label() + (option.unit().isEmpty() ? "" : " (" + option.unit() + ")");
    if (option.type() == boolean.class) {
      dialog.addCheckbox(label, Boolean.parseBoolean(text));
      Checkbox box = lastOf(dialog.getCheckboxes(), Checkbox.class);
      return () -> Boolean.toString(box.getState());
    }
    Map<String, String> choices = choices(option);
    if (!choices.isEmpty()) {
      List<String> values = List.copyOf(choices.keySet());
      dialog.addChoice(
          label,
          choices.values().toArray(String[]::new),
          choices.getOrDefault(text, choices.get(values.get(0))));
      Choice choice = lastOf(dialog.getChoices(), Choice.class);
      return () -> values.get(choice.getSelectedIndex());
    }
    if (option.type() != File.class) {
      dialog.addStringField(label, text, NUMBER_COLUMNS);
    } else if (option.hasStyle(FileWidget.DIRECTORY_STYLE)) {
      dialog.addDirectoryField(label, text, PATH_COLUMNS);
    } else {
      dialog.addFileField(label, text, PATH_COLUMNS);
    }
    TextField field = lastOf(dialog.getStringFields(), TextField.class);
    if (option.hasStyle(FileWidget.FILE_AND_DIRECTORY_STYLE)) {
      dialog.addToSameRow();
      dialog.addButton(
          "Folder...",
          event -> Optional.ofNullable(IJ.getDir("Choose a folder")).ifPresent(field::setText));
    }
    return field::getText;
  }

  private Map<String, String> choices(Option option) {
    List<String> words = option.type() == ImagePlus.class ? OpenImages.titles() : option.words();
    Map<String, String> choices = new LinkedHashMap<>();
    if (!words.isEmpty() && !option.isRequired()) {
      choices.put("", OMITTED);
    }
    words.forEach(word -> choices.put(word, word));
    choices.putAll(command.choices(option.key()));
    return choices;
  }

  private static <T> T lastOf(List<?> components, Class<T> type) {
    return type.cast(components.get(components.size() - 1));
  }
}
