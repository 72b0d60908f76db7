package lidarj.gui;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Works ImageJ's menus and dialogs as a user does. It runs in an {@link Installation}. */
final class Desktop {
  private static final long PATIENCE_MS = 60_000;

  private Desktop() {}

  interface Session {
    void run() throws Exception;
  }

  /** Starts ImageJ, runs the session, and exits with 1 if it throws. */
  static void main(Session session) {
    try {
      ImageJ.main(new String[] {"-port0"});
      session.run();
      System.exit(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      Thread.getAllStackTraces()
          .forEach((thread, stack) -> System.err.println(thread + ": " + Arrays.toString(stack)));
      screenshot("failure");
      System.exit(1);
    }
  }

  /** Picks an entry of Plugins > LidarJ. */
  static void choose(String label) {
    MenuItem item = item(menu(), label);
    EventQueue.invokeLater(
        () -> item.dispatchEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, label)));
  }

  /** The labels under Plugins > LidarJ. */
  static List<String> entries() {
    return IntStream.range(0, menu().getItemCount())
        .mapToObj(i -> menu().getItem(i).getLabel())
        .filter(label -> !label.equals("-"))
        .toList();
  }

  private static Menu menu() {
    Menu plugins =
        IntStream.range(0, Menus.getMenuBar().getMenuCount())
            .mapToObj(Menus.getMenuBar()::getMenu)
            .filter(menu -> menu.getLabel().equals("Plugins"))
            .findFirst()
            .orElseThrow();
    // The only item with this label is the submenu.
    return (Menu) item(plugins, "LidarJ");
  }

  /** Waits for a dialog that has a field with this label. */
  static GenericDialog dialogWith(String label) {
    return await(
        "a dialog with " + label,
        () ->
            showing(GenericDialog.class)
                .filter(dialog -> text(dialog).contains(label))
                .findFirst());
  }

  /** Waits for a modal dialog. */
  static Dialog question() {
    return await("a modal dialog", () -> modalDialogs().findFirst());
  }

  private static Stream<Dialog> modalDialogs() {
    return showing(Dialog.class).filter(Dialog::isModal);
  }

  static <T extends Window> Stream<T> showing(Class<T> type) {
    return Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .filter(type::isInstance)
        .map(type::cast);
  }

  /** Types into the field after a label, or picks the choice that starts with the value. */
  static void enter(Container dialog, String label, String value) {
    Component field = field(dialog, label);
    if (field instanceof Choice choice) {
      choice.select(
          IntStream.range(0, choice.getItemCount())
              .filter(i -> choice.getItem(i).startsWith(value))
              .boxed()
              .min(Comparator.comparing(i -> !choice.getItem(i).equals(value)))
              .orElseThrow());
    } else if (field instanceof TextField text) {
      text.setText(value);
    } else if (field instanceof Checkbox box && box.getLabel().isEmpty()) {
      box.setState(Boolean.parseBoolean(value));
    } else {
      components(field.getParent())
          .map(Checkbox.class::cast)
          .forEach(
              box ->
                  box.setState(Stream.of(value.split(",")).anyMatch(box.getLabel()::startsWith)));
    }
  }

  /** The field after a label. If it is folded away, this unfolds the dialog. */
  static Component field(Container dialog, String label) {
    if (shownField(dialog, label).isEmpty()) {
      click(dialog, "More settings");
    }
    return await("a field called " + label, () -> onEventThread(() -> shownField(dialog, label)));
  }

  private static Optional<Component> shownField(Container dialog, String label) {
    return components(dialog)
        .dropWhile(part -> !(part instanceof Label name && name.getText().strip().equals(label)))
        .filter(
            part -> part instanceof TextField || part instanceof Choice || part instanceof Checkbox)
        .findFirst();
  }

  static <T> T onEventThread(Supplier<T> probe) {
    return CompletableFuture.supplyAsync(probe, EventQueue::invokeLater).join();
  }

  /** Strikes a key on the keyboard, once this part of a window has the focus. */
  static void strike(Component part, int key) throws AWTException {
    await(
        "the focus",
        () -> {
          part.requestFocus();
          return Optional.of(part).filter(Component::isFocusOwner);
        });
    Robot keyboard = new Robot();
    keyboard.keyPress(key);
    keyboard.keyRelease(key);
  }

  /** Presses a button that closes the dialog. */
  static void press(Dialog dialog, String label) {
    click(dialog, label);
    awaitClosed(dialog);
  }

  static void click(Container dialog, String label) {
    expect("modal dialogs to block", Desktop::modalDialogsBlock);
    Component button =
        components(dialog)
            .filter(part -> part instanceof Button named && named.getLabel().strip().equals(label))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
  }

  /**
   * AWT shows a modal dialog a moment before its caller begins to wait. If it is closed in between,
   * the caller waits for ever.
   */
  private static boolean modalDialogsBlock() {
    long waiting =
        Thread.getAllStackTraces().values().stream()
            .flatMap(Stream::of)
            .filter(frame -> frame.getClassName().equals("java.awt.WaitDispatchSupport"))
            .filter(frame -> frame.getMethodName().equals("enter"))
            .count();
    return waiting >= modalDialogs().count();
  }

  static void awaitClosed(Window window) {
    expect("a window to close", () -> !window.isShowing());
  }

  /** Waits for a window that passes a test. */
  static Window window(String what, Predicate<Window> wanted) {
    return await(what, () -> showing(Window.class).filter(wanted).findFirst());
  }

  /** Whether a command from the menu is at work. ImageJ names its thread after it. */
  static boolean isBusy() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().contains("..."));
  }

  /** Runs a macro on a thread of its own, so that an error message cannot hold up the session. */
  static void runMacro(String macro) {
    Thread thread = new Thread(() -> IJ.runMacro(macro));
    thread.start();
    expect("the macro to end", () -> !thread.isAlive());
  }

  static void awaitIdle() {
    expect("the command to end", () -> !isBusy());
  }

  /**
   * Waits until an image whose title ends like this is the current one, and its command is done.
   */
  static ImagePlus image(String titleEnd) {
    return await(
        "the image " + titleEnd,
        () ->
            Optional.ofNullable(WindowManager.getCurrentImage())
                .filter(image -> image.getTitle().endsWith(titleEnd) && !isBusy()));
  }

  /** All that a dialog says in its labels. */
  static String text(Container dialog) {
    return components(dialog)
        .map(part -> part instanceof Label label ? label.getText() : "")
        .collect(Collectors.joining("\n"));
  }

  static BufferedImage screenshot(String name) {
    return screenshot(name, 700);
  }

  /** The pause lets the windows paint themselves. */
  static BufferedImage screenshot(String name, int pauseMs) {
    IJ.wait(pauseMs);
    try {
      BufferedImage screen =
          new Robot()
              .createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()));
      ImageIO.write(screen, "png", new File(System.getProperty("screenshots"), name + ".png"));
      return screen;
    } catch (AWTException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Waits until something has happened. */
  static void expect(String what, BooleanSupplier happened) {
    await(what, () -> Optional.of(what).filter(any -> happened.getAsBoolean()));
  }

  static <T> T await(String what, Supplier<Optional<T>> probe) {
    for (long waited = 0; waited < PATIENCE_MS; waited += 20) {
      Optional<T> found = probe.get();
      if (found.isPresent()) {
        return found.get();
      }
      IJ.wait(20);
    }
    throw new IllegalStateException("Waited in vain for " + what);
  }

  static Stream<Component> components(Container container) {
    return Stream.of(container.getComponents())
        .flatMap(part -> part instanceof Container inner ? components(inner) : Stream.of(part));
  }

  private static MenuItem item(Menu menu, String label) {
    return IntStream.range(0, menu.getItemCount())
        .mapToObj(menu::getItem)
        .filter(item -> item.getLabel().equals(label))
        .findFirst()
        .orElseThrow();
  }
}
