package lidarj.imagej.bridge;

import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields of a dialog: a row for each option, with its label, its unit and a line of help. */
final class OptionForm {
  static final Color PROBLEM_COLOUR = new Color(0xb00020);
  private static final Color RECTANGLE_COLOUR = new Color(0xfff2a8);
  private static final Color HELP_COLOUR = new Color(0x505050);
  private static final int HELP_LENGTH = 66;

  private final Panel panel = new Panel(new GridBagLayout());
  private final Map<Option, Field> fields = new LinkedHashMap<>();

  /** What each field held when it was last compared with the entries. */
  private final Map<Option, String> known = new HashMap<>();

  private final Entries entries;
  private final Font font;
  private final Label filledNote;
  private Optional<Inputs.Input> use = Optional.empty();
  private int row;

  private record Field(Label label, Inputs.Input input) {}

  /** The rows of some options. The use of the rectangle is asked before the first range. */
  OptionForm(Entries entries, List<Option> options, Font font) {
    this.entries = entries;
    this.font = font;
    this.filledNote = helpLine("");
    for (Option option : options) {
      if (use.isEmpty() && !option.span().isEmpty()) {
        addUse();
      }
      add(option);
    }
    write();
  }

  Panel panel() {
    return panel;
  }

  boolean shows(Option option) {
    return fields.containsKey(option);
  }

  /** Hands the user's changes to the entries, and says whether there were any. */
  boolean read() {
    boolean changed = false;
    for (Map.Entry<Option, Field> field : fields.entrySet()) {
      String text = field.getValue().input().read().get().strip();
      if (!text.equals(known.put(field.getKey(), text))) {
        String before = entries.use();
        entries.enter(field.getKey(), text);
        if (!entries.use().equals(before)) {
          use.ifPresent(input -> input.write().accept(entries.use()));
        }
        changed = true;
      }
    }
    String chosen = use.map(input -> input.read().get()).orElse(entries.use());
    if (!chosen.equals(entries.use())) {
      entries.useRectangleFor(chosen);
      changed = true;
    }
    return changed;
  }

  /** Shows the entries: the user's values in bold, and the rectangle's on its own colour. */
  void write() {
    fields.forEach(
        (option, field) -> {
          String text = entries.text(option);
          if (!text.equals(known.put(option, text))) {
            field.input().write().accept(text);
          }
          Entries.Origin origin = entries.origin(option);
          // A tick speaks for itself.
          boolean bold =
              origin == Entries.Origin.USER && !(field.input().focus() instanceof Checkbox);
          field.input().focus().setFont(font.deriveFont(bold ? Font.BOLD : Font.PLAIN));
          field
              .label()
              .setBackground(
                  origin == Entries.Origin.RECTANGLE ? RECTANGLE_COLOUR : panel.getBackground());
        });
    use.ifPresent(input -> input.write().accept(entries.use()));
    filledNote.setText(whatIsFilled());
  }

  /**
   * Colours the labels of the keys that a refusal names, since a dialog shows no keys.
   *
   * @return where to start typing: the field that it names first, or else the first setting
   */
  Component markFieldsNamedIn(String problem) {
    List<Option> named =
        fields.keySet().stream()
            .filter(option -> option.mentionIn(problem) >= 0)
            .sorted(Comparator.comparingInt(option -> option.mentionIn(problem)))
            .toList();
    named.forEach(option -> fields.get(option).label().setForeground(PROBLEM_COLOUR));
    return Stream.concat(named.stream(), fields.keySet().stream().filter(Option::hasKey))
        .map(option -> fields.get(option).input().focus())
        .findFirst()
        .orElse(panel);
  }

  private String whatIsFilled() {
    List<Option> ends = entries.ends();
    if (ends.isEmpty()) {
      return entries.selections().isEmpty()
          ? "A rectangle drawn on the image can fill a pair of ranges."
          : "Choose which pair of ranges the rectangle is to fill.";
    }
    String labels = ends.stream().map(Option::label).collect(Collectors.joining(" and "));
    return (entries.origin(ends.get(0)) == Entries.Origin.RECTANGLE
            ? "It fills "
            : "Draw one to fill ")
        + labels
        + ".";
  }

  private void addUse() {
    Map<String, String> uses = new LinkedHashMap<>(Map.of(Entries.NOTHING, Entries.NOTHING));
    entries.uses().forEach(span -> uses.put(span, span));
    Inputs.Input input = Inputs.one(uses, false);
    use = Optional.of(input);
    place(new Label("Use the rectangle for", Label.RIGHT), 0, 1, GridBagConstraints.EAST);
    place(input.panel(), 1, 1, GridBagConstraints.WEST);
    place(filledNote, 2, 1, GridBagConstraints.WEST);
    row++;
  }

  private void add(Option option) {
    Label name = new Label(option.label(), Label.RIGHT);
    Inputs.Input input = Inputs.of(option, entries.defaults());
    fields.put(option, new Field(name, input));
    if (!option.unit().isEmpty()) {
      input.panel().add(new Label(option.unit()));
    }
    int columns = input.wide() ? 2 : 1;
    place(name, 0, 1, GridBagConstraints.EAST);
    place(input.panel(), 1, columns, GridBagConstraints.WEST);
    row += columns - 1;
    place(help(option), input.wide() ? 1 : 2, columns, GridBagConstraints.WEST);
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
    CommandDialog.wrap(text, HELP_LENGTH).lines().map(this::helpLine).forEach(lines::add);
    return lines;
  }

  private Label helpLine(String text) {
    Label label =
        new Label(text) {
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
    return label;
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
            column == 2 ? GridBagConstraints.HORIZONTAL : GridBagConstraints.NONE,
            new Insets(2, 2, 2, 2),
            0,
            0));
  }
}
