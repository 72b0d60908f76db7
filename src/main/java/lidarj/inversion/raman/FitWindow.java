package lidarj.inversion.raman;

import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.util.Numbers;

/**
 * The window of a sliding fit: an odd number of bins.
 *
 * @param half the number of bins on each side of the centre
 */
public record FitWindow(int half) {
  /** In m: fine enough for aerosol layers, and wide enough for a night's half-hour mean. */
  private static final double USUAL_LENGTH = 300;

  /** The usual window covers at most this share of a short profile. */
  private static final double USUAL_SHARE = 0.25;

  /** The window nearest to a length in m, or the usual one for NaN. */
  public static FitWindow of(double length, Geometry geometry) {
    int available = geometry.afterShot().count();
    double width = geometry.binWidth();
    if (available < 3) {
      throw new LidarException("A sliding fit needs at least 3 bins, but the image has fewer.");
    }
    double bins = length / width;
    if (Double.isNaN(length)) {
      bins = Math.max(3, Math.min(USUAL_LENGTH / width, USUAL_SHARE * available));
    } else {
      Require.that(
          bins >= 2 && bins <= available,
          "window",
          "a length from two bins to the whole profile, "
              + Numbers.brief(2 * width)
              + " to "
              + Numbers.brief(available * width)
              + " m",
          length);
    }
    return new FitWindow((int) (bins / 2));
  }

  int bins() {
    return 2 * half + 1;
  }

  /** The effective resolution in m of a straight-line fit, as EARLINET defines it. */
  public double resolution(Geometry geometry) {
    return (0.85934 * bins() - 0.17802) * geometry.binWidth();
  }
}
