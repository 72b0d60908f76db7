package lidarj.imagej;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Panel;
import java.awt.ScrollPane;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import lidarj.core.LidarException;

/** A dialog built from a command's parameters. */
final class CommandDialog {
  private static final int MESSAGE_LENGTH = 100;
  private static final Color PROBLEM_COLOUR = new Color(0xb00020);

  /** In pixels: the title, the messages and the buttons. */
  private static final int AROUND_FORM = 170;

  private static final int SCROLLBAR = 30;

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
    GenericDialog dialog = new GenericDialog(command.title());
    dialog.addMessage(wrap(command.summary()));
    if (!problem.isEmpty()) {
      dialog.addMessage(wrap(problem), null, PROBLEM_COLOUR);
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
    listenForKeys(content, dialog);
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
          if (!text.isEmpty() || option.type().isPrimitive()) {
            option.setText(target, text);
          } else {
            option.setValue(target, null);
          }
        });
    CommandBridge.requireComplete(target, List.copyOf(texts.keySet()));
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
    // Fields have no size until they are in a packed window.
    dialog.add(form);
    dialog.pack();
    Dimension size = form.getPreferredSize();
    dialog.remove(form);
    int room = GUI.getMaxWindowBounds(dialog).height - AROUND_FORM;
    if (size.height <= room) {
      return form;
    }
    ScrollPane scrolled = new ScrollPane();
    scrolled.add(form);
    scrolled.setPreferredSize(new Dimension(size.width + SCROLLBAR, room));
    return scrolled;
  }

  /** Enter and Escape work in every field, as in ImageJ's own dialogs. */
  private static void listenForKeys(Component component, GenericDialog dialog) {
    component.addKeyListener(dialog);
    if (component instanceof Container container) {
      Stream.of(container.getComponents()).forEach(part -> listenForKeys(part, dialog));
    }
  }
}
