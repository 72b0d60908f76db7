package lidarj.scene;

import lidarj.core.Bins;

/**
 * A cloud or a fog in one profile.
 *
 * @param kind what it is
 * @param bins from its foot to where its signal ends, which is its top only if it is not opaque
 * @param peak the bin of its strongest signal
 * @param opaque whether nothing is seen beyond it
 */
public record Cloud(Kind kind, Bins bins, int peak, boolean opaque) {
  /** The lidar ratio of droplets in sr. */
  public static final double DROPLET_RATIO = 18.8;

  /** In 1/sr. Droplets that stop the beam return this much in all. */
  public static final double OPAQUE_RETURN = 1 / (2 * DROPLET_RATIO);

  /** A cloud's edge is at this share of its peak above the air. */
  static final double EDGE_SHARE = 0.03;

  /** What a cloud is. */
  public enum Kind {
    /** It touches the ground. */
    FOG,
    /** It is aloft, and low enough to be of droplets. */
    WATER,
    /** It is high enough to be of ice. */
    CIRRUS
  }
}
