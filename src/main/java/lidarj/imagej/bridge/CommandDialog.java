package lidarj.imagej.bridge;

import ij.gui.GUI;
import ij.gui.NonBlockingGenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import javax.swing.Timer;
import lidarj.core.LidarException;

/** A dialog built from a command's parameters. The images stay usable while it is open. */
final class CommandDialog {
  private static final int MESSAGE_LENGTH = 100;

  /** In pixels: both rows of buttons, the margins and the title bar. */
  private static final int AROUND_FORM = 175;

  /** In pixels: the row with OK, which ImageJ adds only when it shows the dialog. */
  private static final int BELOW_CONTENT = 60;

  /** ImageJ announces neither every change of a selection nor every change of a field. */
  private static final int LOOK_EVERY_MS = 100;

  private final Entries entries;
  private final List<Option> options;
  private final String problem;
  private final FocusingDialog dialog;
  private final Panel holder = new Panel(new BorderLayout());
  private final Optional<PreviewPane> preview;
  private final Button more = Inputs.button("", this::toggle);
  private final int room;
  private OptionForm form;
  private List<Rectangle> selections = List.of();
  private boolean unfolded;

  private CommandDialog(Entries entries, boolean first, String problem) {
    this.entries = entries;
    this.options = entries.fields(first);
    this.problem = problem;
    LidarCommand command = entries.defaults();
    dialog = new FocusingDialog(command.title());
    dialog.addMessage(wrap(command.summary()));
    String about = first ? "" : command.about();
    if (!about.isEmpty()) {
      dialog.addMessage(wrap(about));
    }
    if (!problem.isEmpty()) {
      dialog.addMessage(wrap(problem), null, OptionForm.PROBLEM_COLOUR);
    }
    // Nothing has a size until it is in a packed window.
    dialog.pack();
    room = GUI.getMaxWindowBounds(dialog).height - dialog.getPreferredSize().height - AROUND_FORM;
    preview =
        !first && command instanceof Previewed ? Optional.of(new PreviewPane()) : Optional.empty();
    Panel content = new Panel(new BorderLayout(8, 6));
    content.add(holder, BorderLayout.CENTER);
    preview.ifPresent(pane -> content.add(pane, BorderLayout.EAST));
    if (!first) {
      content.add(buttons(), BorderLayout.SOUTH);
    }
    obeyKeys(content);
    dialog.addPanel(content);
    dialog.addHelp(CommandHelp.html(command));
  }

  /**
   * Asks for the parameters that come first, or for the others, until an action accepts them.
   *
   * @throws CancellationException if the user cancels
   */
  static void askUntilAccepted(Entries entries, boolean first, Runnable action) {
    if (entries.fields(first).isEmpty()) {
      action.run();
      return;
    }
    String problem = "";
    while (true) {
      new CommandDialog(entries, first, problem).ask();
      try {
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

  private void ask() {
    entries.followRectangle();
    selections = entries.selections();
    layOut();
    requestPreview();
    dialog.start = Optional.of(form.markFieldsNamedIn(problem));
    Timer watch = new Timer(LOOK_EVERY_MS, event -> catchUp());
    watch.start();
    try {
      dialog.showDialog();
    } finally {
      watch.stop();
    }
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    synchronized (this) {
      form.read();
    }
  }

  /** Brings the fields, the entries and the preview in line with what the user has done. */
  private synchronized void catchUp() {
    if (!dialog.isShowing()) {
      return;
    }
    boolean changed = form.read();
    if (!entries.selections().equals(selections)) {
      selections = entries.selections();
      entries.followRectangle();
      changed = true;
    }
    if (changed) {
      form.write();
      requestPreview();
      if (options.stream().anyMatch(option -> matters(option) && !form.shows(option))) {
        layOut();
      }
    }
  }

  /** No value is in force out of sight, unless it is the default. */
  private boolean matters(Option option) {
    return entries.origin(option) != Entries.Origin.DEFAULT || option.mentionIn(problem) >= 0;
  }

  private Panel buttons() {
    Panel row =
        Inputs.row(
            Inputs.button("Defaults", this::reset),
            new Label("Values in bold are not the defaults."));
    if (options.stream().anyMatch(Option::isFolded)) {
      row.add(more, 0);
    }
    return row;
  }

  private synchronized void toggle() {
    form.read();
    unfolded = !unfolded;
    layOut();
    requestPreview();
  }

  private synchronized void reset() {
    form.read();
    entries.reset();
    form.write();
    requestPreview();
  }

  /** Makes the form anew. A long one scrolls, so that the buttons stay on a small screen. */
  private void layOut() {
    form =
        new OptionForm(
            entries,
            options.stream()
                .filter(option -> unfolded || !option.isFolded() || matters(option))
                .toList(),
            dialog.getFont());
    more.setLabel(unfolded ? "Fewer settings" : "More settings");
    more.invalidate();
    holder.removeAll();
    holder.add(form.panel(), BorderLayout.NORTH);
    dialog.pack();
    Dimension size = form.panel().getPreferredSize();
    if (size.height > room) {
      FormScroller scroller = new FormScroller(form.panel(), new Dimension(size.width, room));
      family(form.panel()).forEach(part -> part.addFocusListener(scroller));
      holder.add(scroller.pane(), BorderLayout.CENTER);
      dialog.pack();
    }
    obeyKeys(form.panel());
    place();
  }

  /** Opens in the screen's far corner, which covers least of the image, and stays on the screen. */
  private void place() {
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    int right = screen.x + screen.width - dialog.getWidth();
    int bottom = screen.y + screen.height - dialog.getHeight();
    Point wanted =
        dialog.isShowing() ? dialog.getLocation() : new Point(right, bottom - BELOW_CONTENT);
    dialog.setLocation(
        Math.max(screen.x, Math.min(wanted.x, right)),
        Math.max(screen.y, Math.min(wanted.y, bottom)));
  }

  /** The preview works on a command of its own, since the user goes on typing meanwhile. */
  private void requestPreview() {
    preview.ifPresent(
        pane -> {
          try {
            if (entries.command() instanceof Previewed trial) {
              pane.request(trial::preview);
            }
          } catch (LidarException e) {
            pane.refuse(e.getMessage());
          }
        });
  }

  /** Enter and Escape work in every field, as in ImageJ's own dialogs. */
  private void obeyKeys(Component parts) {
    family(parts).forEach(part -> part.addKeyListener(dialog));
  }

  private static Stream<Component> family(Component component) {
    Stream<Component> parts =
        component instanceof Container container
            ? Stream.of(container.getComponents())
            : Stream.empty();
    return Stream.concat(Stream.of(component), parts.flatMap(CommandDialog::family));
  }

  /** ImageJ gives the focus to OK when it first paints a dialog that has none of its own fields. */
  private static final class FocusingDialog extends NonBlockingGenericDialog {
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
