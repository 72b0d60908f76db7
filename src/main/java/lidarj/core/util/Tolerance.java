package lidarj.core.util;

/** How far a good optical depth may be from the truth. */
public final class Tolerance {
  /** An optical depth that does not matter. */
  public static final double FLOOR = 0.01;

  private static final double SHARE = 0.15;

  private Tolerance() {}

  /** The largest error of a good optical depth. */
  public static double of(double depth) {
    return SHARE * Math.abs(depth) + FLOOR;
  }

  /** Whether two standard deviations lie within that. */
  public static boolean allowsNoise(double depth, double deviation) {
    return 2 * deviation <= of(depth);
  }
}
