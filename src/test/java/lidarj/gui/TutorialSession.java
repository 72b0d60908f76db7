package lidarj.gui;

import static lidarj.gui.ViewerParts.at;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Window;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/**
 * Follows docs/tutorial.md with the mouse, takes its screenshots, and replays what the recorder
 * wrote. docs/make-screenshots.sh starts it too.
 */
final class TutorialSession {
  private static final int SETTLE_MS = 2000;

  private TutorialSession() {}

  public static void main(String[] arguments) {
    Desktop.main(TutorialSession::run);
  }

  private static void run() throws IOException {
    Recorder recorder = new Recorder();
    recorder.toBack();
    Desktop.choose("Simulate Lidar Data...");
    GenericDialog simulate = Desktop.dialogWith("Scene");
    Desktop.enter(simulate, "Bins", "600");
    Desktop.enter(simulate, "Noise", "3");
    Desktop.press(simulate, "OK");
    ImagePlus signal = Desktop.image("aerosol");

    Rectangle picture = ViewerParts.picture(signal);
    ViewerParts.drag(at(picture, 0.4, 9 / 15.0), at(picture, 0.6, 11 / 15.0));
    photograph("viewer", signal.getWindow());

    Desktop.choose("Fernald Inversion...");
    GenericDialog dialog = Desktop.dialogWith("Lidar ratio");
    Desktop.enter(dialog, "Use the rectangle for", "the reference range");
    Desktop.enter(dialog, "Uncertainty", "30");
    awaitPreview(dialog);
    photograph("dialog", dialog);
    Desktop.press(dialog, "OK");
    ImagePlus extinction = Desktop.image("aerosol extinction");
    ViewerParts.toggle(extinction, "Reference range");
    ViewerParts.point(at(ViewerParts.picture(extinction), 0.45, 0.35));
    photograph("result", extinction.getWindow());

    Desktop.choose("Plot Lidar Series...");
    Desktop.press(Desktop.dialogWith("Columns"), "OK");
    Desktop.image("series");

    List<Object> seen = numbers(extinction);
    describe();
    String macro = recorder.getText();
    recorder.close();
    System.out.println(macro);
    Desktop.runMacro("close('*'); run('Clear Results');" + macro);
    List<Object> again = numbers(WindowManager.getImage("aerosol extinction"));
    System.out.println("replayed=" + Objects.deepEquals(seen.toArray(), again.toArray()));
  }

  private static void awaitPreview(GenericDialog dialog) {
    Canvas pane = ViewerParts.find(dialog, Canvas.class, part -> part.getHeight() > 300);
    Desktop.await(
        "the preview",
        () ->
            Optional.of(
                    ViewerParts.capture(new Rectangle(pane.getLocationOnScreen(), pane.getSize())))
                .filter(
                    shot ->
                        IntStream.range(0, shot.getWidth())
                            .anyMatch(
                                x ->
                                    shot.getRGB(x, shot.getHeight() / 2) != Color.WHITE.getRGB())));
  }

  private static List<Object> numbers(ImagePlus extinction) {
    return List.of(
        extinction.getProcessor().duplicate().getPixels(),
        ResultsTable.getResultsTable().getColumn("optical_depth"));
  }

  /** Prints the mean optical depth beside the truth's, and the first profile's quality. */
  private static void describe() {
    ResultsTable results = ResultsTable.getResultsTable();
    ImagePlus truth = WindowManager.getImage("aerosol truth");
    double sum =
        IntStream.range(0, truth.getWidth() * truth.getHeight())
            .mapToDouble(truth.getProcessor()::getf)
            .sum();
    System.out.println("truth=" + sum * truth.getCalibration().pixelHeight / truth.getWidth());
    System.out.println(
        "depth=" + Arrays.stream(results.getColumn("optical_depth")).average().orElseThrow());
    System.out.println("quality=" + results.getStringValue("quality", 0));
  }

  private static void photograph(String name, Window window) throws IOException {
    window.toFront();
    IJ.wait(SETTLE_MS);
    ImageIO.write(
        ViewerParts.capture(window.getBounds()),
        "png",
        new File(System.getProperty("screenshots"), "tutorial-" + name + ".png"));
  }
}
