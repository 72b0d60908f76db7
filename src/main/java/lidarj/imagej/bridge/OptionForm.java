package lidarj.imagej.bridge;

import ij.IJ;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.dnd.DropTarget;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.scijava.widget.FileWidget;

/** The fields of a dialog: a row for each option, with its label, its unit and a line of help. */
final class OptionForm {
  static final Color PROBLEM_COLOUR = new Color(0xb00020);
  private static final String NOT_SET = "(not set)";
  private static final int NUMBER_COLUMNS = 9;
  private static final int PATH_COLUMNS = 34;
  private static final int HELP_LENGTH = 66;
  private static final Color HELP_COLOUR = new Color(0x505050);

  private final Panel panel = new Panel(new GridBagLayout());
  private final Map<Option, Field> fields = new LinkedHashMap<>();
  private final Font font;
  private final Runnable onChange;
  private int row;

  private record Field(Label label, Component input, Supplier<String> text) {}

  OptionForm(Font font, Runnable onChange) {
    this.font = font;
    this.onChange = onChange;
  }

  Panel panel() {
    return panel;
  }

  /** What each field holds now. */
  Map<Option, String> texts() {
    Map<Option, String> texts = new LinkedHashMap<>();
    fields.forEach((option, field) -> texts.put(option, field.text().get().strip()));
    return texts;
  }

  /**
   * Colours the labels of the keys that a refusal names, since a dialog shows no keys.
   *
   * @return where to start typing: the field that it names first, or else the form's first
   */
  Component markFieldsNamedIn(String problem) {
    ToIntFunction<Option> mention = option -> problem.indexOf("'" + option.key() + "'");
    List<Field> named =
        fields.keySet().stream()
            .filter(option -> mention.applyAsInt(option) >= 0)
            .sorted(Comparator.comparingInt(mention))
            .map(fields::get)
            .toList();
    named.forEach(field -> field.label().setForeground(PROBLEM_COLOUR));
    return (named.isEmpty() ? fields.values() : named).iterator().next().input();
  }

  /** Adds a row. With choices, which map values to their labels, it is a list to pick from. */
  void add(Option option, String text, Map<String, String> choices) {
    Label name = new Label(option.label(), Label.RIGHT);
    place(name, 0, 1, GridBagConstraints.EAST);
    Panel input = new Panel(new FlowLayout(FlowLayout.LEFT, 2, 0));
    Supplier<String> typed =
        !choices.isEmpty()
            ? choice(input, option, text, choices)
            : option.type() == boolean.class
                ? checkbox(input, text)
                : textField(input, option, text);
    fields.put(option, new Field(name, input.getComponent(0), typed));
    if (!option.unit().isEmpty()) {
      input.add(new Label(option.unit()));
    }
    boolean wide =
        option.type() == File.class
            || choices.values().stream().anyMatch(label -> label.length() > 24);
    place(input, 1, wide ? 2 : 1, GridBagConstraints.WEST);
    // A wide field has its help beneath it.
    row += wide ? 1 : 0;
    place(help(option), wide ? 1 : 2, wide ? 2 : 1, GridBagConstraints.WEST);
    row++;
  }

  private Panel help(Option option) {
    String separator = option.description().length() > HELP_LENGTH ? " " : "\n";
    String text =
        option.description()
            + (option.omitted().isEmpty()
                ? ""
                : separator + "If not set: " + option.omitted() + ".");
    Panel lines = new Panel(new GridLayout(0, 1));
    for (String line : CommandDialog.wrap(text, HELP_LENGTH).lines().toList()) {
      Label label =
          new Label(line) {
            private static final long serialVersionUID = 1L;

            @Override
            public Dimension getPreferredSize() {
              // A label's own margins would make two lines of help taller than a field.
              return new Dimension(
                  super.getPreferredSize().width, getFontMetrics(getFont()).getHeight());
            }
          };
      label.setFont(font.deriveFont(0.9f * font.getSize2D()));
      label.setForeground(HELP_COLOUR);
      lines.add(label);
    }
    return lines;
  }

  private Supplier<String> checkbox(Panel input, String text) {
    Checkbox box = new Checkbox("", Boolean.parseBoolean(text));
    box.addItemListener(event -> onChange.run());
    input.add(box);
    return () -> Boolean.toString(box.getState());
  }

  private Supplier<String> choice(
      Panel input, Option option, String text, Map<String, String> choices) {
    List<String> values = new ArrayList<>(choices.keySet());
    if (!option.isRequired() && option.type() != String.class) {
      values.add(0, "");
    }
    Choice choice = new Choice();
    values.forEach(value -> choice.add(choices.getOrDefault(value, NOT_SET)));
    choice.select(Math.max(0, values.indexOf(text)));
    choice.addItemListener(event -> onChange.run());
    input.add(choice);
    return () -> values.get(choice.getSelectedIndex());
  }

  private Supplier<String> textField(Panel input, Option option, String text) {
    boolean path = option.type() == File.class;
    TextField field = new TextField(text, path ? PATH_COLUMNS : NUMBER_COLUMNS);
    field.addTextListener(event -> onChange.run());
    input.add(field);
    if (path) {
      field.setDropTarget(new DropTarget(field, new FileDrop(field::setText)));
      if (option.hasStyle(FileWidget.SAVE_STYLE)) {
        browse(
            input,
            "File...",
            field,
            () -> {
              SaveDialog dialog =
                  new SaveDialog(option.label(), new File(field.getText()).getName(), null);
              return dialog.getFileName() == null
                  ? null
                  : dialog.getDirectory() + dialog.getFileName();
            });
      } else if (!option.hasStyle(FileWidget.DIRECTORY_STYLE)) {
        browse(input, "File...", field, () -> new OpenDialog(option.label(), "").getPath());
      }
      if (option.hasStyle(FileWidget.DIRECTORY_STYLE)
          || option.hasStyle(FileWidget.FILE_AND_DIRECTORY_STYLE)) {
        browse(input, "Folder...", field, () -> IJ.getDir(option.label()));
      }
    }
    return field::getText;
  }

  private static void browse(Panel input, String label, TextField field, Supplier<String> chooser) {
    Button button = new Button(label);
    button.addActionListener(event -> Optional.ofNullable(chooser.get()).ifPresent(field::setText));
    input.add(button);
  }

  private void place(Component component, int column, int columns, int anchor) {
    panel.add(
        component,
        new GridBagConstraints(
            column,
            row,
            columns,
            1,
            0,
            0,
            anchor,
            GridBagConstraints.NONE,
            new Insets(2, 2, 2, 2),
            0,
            0));
  }
}
