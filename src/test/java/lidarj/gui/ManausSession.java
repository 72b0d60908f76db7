package lidarj.gui;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Opens the Manaus cirrus, preprocesses and inverts it from the menu, and prints what it sees. */
final class ManausSession {
  private ManausSession() {}

  public static void main(String[] arguments) {
    Desktop.main(() -> run(arguments[0], arguments[1]));
  }

  private static void run(String folder, String sounding) {
    Recorder recorder = new Recorder();
    Desktop.choose("Open Lidar Data...");
    fill("open-path", "File or folder", folder);
    fill("open-channel", "Channel", "BC0");
    report("signal", Desktop.image("BC0"));

    Desktop.choose("Preprocess Lidar Signal...");
    fill("preprocess", "Background from", "60000", "Background to", "120000");
    Desktop.image("preprocessed");

    Desktop.choose("Fernald Inversion...");
    fill(
        "fernald",
        "Lidar ratio",
        "abc",
        "Reference from",
        "15500",
        "Reference to",
        "17500",
        "From",
        "6000",
        "Sounding",
        sounding);
    fill("fernald-refused", "Lidar ratio", "20");
    ImagePlus extinction = Desktop.image("extinction");
    report("extinction", extinction);

    IJ.runMacro(recorder.getText());
    ImagePlus replayed = Desktop.image("extinction");
    boolean same =
        replayed != extinction
            && Objects.deepEquals(
                replayed.getProcessor().getPixels(), extinction.getProcessor().getPixels());
    System.out.println("replayed=" + same);
  }

  private static void fill(String screenshot, String... labelsAndValues) {
    GenericDialog dialog = Desktop.dialogWith(labelsAndValues[0]);
    for (int i = 0; i < labelsAndValues.length; i += 2) {
      Desktop.enter(dialog, labelsAndValues[i], labelsAndValues[i + 1]);
    }
    Desktop.screenshot(screenshot);
    Desktop.press(dialog, "OK");
  }

  /** Prints how much brighter the cloud is on the screen than the clear air just below it. */
  private static void report(String name, ImagePlus image) {
    Rectangle picture = ViewerParts.picture(image);
    double top = ViewerParts.heightAt(image, ViewerParts.at(picture, 0.5, 0.9));
    double low = ViewerParts.heightAt(image, ViewerParts.at(picture, 0.5, 0.1));
    BufferedImage screen = Desktop.screenshot(name);
    DoubleUnaryOperator brightness =
        height -> {
          int y = ViewerParts.at(picture, 0, 0.1 + 0.8 * (height - low) / (top - low)).y;
          return IntStream.range(picture.x + 2, picture.x + picture.width - 2)
              .map(x -> new Color(screen.getRGB(x, y)).getGreen())
              .average()
              .orElseThrow();
        };
    System.out.println(
        name + "=" + Math.round(brightness.applyAsDouble(13300) - brightness.applyAsDouble(11300)));
  }
}
