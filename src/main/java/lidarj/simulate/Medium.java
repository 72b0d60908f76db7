package lidarj.simulate;

import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.TimeAxis;

/** What a scene is made of. Time is a phase that runs from 0 to 2π over the profiles. */
interface Medium {
  /** How far the record reaches in m. */
  double depth();

  /** The number of bins unless the user chooses. */
  int usualBins();

  /** Photons in a metre of record from a backscatter of 1/(m sr) at a range of 1 m. */
  double lidarConstant();

  /** Extinction in 1/m, without that of the air's molecules. */
  double extinction(double range, double phase);

  /** The backscatter in 1/(m sr) that goes with an extinction. */
  double backscatter(double extinction);

  /** The particles' Ångström exponent where molecules matter and Raman light is seen, else NaN. */
  default double angstrom() {
    return Double.NaN;
  }

  /** The lidar's height above the water in m, or NaN in air. */
  default double heightAboveWater() {
    return Double.NaN;
  }

  /** For each bin, what geometry divides the signal by. */
  default double[] dilution(Geometry geometry, double[] extinction) {
    return IntStream.range(0, geometry.bins())
        .mapToDouble(bin -> geometry.range(bin) * geometry.range(bin))
        .toArray();
  }

  /** When the profiles are taken. */
  default TimeAxis times(int profiles) {
    return TimeAxis.regular(profiles, 30);
  }

  /** A Gaussian layer with a peak of 1. */
  static double layer(double range, double centre, double width) {
    double offset = (range - centre) / width;
    return Math.exp(-offset * offset / 2);
  }

  /** A smooth step from 0 below the edge to 1 above it. */
  static double above(double range, double edge, double width) {
    return 1 / (1 + Math.exp((edge - range) / width));
  }
}
