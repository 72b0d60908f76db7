package lidarj.io.format;

import java.util.Arrays;
import lidarj.core.LidarImage;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/** The beam's direction in a file that records it for each profile. */
public final class Pointing {
  /** The series that holds each profile's zenith angle, where the beam moves. */
  public static final String ZENITH = "zenith";

  /** In degrees. A tilt sensor wavers by less, and a scanning lidar moves by more. */
  private static final double SAME_ANGLE = 1.5;

  /** Near the vertical a larger angle is harmless, while heights agree within this share. */
  private static final double SAME_HEIGHT = 0.01;

  private Pointing() {}

  /** Whether profiles at two zenith angles can share one geometry. */
  public static boolean isSame(double zenith, double other) {
    double ratio = Math.cos(Math.toRadians(other)) / Math.cos(Math.toRadians(zenith));
    return Math.abs(zenith - other) <= SAME_ANGLE || Math.abs(ratio - 1) <= SAME_HEIGHT;
  }

  /**
   * The zenith angle of a beam at this angle above the horizon, which may swing past the zenith.
   */
  public static double fromElevation(double degrees) {
    return Math.abs(Math.IEEEremainder(90 - degrees, 360));
  }

  /** The first angle that is known, else the vertical. */
  public static double first(double[] zeniths) {
    return Arrays.stream(zeniths).filter(Double::isFinite).findFirst().orElse(0);
  }

  /** Points an image as its first profile, and tells the user if the others point elsewhere. */
  public static LidarImage apply(LidarImage image, double[] zeniths) {
    double zenith = first(zeniths);
    LidarImage pointed =
        image.withGeometry(image.geometry().withBeam(zenith, image.geometry().altitude()));
    if (Arrays.stream(zeniths).filter(Double::isFinite).allMatch(other -> isSame(zenith, other))) {
      return pointed;
    }
    Progress.current()
        .note(
            "The beam's zenith angle changes between profiles. Heights hold for the first, at "
                + Numbers.brief(zenith)
                + " degrees, and the series '"
                + ZENITH
                + "' has them all.");
    return pointed.withSeries(ZENITH, zeniths);
  }
}
