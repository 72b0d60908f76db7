package lidarj.io.format.cf;

import lidarj.core.LidarImage;
import lidarj.core.Matter;

/** Gives what an earlier release stored the facts that it did not state yet. */
public final class Migration {
  private Migration() {}

  /** Before images stated their {@link Matter}, only the command that made them told it. */
  public static LidarImage addMatter(LidarImage stored) {
    if (stored.attributes().containsKey(Matter.ATTRIBUTE)) {
      return stored;
    }
    if (ran(stored, "Ocean Inversion")) {
      return Matter.WATER.mark(stored);
    }
    return ran(stored, "Cirrus Inversion") ? Matter.CLOUD.mark(stored) : stored;
  }

  private static boolean ran(LidarImage image, String command) {
    return image.history().stream().anyMatch(step -> step.startsWith("run(\"" + command));
  }
}
