package lidarj.core.instrument;

import java.util.Locale;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.util.Numbers;

/** A constant of a polarisation channel, kept as an attribute. Stored images hold these names. */
public enum Polarisation {
  /** The gain of the reflected over the transmitted channel, η*. */
  GAIN,
  /** The standard deviation of the gain. */
  GAIN_UNCERTAINTY,
  /** The correction of the gain, K. */
  K,
  /** The channel's response to unpolarised light, G. */
  G,
  /** The channel's response to the degree of polarisation, H. */
  H,
  /** The depolarisation ratio of clean air behind the channel's filter. */
  MOLECULAR,
  /** 1 for the channel that the splitter reflects, and 0 for the one that it transmits. */
  REFLECTED;

  /** The constant that an image states. */
  public Optional<Double> of(LidarImage image) {
    try {
      return Optional.ofNullable(image.attributes().get(attribute()))
          .map(Double::valueOf)
          .filter(Double::isFinite);
    } catch (NumberFormatException e) {
      throw new LidarException(
          "The image's attribute " + attribute() + " is damaged. Open the data again.", e);
    }
  }

  /** The same image with this constant. NaN states none. */
  public LidarImage mark(LidarImage image, double value) {
    return Double.isNaN(value) && !image.attributes().containsKey(attribute())
        ? image
        : image.withAttribute(attribute(), Numbers.exact(value));
  }

  private String attribute() {
    return "polarisation_" + name().toLowerCase(Locale.ROOT);
  }
}
