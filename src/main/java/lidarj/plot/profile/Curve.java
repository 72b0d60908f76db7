package lidarj.plot.profile;

import java.util.Optional;
import lidarj.core.LidarImage;

/**
 * One line of a profile chart.
 *
 * @param name for the legend
 * @param profile an image of a single profile
 * @param deviation its standard deviation on the same bins, if that is known
 */
public record Curve(String name, LidarImage profile, Optional<LidarImage> deviation) {}
