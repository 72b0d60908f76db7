package lidarj.imagej.file;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import lidarj.core.LidarImage;
import lidarj.imagej.image.ImageConversion;

/** The keys of a station file that an image carries on to later commands. */
public final class CarriedKeys {
  private static final String ATTRIBUTE = "station_keys";

  private CarriedKeys() {}

  /** The keys with their values, as a macro would write them. */
  public static Map<String, String> of(LidarImage image) {
    return parse(image.attributes().getOrDefault(ATTRIBUTE, ""));
  }

  /** The same for any ImageJ image, without a look at its pixels. */
  public static Map<String, String> of(ImagePlus image) {
    return parse(ImageConversion.attribute(image, ATTRIBUTE));
  }

  private static Map<String, String> parse(String text) {
    Map<String, String> keys = new LinkedHashMap<>();
    text.lines()
        .map(line -> line.split("=", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> keys.put(parts[0], parts[1]));
    return keys;
  }

  /** The image with these keys in place of those that it carried. */
  public static LidarImage with(LidarImage image, Map<String, String> keys) {
    return keys.isEmpty() && !image.attributes().containsKey(ATTRIBUTE)
        ? image
        : image.withAttribute(
            ATTRIBUTE,
            keys.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining("\n")));
  }
}
