package lidarj.atmosphere;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.Require;

/** See {@link Atmosphere#sounding}. */
final class Sounding implements Atmosphere {
  private final double[] altitudes;
  private final double[] logPressures;
  private final double[] temperatures;
  private final double[] humidAltitudes;
  private final double[] mixingRatios;
  private final Atmosphere below;
  private final Atmosphere above;

  Sounding(double[] altitudes, double[] pressures, double[] temperatures, double[] mixingRatios) {
    int count = altitudes.length;
    if (count == 0
        || pressures.length != count
        || temperatures.length != count
        || mixingRatios.length != count) {
      throw new LidarException(
          "A sounding needs an altitude, a pressure and a temperature at each level.");
    }
    for (int i = 0; i < count; i++) {
      boolean rises = Double.isFinite(altitudes[i]) && (i == 0 || altitudes[i] > altitudes[i - 1]);
      Require.that(rises, "altitude", "values that rise from level to level", altitudes[i]);
      Require.positive("pressure", pressures[i]);
      Require.positive("temperature", temperatures[i]);
    }
    this.altitudes = altitudes.clone();
    this.logPressures = Arrays.stream(pressures).map(Math::log).toArray();
    this.temperatures = temperatures.clone();
    int[] humid = IntStream.range(0, count).filter(i -> mixingRatios[i] >= 0).toArray();
    this.humidAltitudes = Arrays.stream(humid).mapToDouble(i -> altitudes[i]).toArray();
    this.mixingRatios = Arrays.stream(humid).mapToDouble(i -> mixingRatios[i]).toArray();
    this.below = Atmosphere.anchored(altitudes[0], pressures[0], temperatures[0]);
    this.above =
        Atmosphere.anchored(altitudes[count - 1], pressures[count - 1], temperatures[count - 1]);
  }

  @Override
  public double pressure(double altitude) {
    return covers(altitude)
        ? Math.exp(interpolate(altitudes, logPressures, altitude))
        : beyond(altitude).pressure(altitude);
  }

  @Override
  public double temperature(double altitude) {
    return covers(altitude)
        ? interpolate(altitudes, temperatures, altitude)
        : beyond(altitude).temperature(altitude);
  }

  @Override
  public double mixingRatio(double altitude) {
    int count = humidAltitudes.length;
    return count > 1 && altitude >= humidAltitudes[0] && altitude <= humidAltitudes[count - 1]
        ? interpolate(humidAltitudes, mixingRatios, altitude)
        : Double.NaN;
  }

  private boolean covers(double altitude) {
    return altitude >= altitudes[0] && altitude < altitudes[altitudes.length - 1];
  }

  private Atmosphere beyond(double altitude) {
    return altitude < altitudes[0] ? below : above;
  }

  private static double interpolate(double[] altitudes, double[] values, double altitude) {
    int found = Arrays.binarySearch(altitudes, altitude);
    int lower = found >= 0 ? Math.min(found, altitudes.length - 2) : Math.max(0, -found - 2);
    double share = (altitude - altitudes[lower]) / (altitudes[lower + 1] - altitudes[lower]);
    return values[lower] + share * (values[lower + 1] - values[lower]);
  }
}
