package lidarj.inversion.ocean;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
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

  /** The same for a fourth difference. */
  private static final double MEDIAN_FOURTH_SQUARE = 0.455 * 70;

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

  /** Chance does not bring this many photons together. */
  private static final double SURE_PHOTONS = 20;

  /** Water that fades away is weaker than this many times the noise over its last metre. */
  private static final double ABRUPT = 25;

  private final Geometry beam;
  private final int firstBin;
  private final int pool;
  private final double[] levels;
  private final double darkNoise;
  private final double photon;
  private final boolean sparse;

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
    double far = farNoise();
    darkNoise = Math.max(far, Math.min(varianceOverLevel(0), largestPhoton()));
    sparse = far < darkNoise / SURE;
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

  /**
   * The noise of each bin of a path as a share of its signal. It is measured on the path alone, by
   * fourth differences, which see next to nothing of a layer.
   */
  IntToDoubleFunction noiseShares(Bins path) {
    Bins cells = new Bins(cell(path.first()), cell(path.last()));
    int lag = cells.count() > SAMPLE / 2 ? LAG : 1;
    Bins inner = new Bins(cells.first() + 2 * lag, cells.last() - 2 * lag).farthest(SAMPLE);
    double[] ratios = new double[inner.count()];
    for (int i = 0; i < ratios.length; i++) {
      int cell = inner.first() + i;
      double near = Math.log(levels[cell - lag] * levels[cell + lag] / square(levels[cell]));
      double far = Math.log(levels[cell - 2 * lag] * levels[cell + 2 * lag] / square(levels[cell]));
      ratios[i] = square(far - 4 * near) * levels[cell] / MEDIAN_FOURTH_SQUARE;
    }
    double own = ratios.length > 0 ? median(ratios, ratios.length) : Double.NaN;
    return bin -> {
      double level = Math.abs(levels[cell(bin)]);
      double measured = Math.sqrt(square(darkNoise) + own * level);
      return (measured < noise(level) ? measured : noise(level)) * Math.sqrt(pool) / level;
    };
  }

  /** The last bin before the signal, from a bin on, first sinks into the noise of a single one. */
  int lastSeen(int from) {
    int span = cellsIn(FADE);
    for (int cell = cell(from); cell < levels.length; cell++) {
      Bins ahead = new Bins(cell, levels.length - 1).nearest(span);
      double mean = mean(ahead);
      double least = SIGNAL_TO_NOISE * noise(mean) * Math.sqrt(pool);
      if (!(mean > least) && !(levels[cell] > 2 * least)) {
        return bins(cell).first() - 1;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** Whether the signal is still strong shortly before a bin at which it is lost. */
  boolean endsAbruptly(int lastSeen) {
    Bins end = new Bins(0, cell(lastSeen)).farthest(Math.max(2, cellsIn(FADE)));
    return end.last() < levels.length - 1 && mean(end) > ABRUPT * darkNoise * Math.sqrt(pool);
  }

  /** How far the record's end lies below zero, or 0 if noise explains it. */
  double undershoot() {
    Bins end = new Bins(0, levels.length - 1).farthest(Math.max(2, levels.length / END_DIVISOR));
    double mean = mean(end);
    return mean < -SURE * darkNoise / Math.sqrt(end.count()) ? -mean : 0;
  }

  /** Whether a sum of levels may be a few stray photons, for which deviations mean little. */
  boolean mayBeChance(double sum) {
    return sparse && sum < SURE_PHOTONS * Math.min(photon, SURE * darkNoise);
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
    return square(levels[cell] - smooth);
  }

  private int cell(int bin) {
    return Math.max(0, Math.min(levels.length - 1, (bin - firstBin) / pool));
  }

  private static double square(double value) {
    return value * value;
  }

  private static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? 0 : values[(count - 1) / 2];
  }
}
