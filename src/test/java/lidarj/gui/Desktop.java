package lidarj.gui;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Button;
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
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Works ImageJ's menus and dialogs as a user does. It runs in an {@link Installation}. */
final class Desktop {
  private static final long PATIENCE_MS = 120_000;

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
      screenshot("failure");
      System.exit(1);
    }
  }

  /** Picks an entry of Plugins > LidarJ. */
  static void choose(String label) {
    Menu plugins =
        IntStream.range(0, Menus.getMenuBar().getMenuCount())
            .mapToObj(Menus.getMenuBar()::getMenu)
            .filter(menu -> menu.getLabel().equals("Plugins"))
            .findFirst()
            .orElseThrow();
    // The only item with this label is the submenu.
    MenuItem item = item((Menu) item(plugins, "LidarJ"), label);
    EventQueue.invokeLater(
        () -> item.dispatchEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, label)));
  }

  /** Waits for a dialog that has a field with this label. */
  static GenericDialog dialogWith(String label) {
    return await(
        "a dialog with " + label,
        () ->
            Stream.of(Window.getWindows())
                .filter(Window::isShowing)
                .filter(GenericDialog.class::isInstance)
                .map(GenericDialog.class::cast)
                .filter(dialog -> text(dialog).contains(label))
                .findFirst());
  }

  /** Types into the field after a label, or picks the choice that starts with the value. */
  static void enter(Container dialog, String label, String value) {
    Component field =
        components(dialog)
            .dropWhile(
                part -> !(part instanceof Label name && name.getText().strip().equals(label)))
            .filter(part -> part instanceof TextField || part instanceof Choice)
            .findFirst()
            .orElseThrow();
    if (field instanceof Choice choice) {
      choice.select(
          IntStream.range(0, choice.getItemCount())
              .filter(i -> choice.getItem(i).startsWith(value))
              .findFirst()
              .orElseThrow());
    } else if (field instanceof TextField text) {
      text.setText(value);
    }
  }

  /** Presses a button that closes the dialog. */
  static void press(Dialog dialog, String label) {
    Component button =
        components(dialog)
            .filter(part -> part instanceof Button named && named.getLabel().strip().equals(label))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    await("the dialog to close", () -> Optional.of(dialog).filter(shown -> !shown.isShowing()));
  }

  /**
   * Waits until an image whose title ends like this is the current one, and its command is done.
   */
  static ImagePlus image(String titleEnd) {
    return await(
        "the image " + titleEnd,
        () ->
            Optional.ofNullable(WindowManager.getCurrentImage())
                .filter(
                    image ->
                        image.getTitle().endsWith(titleEnd)
                            && Thread.getAllStackTraces().keySet().stream()
                                .noneMatch(thread -> thread.getName().endsWith("..."))));
  }

  /** All that a dialog says in its labels. */
  static String text(Container dialog) {
    return components(dialog)
        .map(part -> part instanceof Label label ? label.getText() : "")
        .collect(Collectors.joining("\n"));
  }

  static BufferedImage screenshot(String name) {
    try {
      IJ.wait(700);
      BufferedImage screen =
          new Robot()
              .createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()));
      ImageIO.write(screen, "png", new File(System.getProperty("screenshots"), name + ".png"));
      return screen;
    } catch (AWTException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  static <T> T await(String what, Supplier<Optional<T>> probe) {
    for (long waited = 0; waited < PATIENCE_MS; waited += 50) {
      Optional<T> found = probe.get();
      if (found.isPresent()) {
        return found.get();
      }
      IJ.wait(50);
    }
    throw new IllegalStateException("Waited in vain for " + what);
  }

  private static Stream<Component> components(Container container) {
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
