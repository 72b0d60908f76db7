package lidarj.atmosphere;

import lidarj.core.Internal;

/** The most water vapour that air holds over liquid water, by Magnus's formula. */
@Internal
public final class Saturation {
  private Saturation() {}

  /** The vapour's pressure in Pa. */
  public static double pressure(double kelvin) {
    double celsius = kelvin - 273.15;
    return 611.2 * Math.exp(17.62 * celsius / (243.12 + celsius));
  }

  /** In g/kg, at a pressure in Pa. It is infinite where water would boil. */
  public static double mixingRatio(double kelvin, double airPressure) {
    double vapour = pressure(kelvin);
    return 622 * vapour / Math.max(0, airPressure - vapour);
  }
}
