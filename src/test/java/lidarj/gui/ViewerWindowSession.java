package lidarj.gui;

import static lidarj.gui.ViewerParts.at;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.concurrent.FutureTask;
import javax.swing.JTextField;
import org.scijava.Context;
import org.scijava.io.IOPlugin;
import org.scijava.io.IOService;
import org.scijava.plugin.PluginService;

/**
 * Works the time-height view with the mouse, on 480 profiles of 600 bins of 25 m. It ends with an
 * error at the first thing that does not happen.
 */
final class ViewerWindowSession {
  private static final String SIMULATE = "run('Simulate Lidar Data...', 'profiles=480 bins=600');";

  /** What the mouse can miss a place by, in the image's pixels. */
  private static final int AIM = 4;

  private ViewerWindowSession() {}

  public static void main(String[] arguments) {
    Desktop.main(
        () -> {
          Desktop.runMacro(SIMULATE);
          ImagePlus signal = Desktop.image("aerosol");
          select(signal);
          zoom(signal);
          showAResult(signal);
          survivesImageJ();
          showATomogram();
          openAsFijiDoes();
        });
  }

  private static void select(ImagePlus signal) {
    Recorder recorder = new Recorder();
    recorder.toBack();
    Rectangle picture = ViewerParts.picture(signal);
    ViewerParts.drag(at(picture, 0.25, 0.6), at(picture, 0.5, 0.8));
    expectSelection(signal, new Rectangle(120, 120, 120, 120));
    ViewerParts.drag(at(picture, 0.4, 0.7), at(picture, 0.65, 0.6));
    expectSelection(signal, new Rectangle(240, 180, 120, 120));
    ViewerParts.drag(at(picture, 0.6, 0.7), at(picture, 0.6, 0.9));
    expectSelection(signal, new Rectangle(240, 60, 120, 240));
    Desktop.screenshot("view-selection");
    ViewerParts.drag(at(picture, 0.1, 0.1), at(picture, 0.1, 0.1));
    Desktop.expect(
        "the click to be recorded",
        () -> recorder.getText().matches("(?s).*makeRectangle.*Select None.*"));
    Desktop.expect("no selection", () -> signal.getRoi() == null);
    recorder.close();
  }

  private static void zoom(ImagePlus signal) {
    Rectangle picture = ViewerParts.picture(signal);
    Point probe = at(picture, 0.5, 0.5);
    expectUnder(signal, probe, 240, 7500);
    // Three notches zoom by 1.25³ = 1.95, here about the ground and then about the start.
    Point heightAxis = new Point(picture.x - 20, (int) picture.getMaxY() - 1);
    ViewerParts.point(heightAxis);
    ViewerParts.robot().mouseWheel(-3);
    expectUnder(signal, probe, 240, 3840);
    ViewerParts.point(new Point(picture.x + 1, (int) picture.getMaxY() + 15));
    ViewerParts.robot().mouseWheel(-3);
    expectUnder(signal, probe, 123, 3840);
    ViewerParts.drag(new Point(heightAxis.x, probe.y), heightAxis);
    expectUnder(signal, probe, 123, 7680);
    Desktop.screenshot("view-zoomed");
    ViewerParts.click(signal.getWindow(), "Reset zoom");
    expectUnder(signal, probe, 240, 7500);
  }

  private static void showAResult(ImagePlus signal) {
    Desktop.runMacro("run('Fernald Inversion...', 'reference_from=9000 reference_to=11000');");
    ImagePlus result = Desktop.image("extinction");
    ViewerParts.toggle(result, "Reference range");
    Rectangle picture = ViewerParts.picture(result);
    ViewerParts.point(at(picture, 0.5, 0.1));
    System.out.println("readout=" + ViewerParts.line(result, ", profile "));
    JTextField min = ViewerParts.find(result.getWindow(), JTextField.class, any -> true);
    type(min, "abc");
    ViewerParts.line(result, "not 'abc'");
    type(min, "1e-5");
    Desktop.screenshot("view-result");
    Prefs.useJFileChooser = true;
    ViewerParts.save(result.getWindow(), "Save...", "view.svg");

    ViewerParts.drag(
        at(ViewerParts.picture(signal), 0.1, 0.1), at(ViewerParts.picture(signal), 0.1, 0.1));
    Desktop.expect(
        "a click to choose the image", () -> signal.equals(WindowManager.getCurrentImage()));
    ImageWindow window = signal.getWindow();
    ViewerParts.click(window, "Plain window");
    Desktop.expect("ImageJ's canvas", () -> signal.getCanvas().isShowing());
    Desktop.screenshot("view-plain");
    Desktop.click(window, "Time-height view");
    Desktop.expect(
        "the view again", () -> !signal.getCanvas().isShowing() && window.getWidth() > 1000);
    Desktop.expect("the image's title", () -> window.getTitle().equals("aerosol"));
  }

  private static void survivesImageJ() {
    Desktop.runMacro(
        "selectImage('aerosol'); makeRectangle(100, 300, 50, 300); run('Duplicate...', 'title=part');");
    ImagePlus part = Desktop.image("part");
    expectUnder(part, at(ViewerParts.picture(part), 0.5, 0.5), 25, 3750);
    Desktop.runMacro("makeRectangle(0, 200, 10, 100); run('Crop');");
    expectUnder(part, at(ViewerParts.picture(part), 0.5, 0.5), 5, 1250);
    Desktop.runMacro("saveAs('Tiff', 'part.tif'); run('8-bit');");
    ViewerParts.line(part, "is lost");
    Desktop.runMacro("close('*'); open('part.tif'); run('Lidar Time-Height View');");
    ImagePlus reopened = Desktop.image("part.tif");
    expectUnder(reopened, at(ViewerParts.picture(reopened), 0.5, 0.5), 5, 1250);
    Desktop.runMacro("close('*'); setBatchMode(true);" + SIMULATE + "setBatchMode(false);");
    Desktop.expect("one window after batch mode", () -> WindowManager.getWindowCount() == 1);
    ViewerParts.picture(IJ.getImage());
  }

  private static void showATomogram() {
    Desktop.runMacro(
        "close('*'); run('Simulate DIAL Flight...', 'rays=rays.csv prior=prior.csv');"
            + "run('DIAL Tomography...', 'rays=rays.csv prior=prior.csv');");
    ImagePlus tomogram = IJ.getImage();
    ViewerParts.point(at(ViewerParts.picture(tomogram), 0.5, 0.5));
    ViewerParts.line(tomogram, "along the track");
    Desktop.screenshot("view-tomogram");
  }

  /** Fiji hands a dropped path to the first eager plugin of its context that claims it. */
  private static void openAsFijiDoes() throws Exception {
    Desktop.runMacro(
        "close('*');" + SIMULATE + "run('Export Lidar Data...', 'path=drop.nc'); close('*');");
    Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
    try (Context context = new Context(IOService.class)) {
      PluginService plugins = context.service(PluginService.class);
      IOPlugin<?> opener =
          plugins.getPluginsOfType(IOPlugin.class).stream()
              .filter(info -> info.is("eager"))
              .<IOPlugin<?>>map(plugins::createInstance)
              .filter(plugin -> plugin.supportsOpen("drop.nc"))
              .findFirst()
              .orElseThrow();
      FutureTask<Object> drop = new FutureTask<>(() -> opener.open("drop.nc"));
      new Thread(drop).start();
      Desktop.press(Desktop.dialogWith("Start"), "OK");
      Object opened = drop.get();
      Desktop.expect("the dropped file", () -> Desktop.image("drop.nc").equals(opened));
    }
  }

  private static void type(JTextField field, String text) {
    EventQueue.invokeLater(
        () -> {
          field.setText(text);
          field.postActionEvent();
        });
  }

  /** Waits until the cursor reads about this profile and height. */
  private static void expectUnder(ImagePlus image, Point point, int profile, double height) {
    Desktop.expect(
        "profile " + profile + " at " + height + " m",
        () -> {
          double found = ViewerParts.heightAt(image, point);
          String number = ViewerParts.line(image, ", profile ").split(", profile | +\\|")[1];
          return Math.abs(Integer.parseInt(number) - profile) <= AIM
              && Math.abs(found - height) <= 25 * AIM;
        });
  }

  private static void expectSelection(ImagePlus image, Rectangle wanted) {
    Rectangle outer = new Rectangle(wanted);
    Rectangle inner = new Rectangle(wanted);
    outer.grow(AIM, AIM);
    inner.grow(-AIM, -AIM);
    Desktop.expect(
        "the selection " + wanted,
        () ->
            image.getRoi() != null
                && outer.contains(image.getRoi().getBounds())
                && image.getRoi().getBounds().contains(inner));
  }
}
