package lidarj.imagej.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.dnd.DropTarget;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.imagej.image.OpenImages;
import org.scijava.widget.FileWidget;

/** Makes the part of a dialog in which one value is typed or picked. */
final class Inputs {
  private static final String NOT_SET = "(not set)";
  private static final int NUMBER_COLUMNS = 9;
  private static final int TEXT_COLUMNS = 18;
  private static final int PATH_COLUMNS = 34;

  /** A list with a longer label than this leaves no room for help beside it. */
  private static final int LONG_LABEL = 24;

  private Inputs() {}

  /**
   * One value's input.
   *
   * @param panel all its parts
   * @param focus the part that takes the keys
   * @param read gives the value as a macro would write it
   * @param write shows such a value
   * @param wide whether its help must go beneath it
   */
  record Input(
      Panel panel, Component focus, Supplier<String> read, Consumer<String> write, boolean wide) {}

  /** The input that suits an option of a command that has its defaults. */
  static Input of(Option option, LidarCommand defaults) {
    Map<String, String> choices = new LinkedHashMap<>();
    boolean images = option.takesImages();
    (images ? OpenImages.titles() : option.words()).forEach(word -> choices.put(word, word));
    choices.putAll(defaults.choices(option.key()));
    if (option.type() == ImagePlus[].class || (option.isMultiple() && !choices.isEmpty())) {
      return several(choices);
    }
    if (images || !choices.isEmpty()) {
      boolean omissible =
          !option.isRequired()
              && option.type() != String.class
              && (images || option.value(defaults).isEmpty());
      return one(choices, omissible || choices.isEmpty());
    }
    if (option.type() == boolean.class) {
      Checkbox box = new Checkbox();
      return new Input(
          row(box),
          box,
          () -> Boolean.toString(box.getState()),
          text -> box.setState(Boolean.parseBoolean(text)),
          false);
    }
    return option.type() == File.class || option.type() == FileOrImage.class
        ? path(option)
        : text(option);
  }

  /** A list of values, each with its label. */
  static Input one(Map<String, String> choices, boolean omissible) {
    List<String> values = new ArrayList<>(choices.keySet());
    if (omissible) {
      values.add(0, "");
    }
    Choice choice = new Choice();
    values.forEach(value -> choice.add(choices.getOrDefault(value, NOT_SET)));
    return new Input(
        row(choice),
        choice,
        () -> values.get(choice.getSelectedIndex()),
        text -> choice.select(Math.max(0, values.indexOf(text))),
        choices.values().stream().anyMatch(label -> label.length() > LONG_LABEL));
  }

  static Panel row(Component... parts) {
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 2, 0));
    Stream.of(parts).forEach(row::add);
    return row;
  }

  static Button button(String label, Runnable action) {
    Button button = new Button(label);
    button.addActionListener(event -> action.run());
    return button;
  }

  private static Input several(Map<String, String> choices) {
    Panel column = new Panel(new GridLayout(0, 1));
    Map<String, Checkbox> boxes = new LinkedHashMap<>();
    choices.forEach((value, label) -> boxes.put(value, new Checkbox(label)));
    boxes.values().forEach(column::add);
    return new Input(
        row(column),
        boxes.isEmpty() ? column : column.getComponent(0),
        () ->
            boxes.keySet().stream()
                .filter(value -> boxes.get(value).getState())
                .collect(Collectors.joining(",")),
        text ->
            boxes.forEach(
                (value, box) -> box.setState(("," + text + ",").contains("," + value + ","))),
        true);
  }

  private static Input text(Option option) {
    TextField field = new TextField(option.type() == String.class ? TEXT_COLUMNS : NUMBER_COLUMNS);
    return new Input(row(field), field, field::getText, field::setText, false);
  }

  private static Input path(Option option) {
    boolean orImage = option.type() == FileOrImage.class;
    TextField field = new TextField(orImage ? TEXT_COLUMNS : PATH_COLUMNS);
    field.setDropTarget(new DropTarget(field, new FileDrop(field::setText)));
    Panel row = row(field);
    if (option.hasStyle(FileWidget.SAVE_STYLE)) {
      row.add(browse("File...", field, () -> fileToSave(option, field)));
    } else if (!option.hasStyle(FileWidget.DIRECTORY_STYLE)) {
      row.add(browse("File...", field, () -> new OpenDialog(option.label(), "").getPath()));
    }
    if (option.hasStyle(FileWidget.DIRECTORY_STYLE)
        || option.hasStyle(FileWidget.FILE_AND_DIRECTORY_STYLE)) {
      row.add(browse("Folder...", field, () -> IJ.getDir(option.label())));
    }
    if (orImage) {
      Choice images = new Choice();
      images.add("or an image");
      OpenImages.titles().forEach(images::add);
      images.addItemListener(
          event -> field.setText(images.getSelectedIndex() == 0 ? "" : images.getSelectedItem()));
      row.add(images);
    }
    return new Input(row, field, field::getText, field::setText, true);
  }

  private static String fileToSave(Option option, TextField field) {
    SaveDialog dialog = new SaveDialog(option.label(), new File(field.getText()).getName(), null);
    return dialog.getFileName() == null ? null : dialog.getDirectory() + dialog.getFileName();
  }

  private static Button browse(String label, TextField field, Supplier<String> chooser) {
    return button(label, () -> Optional.ofNullable(chooser.get()).ifPresent(field::setText));
  }
}
