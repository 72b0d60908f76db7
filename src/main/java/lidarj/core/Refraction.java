package lidarj.core;

import lidarj.core.util.Numbers;

/**
 * How a beam from the air passes a level water surface.
 *
 * @param index the water's refractive index
 * @param cosineInAir of the beam's angle from the vertical above the surface
 * @param cosineInWater of that angle below it
 */
@Internal
public record Refraction(double index, double cosineInAir, double cosineInWater) {
  /** The refractive index of water for green light. */
  public static final double WATER_INDEX = 1.33;

  /** The series that holds the depth in m down to which the surface's own return reaches. */
  public static final String SURFACE_RETURN_DEPTH = "surface_return_depth";

  private static final double MAX_INDEX = 2;

  /** Nearer to the horizon, waves rather than the mean surface decide where the beam goes. */
  private static final double MAX_TILT = 80;

  /** Refuses an index that no water has. */
  public static void requireIndex(double index) {
    Require.between("refractive_index", index, 1, MAX_INDEX);
  }

  /**
   * The refraction of an image's beam. A beam that meets water points down, so a zenith angle of 0,
   * which stands where a file gives none, means the same as 180, and 15 the same as 165.
   */
  public static Refraction of(Geometry geometry, double index) {
    double tilt = Math.min(geometry.zenith(), 180 - geometry.zenith());
    Require.that(
        tilt <= MAX_TILT,
        "zenith",
        "an angle within " + Numbers.brief(MAX_TILT) + " degrees of the vertical over water",
        geometry.zenith());
    double angle = Math.toRadians(tilt);
    return new Refraction(index, Math.cos(angle), Math.cos(Math.asin(Math.sin(angle) / index)));
  }
}
