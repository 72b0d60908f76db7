package lidarj.gui;

import ij.IJ;
import ij.ImagePlus;
import java.awt.AWTException;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JTextField;

/** Finds and works the parts of the time-height view and of the profile viewer. */
final class ViewerParts {
  /** No tick or letter is this many pixels long. */
  private static final int LONG = 150;

  private ViewerParts() {}

  /** Waits for a part of any window. */
  static <T> T find(Class<T> type, Predicate<T> wanted) {
    return Desktop.await(
        "a " + type.getSimpleName(),
        () ->
            Desktop.showing(Window.class)
                .flatMap(window -> parts(window, type))
                .filter(wanted)
                .findFirst());
  }

  /** Waits for a part of one window. */
  static <T> T find(Window window, Class<T> type, Predicate<T> wanted) {
    return Desktop.await(
        "a " + type.getSimpleName() + " in " + window,
        () -> parts(window, type).filter(wanted).findFirst());
  }

  static void click(Window window, String label) {
    EventQueue.invokeLater(
        find(window, AbstractButton.class, button -> label.equals(button.getText()))::doClick);
  }

  /** Switches an entry of the view's menu on or off. */
  static void toggle(ImagePlus image, String label) {
    JComponent owner =
        find(image.getWindow(), JComponent.class, part -> part.getComponentPopupMenu() != null);
    EventQueue.invokeLater(
        parts(owner.getComponentPopupMenu(), AbstractButton.class)
                .filter(item -> item.getText().equals(label))
                .findFirst()
                .orElseThrow()
            ::doClick);
  }

  /** Presses a button that asks for a file, and waits for the file. */
  static void save(Window window, String button, String name) {
    File file = new File(name).getAbsoluteFile();
    click(window, button);
    JFileChooser chooser = find(JFileChooser.class, any -> true);
    EventQueue.invokeLater(
        () -> {
          chooser.setSelectedFile(file);
          chooser.approveSelection();
        });
    Desktop.await(name, () -> Optional.of(file).filter(File::exists));
  }

  /** Where the view has its picture on the screen, once it is drawn. */
  static Rectangle picture(ImagePlus image) {
    Window window = image.getWindow();
    window.toFront();
    find(window, JTextField.class, limit -> !limit.getText().isEmpty());
    Component pane =
        find(
            window,
            JComponent.class,
            part -> part.getKeyListeners().length > 0 && part.getHeight() > 200);
    Rectangle area = new Rectangle(pane.getLocationOnScreen(), pane.getSize());
    IJ.wait(300);
    Rectangle frame = Desktop.await("the picture of " + image, () -> frameIn(capture(area)));
    frame.translate(area.x, area.y);
    return frame;
  }

  /** The point at shares of a picture, from its bottom left. */
  static Point at(Rectangle picture, double across, double up) {
    return new Point(
        (int) (picture.x + across * picture.width),
        (int) (picture.getMaxY() - up * picture.height));
  }

  /** Waits until the view's line of text holds some words, and returns it. */
  static String line(ImagePlus image, String words) {
    return find(image.getWindow(), JLabel.class, label -> label.getText().contains(words))
        .getText();
  }

  /** The height in m that the view reads out at a point. */
  static double heightAt(ImagePlus image, Point place) {
    point(place);
    return Double.parseDouble(line(image, " m   |").split("\\|")[1].replace('m', ' '));
  }

  static void drag(Point from, Point to) {
    Robot mouse = robot();
    mouse.mouseMove(from.x, from.y);
    mouse.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    mouse.mouseMove((from.x + to.x) / 2, (from.y + to.y) / 2);
    mouse.mouseMove(to.x, to.y);
    mouse.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    mouse.waitForIdle();
  }

  static void point(Point place) {
    robot().mouseMove(place.x + 1, place.y);
    robot().mouseMove(place.x, place.y);
    robot().waitForIdle();
  }

  static BufferedImage capture(Rectangle area) {
    return robot().createScreenCapture(area);
  }

  static Robot robot() {
    try {
      Robot robot = new Robot();
      robot.setAutoDelay(60);
      return robot;
    } catch (AWTException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The first long upright line is the frame's left side, and its top leads to the right one. */
  private static Optional<Rectangle> frameIn(BufferedImage pane) {
    int middle = pane.getHeight() / 2;
    for (int x = 0; x < pane.getWidth() / 2; x++) {
      int top = middle - run(pane, x, middle, 0, -1) + 1;
      int foot = middle + run(pane, x, middle, 0, 1) - 1;
      if (foot - top > LONG) {
        // A tick may prolong the left side below the foot, so the right side gives the height.
        int width = run(pane, x, top, 1, 0) - 1;
        int height = Math.min(foot - top, run(pane, x + width - 2, top, 0, 1) - 1);
        return Optional.of(new Rectangle(x, top, width, height));
      }
    }
    return Optional.empty();
  }

  /** The number of pixels up to the first white one. */
  private static int run(BufferedImage pane, int x, int y, int dx, int dy) {
    Rectangle all = new Rectangle(pane.getWidth(), pane.getHeight());
    return (int)
        IntStream.iterate(0, i -> i + 1)
            .takeWhile(i -> all.contains(x + i * dx, y + i * dy))
            .takeWhile(i -> pane.getRGB(x + i * dx, y + i * dy) != Color.WHITE.getRGB())
            .count();
  }

  private static <T> Stream<T> parts(Component part, Class<T> type) {
    Stream<T> inner =
        part instanceof Container parent
            ? Stream.of(parent.getComponents()).flatMap(child -> parts(child, type))
            : Stream.empty();
    return Stream.concat(Stream.of(part).filter(type::isInstance).map(type::cast), inner);
  }
}
