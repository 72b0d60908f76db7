package lidarj.plot.chart;

import java.util.stream.DoubleStream;
import lidarj.plot.axis.Scale;

/** The distribution of the positions that have a place on an axis. */
public final class Spread {
  private final double[] sorted;

  /** Takes values, and leaves out those that have no place. */
  public Spread(DoubleStream values, Scale scale) {
    sorted = values.map(scale::position).filter(Double::isFinite).sorted().toArray();
  }

  /** The position below which this share lies, or 0 if there are none. */
  public double at(double share) {
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
