package lidarj.plot;

import java.util.stream.DoubleStream;

/** The distribution of the positions that have a place on an axis. */
final class Spread {
  private final double[] sorted;

  Spread(DoubleStream values, Scale scale) {
    sorted = values.map(scale::position).filter(Double::isFinite).sorted().toArray();
  }

  /** The position below which this share lies, or 0 if there are none. */
  double at(double share) {
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
