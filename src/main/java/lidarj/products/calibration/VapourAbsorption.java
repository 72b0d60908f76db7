package lidarj.products.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;
import lidarj.core.util.Progress;

/**
 * Water vapour's absorption of a ceilometer's light near 910 nm. The two-way transmission of a
 * column W in g/cm² is 1 - 0.17 W^0.52, after Markowicz and others, "Ceilometer retrieval of the
 * boundary layer vertical aerosol extinction structure", 2008.
 */
public final class VapourAbsorption {
  /** The image's attribute that says that the absorption is taken out. */
  private static final String ATTRIBUTE = "water_vapour";

  private static final String CORRECTED = "corrected";

  /** In nm: the lasers of 905 to 910 nm, with their drift. */
  private static final double SHORTEST = 900;

  private static final double LONGEST = 915;

  private static final double STRENGTH = 0.17;
  private static final double EXPONENT = 0.52;

  /** In g/cm²: the wettest vertical column, beyond which the fit is not known to hold. */
  private static final double MOST_COLUMN = 10;

  /** In J/(kg K). */
  private static final double DRY_GAS_CONSTANT = 287.05;

  /** In m above the lidar: a sounding's humidity must start below this to stand for the column. */
  private static final double LOWEST_LEVEL = 500;

  private VapourAbsorption() {}

  /** The signal as it would be in dry air, or as it is at other wavelengths or without humidity. */
  public static LidarImage remove(LidarImage signal, Atmosphere atmosphere) {
    Signals.requireSignal(signal);
    boolean absorbed = signal.wavelength() >= SHORTEST && signal.wavelength() <= LONGEST;
    if (!absorbed || CORRECTED.equals(signal.attributes().get(ATTRIBUTE))) {
      return signal;
    }
    Geometry geometry = signal.geometry();
    double[] humidity = new double[geometry.bins()];
    Arrays.setAll(humidity, bin -> atmosphere.mixingRatio(geometry.altitudeOf(bin)));
    double lowest =
        IntStream.range(0, humidity.length)
            .filter(bin -> geometry.height(bin) < LOWEST_LEVEL && humidity[bin] >= 0)
            .mapToDouble(bin -> humidity[bin])
            .findFirst()
            .orElse(Double.NaN);
    if (Double.isNaN(lowest)) {
      Progress.current()
          .note(
              "Water vapour absorbs 10 to 25 % of the signal at this wavelength, and stays in the"
                  + " result. Give a 'sounding' with humidity to take it out.");
      return signal;
    }
    double[] transmission = transmission(geometry, atmosphere, humidity, lowest);
    return signal
        .withPixels(
            Profiles.map(
                signal, (p, samples, dry) -> Arrays.setAll(dry, b -> samples[b] / transmission[b])))
        .withAttribute(ATTRIBUTE, CORRECTED);
  }

  /** Below the sounding's first level its humidity holds, and above its last the air is dry. */
  private static double[] transmission(
      Geometry geometry, Atmosphere atmosphere, double[] humidity, double lowest) {
    double[] transmission = new double[humidity.length];
    double column = 0;
    double passed = 0;
    for (int bin = 0; bin < humidity.length; bin++) {
      double unknown = geometry.height(bin) < LOWEST_LEVEL ? lowest : 0;
      double ratio = (Double.isNaN(humidity[bin]) ? unknown : humidity[bin]) / 1000;
      double range = Math.max(0, geometry.range(bin));
      double altitude = geometry.altitudeOf(bin);
      double density =
          atmosphere.pressure(altitude) / (DRY_GAS_CONSTANT * atmosphere.temperature(altitude));
      // 10 kg/m² are 1 g/cm².
      column += ratio / (1 + ratio) * density * (range - passed) / 10;
      passed = range;
      transmission[bin] = 1 - STRENGTH * Math.pow(Math.min(MOST_COLUMN, column), EXPONENT);
    }
    return transmission;
  }
}
