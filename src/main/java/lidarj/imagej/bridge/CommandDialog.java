package lidarj.imagej.bridge;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Panel;
import java.awt.image.BufferedImage;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.imagej.image.OpenImages;

/** A dialog built from a command's parameters. */
final class CommandDialog {
  private static final int MESSAGE_LENGTH = 100;

  /** In pixels: the buttons, the margins and the title bar. */
  private static final int AROUND_FORM = 140;

  private final LidarCommand command;

  /** What the user typed, to be offered again after a refusal. */
  private final Map<Option, String> typed = new LinkedHashMap<>();

  CommandDialog(LidarCommand command) {
    this.command = command;
    if (command instanceof Paired paired) {
      Iterator<ImagePlus> pair = ImageProposal.of(paired).iterator();
      command.options().stream()
          .filter(option -> option.type() == ImagePlus.class)
          .forEach(option -> option.setValue(command, pair.next()));
    }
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
      Map<Option, String> texts = ask(options, problem);
      typed.putAll(texts);
      try {
        apply(command, texts);
        action.run();
        return;
      } catch (LidarException e) {
        problem = e.getMessage();
      }
    }
  }

  /** Breaks a message into lines that fit a dialog. */
  static String wrap(String message) {
    return wrap(message, MESSAGE_LENGTH);
  }

  static String wrap(String message, int length) {
    return message.replaceAll("(?=.{" + (length + 1) + "})(.{1," + length + "}) ", "$1\n");
  }

  private Map<Option, String> ask(List<Option> options, String problem) {
    FocusingDialog dialog = new FocusingDialog(command.title());
    dialog.addMessage(wrap(command.summary()));
    if (!problem.isEmpty()) {
      dialog.addMessage(wrap(problem), null, OptionForm.PROBLEM_COLOUR);
    }
    AtomicReference<Runnable> onChange = new AtomicReference<>(() -> {});
    OptionForm form = new OptionForm(dialog.getFont(), () -> onChange.get().run());
    options.forEach(
        option ->
            form.add(option, typed.getOrDefault(option, option.text(command)), choices(option)));
    Panel content = new Panel(new BorderLayout(8, 0));
    content.add(scrolledIfTall(form.panel(), dialog), BorderLayout.CENTER);
    if (command instanceof Previewed) {
      PreviewPane pane = new PreviewPane();
      content.add(pane, BorderLayout.EAST);
      onChange.set(() -> pane.request(painter(form.texts())));
      onChange.get().run();
    }
    dialog.addPanel(content);
    dialog.addHelp(CommandHelp.html(command));
    // Enter and Escape work in every field, as in ImageJ's own dialogs.
    family(content).forEach(part -> part.addKeyListener(dialog));
    dialog.start = Optional.of(form.markFieldsNamedIn(problem));
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    return form.texts();
  }

  /** Works on a command of its own, since the user goes on typing meanwhile. */
  private Function<Dimension, BufferedImage> painter(Map<Option, String> texts) {
    LidarCommand trial = CommandBridge.create(command.getClass().getName());
    command
        .options()
        .forEach(option -> option.value(command).ifPresent(value -> option.setValue(trial, value)));
    return size -> {
      apply(trial, texts);
      // It is of the same class as the command.
      return ((Previewed) trial).preview(size);
    };
  }

  private static void apply(LidarCommand target, Map<Option, String> texts) {
    texts.forEach(
        (option, text) -> {
          if (!text.equals(option.text(target))) {
            target.markGiven(option);
          }
          if (!text.isEmpty() || option.type().isPrimitive()) {
            option.setText(target, text);
          } else {
            option.setValue(target, null);
          }
        });
    target.requireComplete(List.copyOf(texts.keySet()));
  }

  private Map<String, String> choices(Option option) {
    Map<String, String> choices = new LinkedHashMap<>();
    (option.type() == ImagePlus.class ? OpenImages.titles() : option.words())
        .forEach(word -> choices.put(word, word));
    choices.putAll(command.choices(option.key()));
    return choices;
  }

  /** A long form scrolls, so that the buttons stay on a small screen. */
  private static Component scrolledIfTall(Panel form, GenericDialog dialog) {
    // Nothing has a size until it is in a packed window.
    dialog.pack();
    int room =
        GUI.getMaxWindowBounds(dialog).height - dialog.getPreferredSize().height - AROUND_FORM;
    dialog.add(form);
    dialog.pack();
    Dimension size = form.getPreferredSize();
    dialog.remove(form);
    if (size.height <= room) {
      return form;
    }
    FormScroller scroller = new FormScroller(form, new Dimension(size.width, room));
    family(form).forEach(part -> part.addFocusListener(scroller));
    return scroller.pane();
  }

  private static Stream<Component> family(Component component) {
    Stream<Component> parts =
        component instanceof Container container
            ? Stream.of(container.getComponents())
            : Stream.empty();
    return Stream.concat(Stream.of(component), parts.flatMap(CommandDialog::family));
  }

  /** ImageJ gives the focus to OK when it first paints a dialog that has none of its own fields. */
  private static final class FocusingDialog extends GenericDialog {
    private static final long serialVersionUID = 1L;
    private transient Optional<Component> start = Optional.empty();

    FocusingDialog(String title) {
      super(title);
    }

    @Override
    public void paint(Graphics graphics) {
      super.paint(graphics);
      start.ifPresent(Component::requestFocus);
      start = Optional.empty();
    }
  }
}
