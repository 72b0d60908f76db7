package lidarj.testing;

import java.util.function.DoubleUnaryOperator;
import lidarj.core.Geometry;

/**
 * The lidar equation in water by fine quadrature, which shares no formula with the inversion. The
 * absorption is 0.03 1/m and the refractive index 1.33.
 *
 * @param scattering in 1/m against vertical depth
 * @param spreading v
 * @param tilt of the beam in the air, in degrees from the nadir
 */
public record WaterModel(DoubleUnaryOperator scattering, double spreading, double tilt) {
  public static final double ABSORPTION = 0.03;
  public static final double INDEX = 1.33;
  private static final double LIDAR_CONSTANT = 1e14;
  private static final int STEPS = 64;

  /** With the lidar at the surface, the signal collapses within millimetres. */
  private static final int FIRST_BIN_STEPS = 1 << 14;

  /** One of the paper's five media, over 60 m. */
  public static DoubleUnaryOperator medium(String name) {
    return switch (name) {
      case "homogeneous" -> r -> 0.3;
      case "linear" -> r -> 0.3 - 0.0025 * r;
      case "exponential" -> r -> 0.3 * Math.exp(-0.0125 * r);
      case "harmonic" -> r -> 0.3 * (1 + 0.5 * Math.sin(2 * Math.PI * r / 50));
      case "lorentz" -> r -> 0.15 * (1 + 5 * 7.5 * 7.5 / ((r - 40) * (r - 40) + 7.5 * 7.5));
      default -> throw new IllegalArgumentException(name);
    };
  }

  public double cosineInWater() {
    return Math.sqrt(1 - Math.pow(Math.sin(Math.toRadians(tilt)) / INDEX, 2));
  }

  public double[] extinction(Geometry depths) {
    return ForwardModel.binMeans(depths, r -> scattering.applyAsDouble(r) + ABSORPTION);
  }

  /** The raw signal in bins of depth that start at the surface. */
  public double[] signal(Geometry depths, double height, double k) {
    double airPath = INDEX * height / Math.cos(Math.toRadians(tilt));
    double[] signal = new double[depths.bins()];
    double[] moments = new double[3];
    double opticalDepth = 0;
    for (int bin = 0; bin < signal.length; bin++) {
      int steps = bin == 0 ? FIRST_BIN_STEPS : STEPS;
      double step = depths.binWidth() / steps / cosineInWater();
      for (int i = 0; i < steps; i++) {
        double r = (bin * steps + i + 0.5) * step;
        double sigma = scattering.applyAsDouble(r * cosineInWater());
        double alpha = sigma + ABSORPTION;
        double integral =
            r * r * moments[0] - 2 * r * moments[1] + moments[2] + sigma * Math.pow(step, 3) / 24;
        signal[bin] +=
            LIDAR_CONSTANT
                * Math.pow(alpha, k)
                * Math.exp(-2 * opticalDepth - alpha * step)
                / (1 + Math.pow(spreading / (airPath + r), 2) * integral)
                / Math.pow(airPath + depths.range(bin) / cosineInWater(), 2)
                / steps;
        opticalDepth += alpha * step;
        moments[0] += sigma * step;
        moments[1] += sigma * step * r;
        moments[2] += sigma * step * (r * r + step * step / 12);
      }
    }
    return signal;
  }
}
