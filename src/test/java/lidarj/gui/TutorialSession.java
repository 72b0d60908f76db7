package lidarj.gui;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.io.File;
import java.io.IOException;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Follows docs/tutorial.md and takes its screenshots. docs/make-screenshots.sh starts it. */
final class TutorialSession {
  private static final int SETTLE_MS = 1200;

  // In pixels.
  private static final int TOP = 130;
  private static final int PARKED = 1100;
  private static final int GAP = 8;

  private TutorialSession() {}

  public static void main(String[] arguments) {
    Desktop.main(TutorialSession::run);
  }

  private static void run() throws AWTException, IOException {
    Desktop.runMacro(
        "run('Simulate Lidar Data...', 'bins=600 noise=3'); makeRectangle(200, 160, 40, 80);");
    Window signal = IJ.getImage().getWindow();
    Desktop.choose("Lidar Profile Viewer");
    Window viewer =
        Desktop.window(
            "the viewer", window -> window == WindowManager.getWindow("Lidar Profile Viewer"));
    photograph("viewer", signal, viewer);
    viewer.setVisible(false);

    Desktop.runMacro("selectImage('aerosol'); run('Select None');");
    Desktop.choose("Fernald Inversion...");
    GenericDialog dialog = Desktop.dialogWith("Lidar ratio");
    Desktop.enter(dialog, "Reference from", "9000");
    Desktop.enter(dialog, "Reference to", "11000");
    Desktop.enter(dialog, "Uncertainty", "30");
    photograph("dialog", dialog);
    Desktop.press(dialog, "OK");
    Window extinction = Desktop.image("aerosol extinction").getWindow();
    Window results = WindowManager.getWindow("Results");
    results.setSize(760, extinction.getHeight());
    photograph("result", extinction, results);
  }

  /** Saves these windows side by side, with all others out of the way. */
  private static void photograph(String name, Window... windows) throws AWTException, IOException {
    Rectangle area = new Rectangle(0, TOP, 0, 0);
    Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .forEach(window -> window.setLocation(0, PARKED));
    for (Window window : windows) {
      window.setLocation(area.width == 0 ? 0 : area.width + GAP, TOP);
      window.toFront();
      IJ.wait(SETTLE_MS);
      area.add(window.getBounds());
    }
    ImageIO.write(
        new Robot().createScreenCapture(area),
        "png",
        new File(System.getProperty("screenshots"), "tutorial-" + name + ".png"));
  }
}
