package lidarj.core;

import lidarj.core.util.Keywords;

/** What an image's values belong to. Stored images hold these names, so none may change. */
@Internal
public enum Matter {
  /** Air with whatever it holds: aerosol, fog or cloud. */
  AIR,
  /** Aerosol alone. */
  AEROSOL,
  /** Cloud alone. */
  CLOUD,
  /** Water, where range is depth. */
  WATER;

  /** The image's attribute that holds this. */
  public static final String ATTRIBUTE = "matter";

  /** What an image says it is. One that knows its height above the water is under water. */
  public static Matter of(LidarImage image) {
    return Keywords.parse(Matter.class, image.attributes().getOrDefault(ATTRIBUTE, ""))
        .orElse(image.seriesNames().contains(LidarImage.HEIGHT) ? WATER : AIR);
  }

  /** The same image, declared to be of this. */
  public LidarImage mark(LidarImage image) {
    return image.withAttribute(ATTRIBUTE, Keywords.of(this));
  }
}
