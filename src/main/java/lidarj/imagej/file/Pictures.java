package lidarj.imagej.file;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.Locale;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.imagej.bridge.Outputs;
import lidarj.io.file.AtomicFile;
import lidarj.plot.Picture;
import lidarj.plot.ProfileChart;

/** What the commands that draw pictures share: files and windows. */
public final class Pictures {

  private Pictures() {}

  /** Refuses to go on if the picture would have nowhere to appear. */
  public static void requireDestination(File path, String endings) {
    if (path == null && GraphicsEnvironment.isHeadless()) {
      throw new LidarException(
          "There is no display for a window. Give 'path', a file that ends in " + endings + ".");
    }
  }

  /** Refuses a file whose name has none of the endings. */
  public static void requireEnding(String key, File file, String... endings) {
    if (file != null && Stream.of(endings).noneMatch(ending -> endsIn(file, ending))) {
      throw new LidarException(
          "'"
              + key
              + "' takes a file name that ends in "
              + String.join(" or ", endings)
              + ", not "
              + file
              + ".");
    }
  }

  /** Saves a chart as SVG, or its numbers as CSV, if the name ends so, and else as PNG. */
  public static void save(ProfileChart chart, File file) {
    AtomicFile.Content picture = endsIn(file, ".svg") ? chart::writeSvg : chart.picture()::writePng;
    AtomicFile.write(file.toPath(), endsIn(file, ".csv") ? chart::writeCsv : picture);
  }

  /** Opens a picture as an ordinary colour image once the command has succeeded. */
  public static void show(Outputs outputs, String title, Picture picture) {
    BufferedImage pixels = picture.forScreen();
    outputs.afterward(() -> new ImagePlus(WindowManager.makeUniqueName(title), pixels).show());
  }

  /** Whether a file's name ends so, in any letter case. */
  public static boolean endsIn(File file, String ending) {
    return file.getName().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
