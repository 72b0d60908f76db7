package lidarj.inversion.ocean;

import java.util.Arrays;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.sweep.ProfileSweep;

/**
 * A raw profile in water as the means of cells about a quarter of a metre long, with their noise.
 * What is sought in it is no finer than the pulse, so narrower bins would only add noise.
 */
final class Echo {
  /** In m. */
  private static final double CELL = 0.25;

  /** A cell is compared with those this far away, since aligning ties it to its neighbours. */
  private static final int LAG = 2;

  /** The median square of a normal deviate, times the variance of that comparison. */
  private static final double MEDIAN_SQUARE = 0.455 * 1.5;

  /** The cells that give the size of a photon: several times as many as a pulse takes. */
  private static final int SAMPLE = 32;

  /** Above this many times the noise in the dark, a signal's own noise shows. */
  private static final double BRIGHT = 10;

  /** A signal far above the noise in the dark scatters by at most this share. */
  private static final double MAX_SCATTER = 0.1;

  /** Water is seen while the mean of the next metre is twice the noise of a bin. */
  private static final double FADE = 1;

  private static final double SIGNAL_TO_NOISE = 2;

  /** The record's end is one part in this many, and a mean is sure at so many deviations. */
  private static final int END_DIVISOR = 20;

  private static final double SURE = 6;

  private final Geometry beam;
  private final int firstBin;
  private final int pool;
  private final double[] levels;
  private final double darkNoise;
  private final double photon;

  /** Takes the bins from one on, less missing ones at the ends. */
  Echo(double[] power, Geometry beam, int from) {
    this.beam = beam;
    int first = from;
    while (first < power.length && !Double.isFinite(power[first])) {
      first++;
    }
    firstBin = first;
    pool = (int) Math.max(1, Math.round(CELL / beam.binWidth()));
    int end = power.length;
    while (end > firstBin && !Double.isFinite(power[end - 1])) {
      end--;
    }
    levels = new double[Math.max(0, end - firstBin) / pool];
    Arrays.setAll(levels, cell -> mean(power, bins(cell)));
    ProfileSweep.bridge(levels, new Bins(0, levels.length - 1));
    // Where photons are sparse most cells are empty, and the noise is that of a single one.
    darkNoise = Math.max(farNoise(), Math.min(varianceOverLevel(0), largestPhoton()));
    photon = varianceOverLevel(BRIGHT * darkNoise);
  }

  int cells() {
    return levels.length;
  }

  double level(int cell) {
    return levels[cell];
  }

  /** A cell's length in m. */
  double width() {
    return pool * beam.binWidth();
  }

  /** The number of cells, at least one, in a length in m. */
  int cellsIn(double length) {
    return (int) Math.max(1, Math.round(length / width()));
  }

  /** The length of beam in the water at a cell's middle, in m. */
  double range(double cell) {
    return beam.range(firstBin) - beam.binWidth() / 2 + (cell + 0.5) * width();
  }

  Bins bins(int cell) {
    return new Bins(firstBin + cell * pool, firstBin + (cell + 1) * pool - 1);
  }

  /** The standard deviation of a cell that holds this much signal. */
  double noise(double level) {
    // In wide cells the water's own structure passes for large photons.
    double likely = Math.min(photon, Math.max(darkNoise, MAX_SCATTER * MAX_SCATTER * level));
    return Math.sqrt(darkNoise * darkNoise + likely * Math.max(0, level));
  }

  /** The same for a single bin, as a share of the signal in the cell that holds it. */
  double noiseShare(int bin) {
    double level = levels[Math.max(0, Math.min(levels.length - 1, (bin - firstBin) / pool))];
    return noise(level) * Math.sqrt(pool) / Math.abs(level);
  }

  /** The last bin before the signal, from a bin on, first sinks into the noise of a single one. */
  int lastSeen(int from) {
    int start = Math.max(0, (from - firstBin) / pool);
    int span = cellsIn(FADE);
    for (int cell = start; cell < levels.length; cell++) {
      Bins ahead = new Bins(cell, levels.length - 1).nearest(span);
      double mean = mean(ahead);
      double least = SIGNAL_TO_NOISE * noise(mean) * Math.sqrt(pool);
      if (!(mean > least) && !(levels[cell] > 2 * least)) {
        return bins(cell).first() - 1;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** How far the record's end lies below zero, or 0 if noise explains it. */
  double undershoot() {
    Bins end = new Bins(0, levels.length - 1).farthest(Math.max(2, levels.length / END_DIVISOR));
    double mean = mean(end);
    return mean < -SURE * darkNoise / Math.sqrt(end.count()) ? -mean : 0;
  }

  /** The least number of photons that a sum of levels stands for. */
  double photons(double sum) {
    return sum / (darkNoise > 0 ? Math.min(photon, darkNoise) : photon);
  }

  /** The mean of the values that are not missing, or NaN. */
  static double mean(double[] values, Bins bins) {
    double sum = 0;
    int count = 0;
    for (int i = bins.first(); i <= bins.last(); i++) {
      if (Double.isFinite(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }

  /** The mean level of some cells. */
  double mean(Bins cells) {
    return mean(levels, cells);
  }

  /** No photon adds more than the faintest cell holds, unless aligning has shared them out. */
  private double largestPhoton() {
    int returns = 0;
    double faintest = Double.POSITIVE_INFINITY;
    for (int cell = 1; cell < levels.length; cell++) {
      if (levels[cell] > 0) {
        faintest = Math.min(faintest, levels[cell]);
        returns += levels[cell - 1] <= 0 ? 1 : 0;
      }
    }
    return returns > 1 ? Double.POSITIVE_INFINITY : faintest;
  }

  /** The noise in the record's last quarter. */
  private double farNoise() {
    Bins far = new Bins(LAG, levels.length - 1 - LAG).farthest(levels.length / 4);
    double[] squares = new double[far.count()];
    Arrays.setAll(squares, i -> squaredBend(far.first() + i));
    return Math.sqrt(median(squares, squares.length) / MEDIAN_SQUARE);
  }

  /** For the deepest cells above a level. Of counted photons, it is what one adds to a cell. */
  private double varianceOverLevel(double least) {
    double[] ratios = new double[SAMPLE];
    int count = 0;
    for (int cell = levels.length - 1 - LAG; cell >= LAG && count < SAMPLE; cell--) {
      if (levels[cell] > least) {
        ratios[count++] = squaredBend(cell) / levels[cell];
      }
    }
    return median(ratios, count) / MEDIAN_SQUARE;
  }

  /** The geometric mean of the cells on either side sees nothing of an exponential fall. */
  private double squaredBend(int cell) {
    double above = levels[cell - LAG];
    double below = levels[cell + LAG];
    double smooth = above > 0 && below > 0 ? Math.sqrt(above * below) : (above + below) / 2;
    return (levels[cell] - smooth) * (levels[cell] - smooth);
  }

  private static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? 0 : values[(count - 1) / 2];
  }
}
