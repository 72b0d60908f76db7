package lidarj.atmosphere;

import lidarj.core.Require;

/**
 * Scattering by dry air with 400 ppm of carbon dioxide, rotational Raman wings included, after
 * Bodhaine, Wood, Dutton and Slusser, "On Rayleigh optical depth calculations", 1999. Wavelengths
 * are in nm.
 */
public final class Rayleigh {
  static final double BOLTZMANN = 1.380649e-23;
  private static final double CARBON_DIOXIDE = 400e-6;

  /** Molecules in a cubic metre at 288.15 K and 101325 Pa, where the refractive index holds. */
  private static final double STANDARD_DENSITY = 2.546916e25;

  private Rayleigh() {}

  /** The total scattering cross-section of a molecule in m². */
  public static double crossSection(double wavelength) {
    double s = inverseSquare(wavelength);
    double index =
        1
            + 1e-8
                * (5791817 / (238.0185 - s) + 167909 / (57.362 - s))
                * (1 + 0.54 * (CARBON_DIOXIDE - 3e-4));
    double polarisability = (index * index - 1) / (index * index + 2) / STANDARD_DENSITY;
    return 24
        * Math.pow(Math.PI, 3)
        * kingFactor(s)
        * polarisability
        * polarisability
        / Math.pow(wavelength * 1e-9, 4);
  }

  /** Extinction over backscatter in sr. */
  public static double lidarRatio(double wavelength) {
    double king = kingFactor(inverseSquare(wavelength));
    double depolarisation = 6 * (king - 1) / (3 + 7 * king);
    return 8 * Math.PI / 3 * (1 + depolarisation / 2);
  }

  private static double kingFactor(double s) {
    double nitrogen = 1.034 + 3.17e-4 * s;
    double oxygen = 1.096 + 1.385e-3 * s + 1.448e-4 * s * s;
    return (0.78084 * nitrogen + 0.20946 * oxygen + 0.00934 + 1.15 * CARBON_DIOXIDE)
        / (0.99964 + CARBON_DIOXIDE);
  }

  /** In 1/µm². */
  private static double inverseSquare(double wavelength) {
    Require.that(
        wavelength >= 230 && wavelength <= 2200,
        "wavelength",
        "230 to 2200 nm for scattering by the air",
        wavelength);
    return 1e6 / (wavelength * wavelength);
  }
}
