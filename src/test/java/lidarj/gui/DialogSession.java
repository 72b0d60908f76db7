package lidarj.gui;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Rectangle;
import java.awt.TextField;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Works in dialogs beside a signal, records it all, and replays the recording. */
final class DialogSession {
  private static final String USE = "Use the rectangle for";

  private DialogSession() {}

  /** The arguments are the lines that open the signal, and the name of the screenshots. */
  public static void main(String[] arguments) {
    Desktop.main(() -> run(arguments[0], arguments[1]));
  }

  private static void run(String opening, String name) {
    Desktop.runMacro(opening);
    ImagePlus signal = IJ.getImage();
    Recorder recorder = new Recorder();
    recorder.setLocation(0, 700);

    select(signal, 4000, 6000);
    GenericDialog dialog = open("Preprocess Lidar Signal...");
    require(!dialog.isModal(), "the dialog blocks the image");
    awaitText(dialog, "Background from", String::isEmpty);
    Desktop.enter(dialog, "Average profiles", "4");
    Desktop.screenshot(name + "-preprocess");
    Desktop.press(dialog, "OK");
    ImagePlus clean = Desktop.image("preprocessed");

    dialog = open("Fernald Inversion...");
    require(!Desktop.text(dialog).contains("Seed"), "the dialog is not folded");
    Desktop.enter(dialog, "Lidar ratio", "45");
    Desktop.enter(dialog, USE, "the reference range");
    select(clean, 7000, 9000);
    awaitText(dialog, "Reference from", near(7000));
    select(clean, 8000, 10000);
    awaitText(dialog, "Reference from", near(8000));
    Desktop.screenshot(name + "-rectangle", 2000);
    Desktop.press(dialog, "OK");
    Desktop.image("extinction");
    List<Double> first = opticalDepths();

    // ImageJ does not record the click that removes a rectangle.
    Recorder.record = false;
    clean.deleteRoi();
    Recorder.record = true;
    dialog = open("Fernald Inversion...");
    awaitText(dialog, "Lidar ratio", "45"::equals);
    Desktop.enter(dialog, "Signal", clean.getTitle());
    Desktop.click(dialog, "Defaults");
    awaitText(dialog, "Lidar ratio", "50"::equals);
    Desktop.field(dialog, "Seed");
    Desktop.screenshot(name + "-unfolded", 2000);
    Desktop.press(dialog, "OK");
    Desktop.image("extinction-2");
    List<Double> seen = opticalDepths();
    require(
        !seen.equals(first) && seen.stream().anyMatch(Double::isFinite), "no new result: " + seen);

    String recorded = recorder.getText();
    System.out.println(recorded);
    recorder.close();
    Desktop.runMacro("close('*'); run('Clear Results');" + opening + recorded);
    require(opticalDepths().equals(seen), "saw " + seen + " but replayed " + opticalDepths());
    System.out.println("The recording replays.");
  }

  private static GenericDialog open(String entry) {
    Desktop.choose(entry);
    return Desktop.dialogWith(USE);
  }

  /** Draws a rectangle between two ranges, and records it as ImageJ does for the mouse. */
  private static void select(ImagePlus image, double from, double to) {
    double bin = image.getCalibration().pixelHeight;
    Rectangle box =
        new Rectangle(0, image.getHeight() - (int) (to / bin), 2, (int) ((to - from) / bin));
    image.setRoi(box);
    Recorder.record("makeRectangle", box.x, box.y, box.width, box.height);
  }

  private static Predicate<String> near(double range) {
    return text -> !text.isEmpty() && Math.abs(Double.parseDouble(text) - range) < 50;
  }

  private static void awaitText(GenericDialog dialog, String label, Predicate<String> wanted) {
    Desktop.await(
        label,
        () ->
            Optional.of(Desktop.field(dialog, label))
                .map(TextField.class::cast)
                .map(TextField::getText)
                .filter(wanted));
  }

  private static List<Double> opticalDepths() {
    return DoubleStream.of(ResultsTable.getResultsTable().getColumn("optical_depth"))
        .boxed()
        .toList();
  }

  private static void require(boolean good, String fault) {
    if (!good) {
      throw new AssertionError(fault);
    }
  }
}
