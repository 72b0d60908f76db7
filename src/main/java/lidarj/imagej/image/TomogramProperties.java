package lidarj.imagej.image;

import ij.ImagePlus;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.util.Numbers;

/**
 * The image properties that describe a tomogram, which survive TIFF. Users store these, so a change
 * in their meaning needs a new {@link #FORMAT} and a migration.
 */
record TomogramProperties(ImagePlus image) {
  private static final int FORMAT = 1;
  private static final String PREFIX = "lidarj-tomogram.";

  void putFormat() {
    put("format", FORMAT);
  }

  boolean arePresent() {
    boolean present = !text("format").isEmpty();
    if (present && numbers("format", 1)[0] > FORMAT) {
      throw new LidarException(
          "The tomogram '"
              + image.getTitle()
              + "' comes from a newer LidarJ. Update LidarJ to use it.");
    }
    return present;
  }

  void put(String name, String value) {
    image.setProp(PREFIX + name, value);
  }

  void put(String name, double... values) {
    put(name, String.join(" ", DoubleStream.of(values).mapToObj(Numbers::exact).toList()));
  }

  String text(String name) {
    return Objects.requireNonNullElse(image.getProp(PREFIX + name), "");
  }

  double[] numbers(String name, int count) {
    try {
      double[] values =
          Stream.of(text(name).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      if (values.length != count) {
        throw damaged(name);
      }
      return values;
    } catch (NumberFormatException e) {
      throw damaged(name);
    }
  }

  private LidarException damaged(String name) {
    return new LidarException(
        "The tomogram '"
            + image.getTitle()
            + "' has a damaged property "
            + PREFIX
            + name
            + ". Make it again.");
  }
}
