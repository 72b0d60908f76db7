package lidarj.imagej.image;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.util.Numbers;

/**
 * LidarJ's share of an image's properties, which survive TIFF. Users store these, so a change in
 * their meaning needs a new {@link #FORMAT} and a migration.
 *
 * @param escapes whether letters beyond Latin-1, which ImageJ's own TIFF files lose, are stored as
 *     "&amp;#321;". Tomograms of format 1 store them as they are
 */
record StoredProperties(ImagePlus image, String prefix, boolean escapes) {
  private static final int FORMAT = 1;
  private static final Pattern UNSAFE = Pattern.compile("[^\\x00-\\xff]|&(?=#)");
  private static final Pattern ESCAPED = Pattern.compile("&#(38|[1-9]\\d{2,5});");

  static StoredProperties ofLidarImage(ImagePlus image) {
    return new StoredProperties(image, "lidarj.", true);
  }

  static StoredProperties ofTomogram(ImagePlus image) {
    return new StoredProperties(image, "lidarj-tomogram.", false);
  }

  /** Removes what an earlier description left, and states the format. */
  void start() {
    names("").forEach(name -> put(name, ""));
    put("format", FORMAT);
  }

  boolean arePresent() {
    if (has("format") && number("format") > FORMAT) {
      throw new LidarException(
          "'"
              + image.getTitle()
              + "' comes from a newer LidarJ, in format "
              + text("format")
              + ". Update LidarJ to use it.");
    }
    return has("format");
  }

  boolean has(String name) {
    return image.getProp(prefix + name) != null;
  }

  void put(String name, String value) {
    image.setProp(
        prefix + name,
        escapes
            ? UNSAFE.matcher(value).replaceAll(sign -> "&#" + sign.group().codePointAt(0) + ";")
            : value);
  }

  void put(String name, double... values) {
    image.setProp(
        prefix + name,
        Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(" ")));
  }

  String text(String name) {
    String stored = Objects.requireNonNullElse(image.getProp(prefix + name), "");
    return escapes && stored.contains("&#")
        ? ESCAPED
            .matcher(stored)
            .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))))
        : stored;
  }

  double number(String name) {
    return numbers(name)[0];
  }

  double[] numbers(String name) {
    try {
      return Arrays.stream(text(name).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw damaged(name);
    }
  }

  /** Exactly so many numbers. */
  double[] numbers(String name, int count) {
    double[] values = numbers(name);
    if (values.length != count) {
      throw damaged(name);
    }
    return values;
  }

  /** Of a number for each profile, those that a crop has left. */
  double[] kept(String name, Placement placement) {
    double[] values = numbers(name);
    int end = placement.firstProfile() + image.getWidth();
    if (values.length < end) {
      throw damaged(name);
    }
    return Arrays.copyOfRange(values, placement.firstProfile(), end);
  }

  /** What follows a group's name in the names of its properties. */
  List<String> names(String group) {
    return Stream.ofNullable(image.getImageProperties())
        .flatMap(properties -> properties.stringPropertyNames().stream())
        .filter(key -> key.startsWith(prefix + group))
        .map(key -> key.substring(prefix.length() + group.length()))
        .toList();
  }

  LidarException damaged(String name) {
    return new LidarException(
        "The property "
            + prefix
            + name
            + " of '"
            + image.getTitle()
            + "' is damaged. Open or make the image again.");
  }
}
