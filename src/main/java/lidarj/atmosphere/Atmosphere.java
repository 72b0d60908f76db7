package lidarj.atmosphere;

import java.util.Arrays;
import lidarj.core.Require;

/** Pressure and temperature over altitude, which is in m above sea level. */
public interface Atmosphere {
  /** The US Standard Atmosphere 1976. */
  static Atmosphere standard() {
    return LayeredAtmosphere.STANDARD;
  }

  /**
   * The standard's layers, moved to pass through a station's own pressure (Pa) and temperature (K).
   */
  static Atmosphere anchored(double altitude, double pressure, double temperature) {
    Require.positive("pressure", pressure);
    Require.positive("temperature", temperature);
    return new LayeredAtmosphere(altitude, pressure, temperature);
  }

  /**
   * Measured levels in m, Pa and K. Between levels, temperature and the logarithm of pressure are
   * linear. Beyond them, the standard's layers continue from the nearest level.
   */
  static Atmosphere sounding(double[] altitudes, double[] pressures, double[] temperatures) {
    double[] unknown = new double[altitudes.length];
    Arrays.fill(unknown, Double.NaN);
    return sounding(altitudes, pressures, temperatures, unknown);
  }

  /** Measured levels that also have the water vapour's mixing ratio in g/kg, NaN where unknown. */
  static Atmosphere sounding(
      double[] altitudes, double[] pressures, double[] temperatures, double[] mixingRatios) {
    return new Sounding(altitudes, pressures, temperatures, mixingRatios);
  }

  /** The pressure in Pa. */
  double pressure(double altitude);

  /** The temperature in K. */
  double temperature(double altitude);

  /** The number of molecules in a cubic metre. */
  default double numberDensity(double altitude) {
    return pressure(altitude) / (Rayleigh.BOLTZMANN * temperature(altitude));
  }

  /** Water vapour in g per kg of dry air. NaN except between levels of a sounding that have it. */
  default double mixingRatio(double altitude) {
    return Double.NaN;
  }
}
