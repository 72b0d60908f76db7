package lidarj.atmosphere;

/** The layers of the US Standard Atmosphere 1976 through a given point, isothermal above 86 km. */
final class LayeredAtmosphere implements Atmosphere {
  private static final double EARTH_RADIUS = 6356766;

  /** Gravity times molar mass over the gas constant, in K/m. */
  private static final double HYDROSTATIC = 0.0341631947;

  /** Geopotential heights in m. */
  private static final double[] BASES = {0, 11e3, 20e3, 32e3, 47e3, 51e3, 71e3, 84852};

  private static final double[] GRADIENTS = {-6.5e-3, 0, 1e-3, 2.8e-3, 0, -2.8e-3, -2e-3, 0};

  /** A beam that points down may run on far below the ground, where no air is. */
  private static final double LOWEST = -5000;

  static final Atmosphere STANDARD = new LayeredAtmosphere(0, 101325, 288.15);

  private final Level[] bases = new Level[BASES.length];

  private record Level(double height, double pressure, double temperature) {
    Level moveTo(double newHeight, double gradient) {
      double rise = newHeight - height;
      double newTemperature = temperature + gradient * rise;
      double ratio =
          gradient == 0
              ? Math.exp(-HYDROSTATIC * rise / temperature)
              : Math.pow(temperature / newTemperature, HYDROSTATIC / gradient);
      return new Level(newHeight, pressure * ratio, newTemperature);
    }
  }

  LayeredAtmosphere(double altitude, double pressure, double temperature) {
    double height = geopotential(altitude);
    int home = layerOf(height);
    bases[home] = new Level(height, pressure, temperature).moveTo(BASES[home], GRADIENTS[home]);
    for (int i = home + 1; i < bases.length; i++) {
      bases[i] = bases[i - 1].moveTo(BASES[i], GRADIENTS[i - 1]);
    }
    for (int i = home - 1; i >= 0; i--) {
      bases[i] = bases[i + 1].moveTo(BASES[i], GRADIENTS[i]);
    }
  }

  @Override
  public double pressure(double altitude) {
    return at(altitude).pressure();
  }

  @Override
  public double temperature(double altitude) {
    return at(altitude).temperature();
  }

  private Level at(double altitude) {
    double height = geopotential(altitude);
    int layer = layerOf(height);
    return bases[layer].moveTo(height, GRADIENTS[layer]);
  }

  private static double geopotential(double altitude) {
    double z = Math.max(LOWEST, altitude);
    return EARTH_RADIUS * z / (EARTH_RADIUS + z);
  }

  private static int layerOf(double height) {
    int layer = BASES.length - 1;
    while (layer > 0 && height < BASES[layer]) {
      layer--;
    }
    return layer;
  }
}
