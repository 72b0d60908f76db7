package lidarj.imagej.image;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.util.Keywords;
import lidarj.core.util.Numbers;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/**
 * Keeps a lidar image's description in ImageJ's image properties, which survive TIFF. Users store
 * these, so a change in their meaning needs a new {@link #FORMAT} and a migration.
 */
final class ImageProperties {
  private static final int FORMAT = 1;
  private static final String PREFIX = "lidarj.";
  private static final String SERIES = "series.";
  private static final String ATTRIBUTE = "attribute.";

  /** ImageJ's own TIFF files lose letters beyond Latin-1, so these are stored as "&amp;#321;". */
  private static final Pattern UNSAFE = Pattern.compile("[^\\x00-\\xff]|&(?=#)");

  private static final Pattern ESCAPED = Pattern.compile("&#(38|[1-9]\\d{2,5});");

  private ImageProperties() {}

  static boolean arePresent(ImagePlus image) {
    if (text(image, "format").isEmpty()) {
      return false;
    }
    if (number(image, "format") > FORMAT) {
      throw new LidarException(
          "'"
              + image.getTitle()
              + "' comes from a newer LidarJ, in format "
              + text(image, "format")
              + ". Update LidarJ to use it.");
    }
    return true;
  }

  static void store(LidarImage lidar, ImagePlus image) {
    names(image, "").forEach(name -> put(image, name, ""));
    Geometry geometry = lidar.geometry();
    put(image, "format", FORMAT);
    put(image, "first_range", geometry.firstRange());
    put(image, "bin_width", geometry.binWidth());
    put(image, "zenith", geometry.zenith());
    put(image, "altitude", geometry.altitude());
    put(image, "wavelength", lidar.wavelength());
    put(image, "quantity", Keywords.of(lidar.quantity()));
    put(image, "unit", lidar.unit());
    put(image, "time_origin", lidar.times().isClock() ? "1970" : "start");
    put(image, "times", lidar.times().toArray());
    put(image, "history", String.join("\n", lidar.history()));
    lidar
        .seriesNames()
        .forEach(name -> put(image, SERIES + name, lidar.series(name).orElseThrow()));
    lidar.attributes().forEach((name, value) -> put(image, ATTRIBUTE + name, value));
  }

  static LidarImage load(ImagePlus image, Placement placement) {
    double binWidth = number(image, "bin_width");
    Geometry geometry =
        new Geometry(
            number(image, "first_range") + placement.firstBin() * binWidth,
            binWidth,
            image.getHeight(),
            number(image, "zenith"),
            number(image, "altitude"));
    Function<String, double[]> kept =
        name -> {
          double[] values = numbers(image, name);
          if (values.length < placement.firstProfile() + image.getWidth()) {
            throw damaged(image, name);
          }
          return Arrays.copyOfRange(
              values, placement.firstProfile(), placement.firstProfile() + image.getWidth());
        };
    double[] seconds = kept.apply("times");
    LidarImage lidar =
        loadMeaning(image, LidarImage.of(pixels(image), geometry))
            .withTimes(
                text(image, "time_origin").equals("1970")
                    ? TimeAxis.clock(seconds)
                    : TimeAxis.elapsed(seconds));
    for (String name : names(image, SERIES)) {
      lidar = lidar.withSeries(name, kept.apply(SERIES + name));
    }
    return lidar;
  }

  /** Adds what holds wherever the pixels lie. */
  static LidarImage loadMeaning(ImagePlus image, LidarImage bare) {
    Quantity quantity =
        Keywords.parse(Quantity.class, text(image, "quantity"))
            .orElseThrow(() -> damaged(image, "quantity"));
    LidarImage lidar =
        bare.withWavelength(number(image, "wavelength"))
            .withQuantity(quantity, text(image, "unit"))
            .withStep(text(image, "history"));
    for (String name : names(image, ATTRIBUTE)) {
      lidar = lidar.withAttribute(name, text(image, ATTRIBUTE + name));
    }
    return lidar;
  }

  /** A 32-bit image's own array, or the calibrated values of any other. */
  static RandomAccessibleInterval<FloatType> pixels(ImagePlus image) {
    ImageProcessor processor = image.getProcessor();
    if (image.getBitDepth() != 32) {
      processor.setCalibrationTable(image.getCalibration().getCTable());
    }
    // ImageJ declares pixels as Object; those of a float processor are a float array.
    return ArrayImgs.floats(
        (float[]) processor.convertToFloat().getPixels(), image.getWidth(), image.getHeight());
  }

  static void put(ImagePlus image, String name, double... values) {
    put(
        image,
        name,
        Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(" ")));
  }

  static double number(ImagePlus image, String name) {
    return numbers(image, name)[0];
  }

  static double[] numbers(ImagePlus image, String name) {
    try {
      return Arrays.stream(text(image, name).split(" ", -1))
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (NumberFormatException e) {
      throw damaged(image, name);
    }
  }

  private static void put(ImagePlus image, String name, String value) {
    image.setProp(
        PREFIX + name,
        UNSAFE.matcher(value).replaceAll(letter -> "&#" + letter.group().codePointAt(0) + ";"));
  }

  private static String text(ImagePlus image, String name) {
    String stored = Objects.requireNonNullElse(image.getProp(PREFIX + name), "");
    return ESCAPED
        .matcher(stored)
        .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))));
  }

  private static List<String> names(ImagePlus image, String group) {
    return Stream.ofNullable(image.getImageProperties())
        .flatMap(properties -> properties.stringPropertyNames().stream())
        .filter(key -> key.startsWith(PREFIX + group))
        .map(key -> key.substring(PREFIX.length() + group.length()))
        .toList();
  }

  static LidarException damaged(ImagePlus image, String name) {
    return new LidarException(
        "The property "
            + PREFIX
            + name
            + " of '"
            + image.getTitle()
            + "' is damaged. Open the data again.");
  }
}
