package lidarj.inversion.raman;

import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.util.Numbers;

/**
 * The windows that a sliding fit may use. Each is an odd number of bins, and is given by its half:
 * the number of bins on each side of the centre.
 *
 * @param least where the signal is strong, and everywhere if there is no target
 * @param usual the window, at least 300 m, over which the signal's strength is judged
 * @param most where the signal is weak
 * @param targetError of the extinction in 1/m, or NaN
 */
public record FitWindow(int least, int usual, int most, double targetError) {
  /** In m: fine enough for aerosol layers, and wide enough for a night's half-hour mean. */
  private static final double USUAL_LENGTH = 300;

  /** In m: a longer window would mix the boundary layer with the free troposphere. */
  private static final double LONGEST = 4000;

  /** A window that is not given covers at most this share of a short profile. */
  private static final double USUAL_SHARE = 0.25;

  private static final double LARGEST_SHARE = 0.5;

  /** In 1/m. A larger target was meant in another unit. */
  private static final double LARGEST_TARGET = 0.01;

  /** Refuses a target that is given and cannot be in 1/m. */
  public static void requireTarget(double targetError) {
    Require.that(
        Double.isNaN(targetError) || (targetError > 0 && targetError <= LARGEST_TARGET),
        "target_error",
        "an extinction in 1/m above 0 and up to 0.01, such as 1e-5",
        targetError);
  }

  /** From a length in m and a target in 1/m, each of which may be NaN. */
  public static FitWindow of(double length, double targetError, Geometry geometry) {
    int available = geometry.afterShot().count();
    double width = geometry.binWidth();
    if (available < 3) {
      throw new LidarException("A sliding fit needs at least 3 bins, but the image has fewer.");
    }
    Require.that(
        Double.isNaN(length) || (length / width >= 2 && length / width <= available),
        "window",
        "a length from two bins to the whole profile, "
            + Numbers.brief(2 * width)
            + " to "
            + Numbers.brief(available * width)
            + " m",
        length);
    int usual = half(Math.min(USUAL_LENGTH / width, USUAL_SHARE * available));
    boolean grows = !Double.isNaN(targetError);
    int least = Double.isNaN(length) ? (grows ? 1 : usual) : half(length / width);
    int most = grows ? half(Math.min(LONGEST / width, LARGEST_SHARE * available)) : least;
    return new FitWindow(least, Math.max(least, usual), Math.max(least, most), targetError);
  }

  /** Whether the window grows with range. */
  public boolean grows() {
    return !Double.isNaN(targetError);
  }

  private static int half(double bins) {
    return Math.max(1, (int) (bins / 2));
  }

  /** The effective resolution in bins of a straight-line fit, as EARLINET defines it. */
  static double resolution(int half) {
    return 0.85934 * (2 * half + 1) - 0.17802;
  }

  /** One over the sum of the parabola's weights. */
  static double perWeight(int half) {
    return 1.5 / (half * (half + 1.0) * (2 * half + 1));
  }

  /** The variance of the smoothed signal at an edge, over that of independent samples. */
  static double edgeVariance(int half) {
    double bins = 2 * half + 1;
    return 1.2 * (bins * bins + 1) / (bins * (bins * bins - 1));
  }

  /** The variance of the slope for each bin, over that of independent samples. */
  static double slopeVariance(int half) {
    return 2 * perWeight(half);
  }
}
