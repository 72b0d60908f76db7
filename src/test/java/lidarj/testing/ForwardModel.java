package lidarj.testing;

import java.util.function.DoubleUnaryOperator;
import lidarj.core.Geometry;

/** The lidar equation by fine quadrature, which shares no formula with the inversions. */
public final class ForwardModel {
  private static final int STEPS = 64;

  private ForwardModel() {}

  /** The raw signal of a medium that is given as functions of range. */
  public static double[] signal(
      Geometry geometry, DoubleUnaryOperator extinction, DoubleUnaryOperator backscatter) {
    double step = geometry.binWidth() / STEPS;
    double[] signal = new double[geometry.bins()];
    double depth = 0;
    for (int i = 0; i < signal.length * STEPS; i++) {
      double range = (i + 0.5) * step;
      double alpha = extinction.applyAsDouble(range);
      signal[i / STEPS] +=
          backscatter.applyAsDouble(range)
              * Math.exp(-2 * depth - alpha * step)
              / STEPS
              / Math.pow(geometry.range(i / STEPS), 2);
      depth += alpha * step;
    }
    return signal;
  }

  /** The mean of a function of range in each bin. */
  public static double[] binMeans(Geometry geometry, DoubleUnaryOperator function) {
    double[] means = new double[geometry.bins()];
    for (int i = 0; i < means.length * STEPS; i++) {
      means[i / STEPS] += function.applyAsDouble((i + 0.5) * geometry.binWidth() / STEPS) / STEPS;
    }
    return means;
  }
}
