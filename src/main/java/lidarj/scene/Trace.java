package lidarj.scene;

import lidarj.core.Bins;
import lidarj.core.util.Reading;

/** The ratios of one profile or of a mean of profiles, which gives any window's mean at once. */
final class Trace {
  final Beam beam;
  private final double[] ratios;
  private final double[] variances;
  private final double[] sums;
  private final double[] summedVariances;
  private final double[] weights;

  Trace(Beam beam) {
    this.beam = beam;
    this.ratios = new double[beam.size];
    this.variances = new double[beam.size];
    this.sums = new double[beam.size + 1];
    this.summedVariances = new double[beam.size + 1];
    this.weights = new double[beam.size + 1];
  }

  /** Takes a ratio and its variance for each cell, NaN where there is none. */
  Trace load(double[] newRatios, double[] newVariances) {
    System.arraycopy(newRatios, 0, ratios, 0, beam.size);
    System.arraycopy(newVariances, 0, variances, 0, beam.size);
    double sum = 0;
    double variance = 0;
    double total = 0;
    for (int cell = 0; cell < ratios.length; cell++) {
      if (!Double.isNaN(ratios[cell])) {
        double weight = beam.weight[cell];
        sum += weight * ratios[cell];
        variance += weight * weight * variances[cell];
        total += weight;
      }
      sums[cell + 1] = sum;
      summedVariances[cell + 1] = variance;
      weights[cell + 1] = total;
    }
    return this;
  }

  /** Whether a cell, or its mean with those from a nearer one on, is likely below a ratio. */
  boolean isBelow(int first, int cell, double ratio) {
    double own = ratio - ratios[cell];
    double pooled = ratio * (weights[cell + 1] - weights[first]) - (sums[cell + 1] - sums[first]);
    double squared = Reading.LIKELY * Reading.LIKELY;
    return own * Math.abs(own) > squared * variances[cell]
        || pooled * Math.abs(pooled)
            > squared * (summedVariances[cell + 1] - summedVariances[first]);
  }

  double ratio(int cell) {
    return ratios[cell];
  }

  double error(int cell) {
    return Math.sqrt(variances[cell]);
  }

  /** The range-corrected signal. */
  double signal(int cell) {
    return ratios[cell] * beam.molecular[cell];
  }

  /** Whether a cell is surely above a ratio. */
  boolean isAbove(int cell, double ratio) {
    double excess = ratios[cell] - ratio;
    return excess > 0 && excess * excess > Reading.SURE * Reading.SURE * variances[cell];
  }

  Reading at(int cell) {
    return new Reading(ratios[cell], error(cell));
  }

  /** The ratio of sums over a run of cells, both ends included. */
  Reading over(int first, int last) {
    double weight = weights[last + 1] - weights[first];
    double variance = Math.max(0, summedVariances[last + 1] - summedVariances[first]);
    return new Reading((sums[last + 1] - sums[first]) / weight, Math.sqrt(variance) / weight);
  }

  Reading over(Bins cells) {
    return cells.isEmpty() ? Reading.NONE : over(cells.first(), cells.last());
  }

  /** The ratio of sums from a cell on over a length in m. */
  Reading from(int cell, double length) {
    return over(cell, beam.ahead(cell, length));
  }

  /** The integral of the range-corrected signal over a run of cells, in 1/sr if calibrated. */
  double integral(int first, int last) {
    return (sums[last + 1] - sums[first]) * beam.geometry.binWidth();
  }

  /** The cell after the last that has a value. */
  int end() {
    int end = beam.size;
    while (end > 0 && Double.isNaN(ratios[end - 1])) {
      end--;
    }
    return end;
  }
}
