package lidarj.tomography;

import lidarj.core.Require;

/**
 * One pair of pulses from the aircraft to flat ground and back.
 *
 * @param x the aircraft's place along the flight line in m
 * @param height its height above the ground in m
 * @param angle in degrees from nadir, positive toward +x
 * @param energyOn the return at the absorbed wavelength, for each unit of energy sent
 * @param energyOff the return at the reference wavelength, likewise
 * @param frame rays with the same number see the same field
 */
public record Ray(
    double x, double height, double angle, double energyOn, double energyOff, int frame) {
  private static final double HORIZONTAL = 90;

  /** Checks that a ray which has all its values points at the ground. */
  public Ray {
    if (isWhole(x, height, angle, energyOn, energyOff)) {
      Require.positive("height_m", height);
      Require.that(
          Math.abs(angle) < HORIZONTAL,
          "angle_deg",
          "an angle from nadir between -90 and 90",
          angle);
    }
  }

  /** False if a value is missing or an energy is not above zero. */
  public boolean isUsable() {
    return isWhole(x, height, angle, energyOn, energyOff);
  }

  /** The differential optical depth of the way down. */
  public double opticalDepth() {
    return (Math.log(energyOff) - Math.log(energyOn)) / 2;
  }

  /** The distance along x for each metre of descent. */
  double slope() {
    return Math.tan(Math.toRadians(angle));
  }

  /** The length for each metre of descent. */
  double secant() {
    return 1 / Math.cos(Math.toRadians(angle));
  }

  private static boolean isWhole(double x, double height, double angle, double on, double off) {
    return on > 0 && off > 0 && Double.isFinite(x + height + angle + on + off);
  }
}
