package lidarj.imagej.image;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.Span;

/** The images that ImageJ has open, in windows or in batch mode. */
public final class OpenImages {
  private OpenImages() {}

  /** Every open image, lidar image or not. */
  public static List<ImagePlus> all() {
    return Stream.ofNullable(WindowManager.getIDList())
        .flatMapToInt(Arrays::stream)
        .mapToObj(WindowManager::getImage)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The titles of the open images. */
  public static List<String> titles() {
    return List.of(WindowManager.getImageTitles());
  }

  /** The current image, or the one that it is a picture of, or an error that says to open one. */
  public static ImagePlus current() {
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      throw new LidarException(
          "There is no open image. Use Open Lidar Data... or Simulate Lidar Data... first.");
    }
    return Display.subjectOf(image);
  }

  /** The open image that a key names. */
  public static ImagePlus titled(String key, String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      throw new LidarException(
          "'"
              + key
              + "' takes the title of an open image, not '"
              + title
              + "'. "
              + (titles().isEmpty()
                  ? "No image is open."
                  : "Open are: " + String.join(", ", titles()) + "."));
    }
    return image;
  }

  /** The open images whose titles a key lists, with commas between. */
  public static List<ImagePlus> allTitled(String key, String list) {
    List<ImagePlus> images = new ArrayList<>();
    String pending = "";
    for (String part : list.split(",", -1)) {
      pending += part;
      ImagePlus image = WindowManager.getImage(pending.strip());
      if (image == null) {
        // A title may itself hold a comma.
        pending += ",";
      } else {
        images.add(image);
        pending = "";
      }
    }
    if (titles().contains(list)) {
      return List.of(titled(key, list));
    }
    if (!pending.isEmpty()) {
      throw new LidarException(
          "'"
              + key
              + "' takes titles of open images with commas between, not '"
              + pending.substring(0, pending.length() - 1).strip()
              + "'. Open are: "
              + String.join(", ", titles())
              + ".");
    }
    return images;
  }

  /** The title, with a number after it if it is taken, since commands find images by title. */
  public static String freeTitle(String title) {
    List<String> taken = titles();
    String free = title;
    for (int copy = 2; taken.contains(free); copy++) {
      free = title + "-" + copy;
    }
    return free;
  }

  /** The ranges that a rectangle on a lidar image covers, from edge to edge. */
  public static Span selection(ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null || roi.getType() != Roi.RECTANGLE) {
      return Span.AUTOMATIC;
    }
    Rectangle box =
        roi.getBounds().intersection(new Rectangle(image.getWidth(), image.getHeight()));
    Bins bins = new Bins(image.getHeight() - box.y - box.height, image.getHeight() - 1 - box.y);
    return ImageConversion.find(image)
        .filter(lidar -> !box.isEmpty())
        .map(lidar -> lidar.geometry().edges(bins))
        .orElse(Span.AUTOMATIC);
  }
}
