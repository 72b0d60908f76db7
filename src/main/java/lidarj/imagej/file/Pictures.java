package lidarj.imagej.file;

import ij.ImagePlus;
import ij.io.SaveDialog;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.io.output.Destination;
import lidarj.plot.Picture;
import lidarj.plot.profile.ProfileChart;

/** Writes pictures to the files that users name. */
public final class Pictures {
  /** The description of the key {@code path}. */
  public static final String PATH = "The picture to write, ending in .png or .svg.";

  private Pictures() {}

  /** Opens a picture in a window, if there is a display for one. */
  public static void show(ImagePlus picture) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new LidarException(
          "There is no display for a window. Give 'path', a file that ends in .png or .svg.");
    }
    picture.show();
  }

  /** Refuses a picture's file that has another ending, or that must not be replaced. */
  public static void check(File path, boolean overwrite) {
    check("path", path, overwrite, ".png", ".svg");
  }

  /** The same for a key with other endings. A key that was omitted passes. */
  public static void check(String key, File file, boolean overwrite, String... endings) {
    if (file == null) {
      return;
    }
    if (!endsIn(file, endings)) {
      throw new LidarException(
          "'"
              + key
              + "' takes a file name that ends in "
              + String.join(" or ", endings)
              + ", not "
              + file
              + ".");
    }
    Destination.of(file, overwrite).check();
  }

  /** Asks where to save. A name that has none of the endings gets the first. */
  public static Optional<File> askForFile(String name, String... endings) {
    SaveDialog dialog = new SaveDialog("Save as " + String.join(" or ", endings), name, endings[0]);
    return Optional.ofNullable(dialog.getFileName())
        .map(chosen -> new File(dialog.getDirectory(), chosen))
        .map(file -> endsIn(file, endings) ? file : new File(file + endings[0]));
  }

  /** Saves a chart's numbers if the name ends in .csv, and else its picture. */
  public static void save(ProfileChart chart, File file, boolean overwrite) {
    if (endsIn(file, ".csv")) {
      Destination.of(file, overwrite).write(chart::writeCsv);
    } else {
      pictureOf(chart).save(Destination.of(file, overwrite));
    }
  }

  /** A chart in its usual size. */
  public static Picture pictureOf(ProfileChart chart) {
    return new Picture(chart.chart(), ProfileChart.WIDTH, ProfileChart.HEIGHT);
  }

  private static boolean endsIn(File file, String... endings) {
    return Stream.of(endings).anyMatch(file.getName().toLowerCase(Locale.ROOT)::endsWith);
  }
}
