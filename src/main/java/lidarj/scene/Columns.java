package lidarj.scene;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Lazy;
import lidarj.core.util.Reading;
import lidarj.core.util.Statistics;

/**
 * The two-component lidar equation on the scene's cells, for one lidar ratio. It is coarse but
 * linear, so it gives the lidar constant and the effect of the noise at little cost.
 *
 * <p>With R the signal over that of molecules, and q the lidar constant times the particles'
 * two-way transmittance, the equation is dq/dr = −2 S β<sub>m</sub> (R − q).
 */
public final class Columns {
  /** The extinction below full overlap is that of this many metres above it. */
  public static final double FIRST_LENGTH = 100;

  /** A constant is carried for at most this many hours. */
  private static final int CARRIED_HOURS = 3;

  /**
   * The share of the constants' scatter that is the laser's own. The rest is noise, which averages.
   */
  private static final double STEADINESS = 0.5;

  /** An optical depth may be this negative without noise. */
  static final double NEGATIVE_DEPTH = 0.003;

  /** The molecules' signal may be off by this share, since no sounding is perfect. */
  private static final double SOUNDING_ERROR = 0.015;

  private final Sky sky;
  private final Ratios ratios;
  private final Beam beam;

  /** For each cell, exp(−2 S β h). */
  private final double[] kept;

  private final Lazy<double[]> measured;
  private final IntFunction<Optional<Reference>> references;

  /**
   * What noise does to a solution.
   *
   * @param error the standard deviation of its optical depth
   * @param negative whether a layer of it is negative beyond its noise
   */
  public record Check(double error, boolean negative) {}

  Columns(Sky sky, IntFunction<Optional<Reference>> references, double lidarRatio) {
    this.sky = sky;
    this.ratios = sky.ratios;
    this.beam = ratios.beam;
    this.references = references;
    this.kept = new double[beam.size];
    Arrays.setAll(kept, c -> Math.exp(-2 * lidarRatio * beam.backscatter[c] * beam.length(c, c)));
    this.measured =
        new Lazy<>(
            () -> IntStream.range(0, ratios.profiles()).mapToDouble(this::measure).toArray());
  }

  /**
   * The range-corrected signal over attenuated backscatter: 1 for a calibrated signal, and else
   * what the nearest profiles that reach clear air give, with their scatter as its error.
   */
  public Reading constant(int profile) {
    if (sky.calibrated) {
      return new Reading(1, 0);
    }
    Bins period = Periods.around(sky.periods(), profile);
    double[] nearest =
        Periods.nearest(measured.get(), profile, period, CARRIED_HOURS * Pools.size(sky.times));
    // One profile says nothing of how steady the constant is.
    return nearest.length < 2
        ? Reading.NONE
        : new Reading(
            Statistics.median(nearest),
            Statistics.scatter(nearest) * Math.max(STEADINESS, 1 / Math.sqrt(nearest.length)));
  }

  /** The constant that a profile's own clear air gives, or NaN. */
  public double ownConstant(int profile) {
    return measured.get()[profile];
  }

  private double measure(int profile) {
    Reference reference = references.apply(profile).filter(Reference::confirmed).orElse(null);
    if (reference == null) {
      return Double.NaN;
    }
    return constantFrom(profile, reference.bins().first(), reference.level().value());
  }

  /** The constant that a level q at the near edge of a bin implies. */
  public double constantFrom(int profile, int bin, double level) {
    int start = sky.start();
    int end = Math.max(start, beam.cellOf(bin));
    double[] levels = backward(profile, new Bins(start, end - 1), level);
    int first = Math.min(end, beam.ahead(start, FIRST_LENGTH) + 1);
    double below = Math.max(0, beam.geometry.edges(beam.bins(start, start)).from());
    return first == start
        ? levels[start]
        : levels[start]
            * Math.pow(levels[start] / levels[first], below / beam.length(start, first - 1));
  }

  /** q at the near edge of each cell and beyond the last, from its value there. */
  double[] backward(int profile, Bins cells, double level) {
    double[] levels = new double[cells.last() + 2];
    levels[cells.last() + 1] = level;
    double near = level;
    for (int cell = cells.last(); cell >= cells.first(); cell--) {
      double ratio = ratios.at(profile, cell);
      near = Double.isNaN(ratio) ? near : near * kept[cell] + ratio * (1 - kept[cell]);
      levels[cell] = near;
    }
    return levels;
  }

  /** The same from its value at the near edge of the first cell. */
  double[] forward(int profile, Bins cells, double level) {
    double[] levels = new double[cells.last() + 2];
    levels[cells.first()] = level;
    for (int cell = cells.first(); cell <= cells.last(); cell++) {
      double ratio = ratio(profile, cell, levels[cell]);
      levels[cell + 1] = ratio + (levels[cell] - ratio) / kept[cell];
    }
    return levels;
  }

  private double ratio(int profile, int cell, double clear) {
    double ratio = ratios.at(profile, cell);
    return Double.isNaN(ratio) ? clear : ratio;
  }

  /** Checks a solution from a level at the far edge of a path. */
  public Check checkBackward(int profile, Bins path, Reading level) {
    Bins cells = beam.cells(path);
    if (cells.isEmpty()) {
      return new Check(0, false);
    }
    double[] levels = backward(profile, cells, level.value());
    double gain = 1;
    double variance = 0;
    for (int cell = cells.last(); cell >= cells.first(); cell--) {
      gain *= kept[cell];
      variance = variance * kept[cell] * kept[cell] + noise(profile, cell);
    }
    double near = levels[cells.first()];
    double ofLevel = level.error() * (gain / near - 1 / level.value());
    return new Check(
        Math.sqrt(ofLevel * ofLevel + variance / (near * near)) / 2,
        isNegative(profile, cells, levels, level.relativeError()));
  }

  /** Checks a solution from a level at the near edge of a path. */
  public Check checkForward(int profile, Bins path, Reading level) {
    Bins cells = beam.cells(path);
    if (cells.isEmpty()) {
      return new Check(0, false);
    }
    double[] levels = forward(profile, cells, level.value());
    double gain = 1;
    double variance = 0;
    for (int cell = cells.first(); cell <= cells.last(); cell++) {
      gain /= kept[cell];
      variance = (variance + noise(profile, cell)) / (kept[cell] * kept[cell]);
    }
    double far = levels[cells.last() + 1];
    double ofLevel = level.error() * (gain / far - 1 / level.value());
    return new Check(
        Math.sqrt(ofLevel * ofLevel + variance / (far * far)) / 2,
        isNegative(profile, cells, levels, level.relativeError()));
  }

  /** The variance that a cell's noise adds to q. */
  private double noise(int profile, int cell) {
    double variance = ratios.variance(profile, cell) * (1 - kept[cell]) * (1 - kept[cell]);
    return Double.isNaN(variance) ? 0 : variance;
  }

  /** Follows the run of cells whose optical depth is the most negative. */
  private boolean isNegative(int profile, Bins cells, double[] levels, double levelError) {
    double highest = 0;
    double variance = 0;
    double molecular = 0;
    for (int cell = cells.last(); cell >= cells.first(); cell--) {
      if (levels[cell + 1] >= highest) {
        highest = levels[cell + 1];
        variance = 0;
        molecular = 0;
      }
      variance += noise(profile, cell);
      molecular += 1 - kept[cell];
      double lost =
          highest - levels[cell] - (2 * NEGATIVE_DEPTH + SOUNDING_ERROR * molecular) * highest;
      double ofLevel = molecular * levelError * highest;
      if (lost > 0
          && lost * lost
              > Reading.SURE * Reading.SURE * variance
                  + Reading.LIKELY * Reading.LIKELY * ofLevel * ofLevel) {
        return true;
      }
    }
    return false;
  }
}
