package lidarj.scene;

import lidarj.core.Bins;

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

  /** Sets the cells one after the other, from the first. */
  void set(int cell, double ratio, double variance) {
    ratios[cell] = ratio;
    variances[cell] = variance;
    boolean present = !Double.isNaN(ratio);
    double weight = present ? beam.molecular[cell] * beam.count(cell) : 0;
    sums[cell + 1] = sums[cell] + (present ? weight * ratio : 0);
    summedVariances[cell + 1] = summedVariances[cell] + (present ? weight * weight * variance : 0);
    weights[cell + 1] = weights[cell] + weight;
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
