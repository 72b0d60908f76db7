package lidarj.preprocess;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.Geometry;

/**
 * Where a profile meets the water. Positions count bins, and bin i reaches from i to i + 1.
 *
 * @param position of the surface
 * @param end the position from which the signal comes from the water alone
 * @param saturated whether the return has a level top
 */
record SurfaceReturn(double position, double end, boolean saturated) {
  /** Water sends back light for this many bins running, which a stray pulse does not. */
  private static final int SUSTAINED_BINS = 3;

  /** The surface has at least this share of the strongest lasting, range-corrected signal. */
  private static final double MIN_SHARE = 0.02;

  /** The surface stands this many standard deviations above the air before it. */
  private static final double SIGNIFICANCE = 8;

  private static final int AIR_BINS = 16;
  private static final int MIN_AIR_BINS = 2;

  /** The record's far end, one part in this many, gives the background and its noise. */
  private static final int TAIL_DIVISOR = 10;

  /**
   * A signal that grows by less than this factor in two bins, or half its rise time, has reached
   * its peak.
   */
  private static final double RISE = 1.1;

  /** The return begins where a bin adds this share of the peak. */
  private static final double ONSET_SHARE = 1e-5;

  /** A peak this many times the water's own signal is a glint. */
  private static final double GLINT = 1.5;

  /** A detector's ceiling is level to this share. */
  private static final double LEVEL = 0.002;

  /**
   * Finds the first steep and lasting rise among the searched bins. The strongest return would not
   * do: a tilted beam sees no glint, and a layer or the sea floor can outshine the surface.
   *
   * @param power the raw signal after the shot, without missing samples in {@code record}
   */
  static Optional<SurfaceReturn> find(
      double[] power, Geometry geometry, Bins record, Bins searched) {
    Level tail = Level.of(power, record.farthest(record.count() / TAIL_DIVISOR + 1));
    int last = Math.min(searched.last(), record.last() - SUSTAINED_BINS + 1);
    double strongest = 0;
    for (int bin = searched.first(); bin <= last; bin++) {
      strongest = Math.max(strongest, lasting(power, geometry, bin, tail.mean()));
    }
    double threshold = MIN_SHARE * strongest;
    for (int edge = Math.max(searched.first(), record.first() + MIN_AIR_BINS);
        edge <= last;
        edge++) {
      if (lasting(power, geometry, edge, tail.mean()) > threshold) {
        Level air = Level.of(power, before(edge, record));
        int peak = climb(power, edge, record.last(), air.mean());
        double jump = power[peak] - air.mean();
        if (jump > SIGNIFICANCE * Math.max(air.deviation(), tail.deviation())
            && lasting(power, geometry, edge, air.mean()) > threshold / 2) {
          return locate(power, record, edge, peak, ONSET_SHARE * jump);
        }
      }
    }
    return Optional.empty();
  }

  /** The range-corrected signal above a level that holds from this bin on. */
  private static double lasting(double[] power, Geometry geometry, int bin, double level) {
    double least = power[bin];
    for (int i = 1; i < SUSTAINED_BINS; i++) {
      least = Math.min(least, power[bin + i]);
    }
    return (least - level) * geometry.range(bin) * geometry.range(bin);
  }

  private static Bins before(int bin, Bins record) {
    return new Bins(record.first(), bin - 1).farthest(AIR_BINS);
  }

  private static int climb(double[] power, int edge, int last, double air) {
    int peak = edge;
    for (int bin = edge + 1; bin <= Math.min(last, peak + Math.max(2, (peak - edge) / 2)); bin++) {
      if (power[bin] - air > RISE * (power[peak] - air)) {
        peak = bin;
      }
    }
    return peak;
  }

  /** Takes the centroid of a glint, or else the place of a sheer step with the same sum. */
  private static Optional<SurfaceReturn> locate(
      double[] power, Bins record, int edge, int peak, double onset) {
    int foot = edge;
    while (foot > record.first() + MIN_AIR_BINS && power[foot - 1] - power[foot - 2] > onset) {
      foot--;
    }
    double air = Level.of(power, before(foot, record)).mean();
    int width = peak - foot + 1;
    Bins top = levelTop(power, record, peak);
    // The pulse falls as it rose, and may spill into one more bin.
    Bins near = new Bins(top.last() + width + 1, top.last() + 2 * width);
    boolean saturated = top.count() > 1;
    Bins far = new Bins(near.first() + width, near.last() + width);
    if (far.last() > record.last()) {
      return Optional.empty();
    }
    double nearWater = near.sum(power) / width - air;
    double farWater = far.sum(power) / width - air;
    double decay =
        nearWater > farWater && farWater > 0 ? Math.log(nearWater / farWater) / width : 0;
    double middle = (near.first() + near.last()) / 2.0;
    IntToDoubleFunction water = bin -> nearWater * Math.exp(decay * (middle - bin));
    if (power[peak] - air > GLINT * water.applyAsDouble(peak)) {
      double sum = 0;
      double moment = 0;
      for (int bin = foot; bin < near.first(); bin++) {
        double underWater = (1 + Integer.signum(2 * bin - peak - top.last())) / 2.0;
        double glint = Math.max(0, power[bin] - air - underWater * water.applyAsDouble(bin));
        sum += glint;
        moment += glint * (bin + 0.5);
      }
      double centroid = moment / sum;
      return Optional.of(
          new SurfaceReturn(centroid, Math.max(near.first(), 2 * centroid - foot), saturated));
    }
    double filled = 0;
    for (int bin = foot; bin <= peak; bin++) {
      filled += (power[bin] - air) / (power[peak] - air) * Math.exp(decay * (bin - peak));
    }
    return Optional.of(new SurfaceReturn(peak + 1 - filled, near.first(), saturated));
  }

  /**
   * From the peak to the last of at least three bins at the detector's ceiling, or else the peak.
   */
  private static Bins levelTop(double[] power, Bins record, int peak) {
    // The climb ends up to a tenth below the top.
    int first = peak < record.last() && power[peak + 1] > power[peak] ? peak + 1 : peak;
    int last = first;
    while (last < record.last()
        && Math.abs(power[last + 1] - power[first]) <= LEVEL * power[first]) {
      last++;
    }
    return new Bins(peak, last - first + 1 >= SUSTAINED_BINS ? last : peak);
  }

  private record Level(double mean, double deviation) {
    static Level of(double[] values, Bins bins) {
      double mean = bins.sum(values) / bins.count();
      double squares = 0;
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        squares += (values[bin] - mean) * (values[bin] - mean);
      }
      return new Level(mean, Math.sqrt(squares / bins.count()));
    }
  }
}
