package lidarj.inversion.clearair;

import java.util.List;
import java.util.stream.IntStream;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;

/**
 * Finds clear air in each profile. The signal over that of molecules alone is flat in clear air,
 * and particles can only raise it where they are and lower it beyond. So of all the windows in
 * which it is flat and well measured, the one with the lowest value is the clearest.
 */
public final class ReferenceSearch {
  /** Below this height above the lidar in m, air that looks clear may be evenly mixed haze. */
  public static final double LOW_REFERENCE = 2500;

  /** The status of a profile without clear air. */
  public static final String NOT_FOUND =
      "no range fits the molecular signal: average more profiles or give reference_from and reference_to";

  private static final double BLOCK_LENGTH = 250;
  private static final int MIN_BLOCK_BINS = 4;

  /** Windows of 1, 2 and 4 km. */
  private static final int[] WINDOW_BLOCKS = {4, 8, 16};

  /** Above any cirrus, and below the bulk of the stratosphere's aerosol and a sounding's end. */
  private static final double USUAL_CEILING = 20e3;

  /** The largest standard error of a window's mean, as a share of it. */
  private static final double MAX_ERROR = 0.05;

  /** How far a block may stray without noise, since no sounding is perfect, as a share. */
  private static final double MODEL_ERROR = 0.004;

  /**
   * A window is rated by its mean plus this many standard errors, since among a hundred noisy
   * windows one may well lie three below the truth.
   */
  private static final double CAUTION = 5;

  /** A bonus for each metre of range: among equals, the farthest window retrieves the most. */
  private static final double REACH_BONUS = 2e-6;

  /** Keeps the blocks of one strip small beside the image. */
  private static final int STRIP_WIDTH = 256;

  private final LidarImage signal;
  private final double[] toRatio;
  private final int firstBin;
  private final int blockBins;
  private final int blocks;

  private ReferenceSearch(LidarImage signal, ClearAir air, Bins allowed) {
    this.signal = signal;
    double[] correction = Signals.rangeCorrection(signal);
    this.toRatio =
        IntStream.range(0, signal.bins())
            .mapToDouble(bin -> correction[bin] / air.attenuatedBackscatter(bin))
            .toArray();
    int last = allowed.last();
    this.blockBins =
        (int) Math.max(MIN_BLOCK_BINS, Math.round(BLOCK_LENGTH / signal.geometry().binWidth()));
    this.blocks = new Bins(allowed.first(), last).count() / blockBins;
    this.firstBin = last + 1 - blocks * blockBins;
  }

  /** Refuses a reference range with only one end. */
  public static void requireBothOrNeither(Span reference) {
    if (reference.hasFrom() != reference.hasTo()) {
      throw new LidarException(
          "Give both 'reference_from' and 'reference_to', or neither to have them found.");
    }
  }

  /** The bins less those too high for a reference range, unless the user asks for them. */
  public static Bins belowCeiling(Geometry geometry, Bins bins) {
    int last = bins.last();
    while (last >= bins.first() && geometry.altitudeOf(last) > USUAL_CEILING) {
      last--;
    }
    return new Bins(bins.first(), last);
  }

  /** Each profile's reference range among the allowed bins, empty where none fits. */
  public static List<Bins> find(LidarImage signal, ClearAir air, Bins allowed) {
    ReferenceSearch search = new ReferenceSearch(signal, air, allowed);
    Bins[] found = new Bins[signal.profiles()];
    Strip.forEach(signal.profiles(), STRIP_WIDTH, strip -> search.searchStrip(strip, found));
    return List.of(found);
  }

  private void searchStrip(Strip strip, Bins[] found) {
    Rows rows = new Rows(signal, strip);
    double[][] means = new double[blocks][strip.width()];
    double[][] variances = new double[blocks][strip.width()];
    for (int block = 0; block < blocks; block++) {
      measure(rows, block, means[block], variances[block]);
    }
    BlockSums sums = new BlockSums(blocks);
    for (int j = 0; j < strip.width(); j++) {
      for (int block = 0; block < blocks; block++) {
        sums.set(block, means[block][j], variances[block][j]);
      }
      found[strip.first() + j] = clearest(sums);
    }
  }

  /** A block's mean ratio, and that mean's variance from the steps between neighbouring bins. */
  private void measure(Rows rows, int block, double[] mean, double[] variance) {
    int[] counts = new int[mean.length];
    double[] previous = new double[mean.length];
    for (int i = 0, bin = firstBin + block * blockBins; i < blockBins; i++, bin++) {
      float[] row = rows.read(bin);
      for (int j = 0; j < mean.length; j++) {
        if (Float.isFinite(row[j])) {
          double ratio = row[j] * toRatio[bin];
          double step = counts[j] == 0 ? 0 : ratio - previous[j];
          mean[j] += ratio;
          variance[j] += step * step;
          previous[j] = ratio;
          counts[j]++;
        }
      }
    }
    for (int j = 0; j < mean.length; j++) {
      mean[j] /= counts[j];
      variance[j] /= 2.0 * (counts[j] - 1) * counts[j];
    }
  }

  private Bins clearest(BlockSums sums) {
    Bins best = Bins.NONE;
    double bestRating = Double.POSITIVE_INFINITY;
    for (int width : WINDOW_BLOCKS) {
      for (int end = blocks; end >= width; end--) {
        double mean = sums.mean(end, width);
        double noise = sums.noise(end, width);
        double error = Math.sqrt(noise / width);
        int endBin = firstBin + end * blockBins;
        double rating =
            (mean + CAUTION * error) / (1 + REACH_BONUS * signal.geometry().range(endBin));
        if (rating < bestRating
            && error < MAX_ERROR * mean
            && sums.isFlat(end, width, noise + MODEL_ERROR * MODEL_ERROR * mean * mean)) {
          bestRating = rating;
          best = new Bins(endBin - width * blockBins, endBin - 1);
        }
      }
    }
    return best;
  }

  /** Running sums over one profile's blocks, which give any window's statistics at once. */
  private static final class BlockSums {
    /** The trend may be this many standard errors. */
    private static final double MAX_TREND = 2;

    /** The blocks' variance may be this many times what noise explains. */
    private static final double MAX_SCATTER = 2.5;

    private final double[] values;
    private final double[] squares;
    private final double[] moments;
    private final double[] variances;
    private final int[] holes;

    BlockSums(int blocks) {
      values = new double[blocks + 1];
      squares = new double[blocks + 1];
      moments = new double[blocks + 1];
      variances = new double[blocks + 1];
      holes = new int[blocks + 1];
    }

    void set(int block, double mean, double variance) {
      boolean present = Double.isFinite(mean) && Double.isFinite(variance);
      double value = present ? mean : 0;
      values[block + 1] = values[block] + value;
      squares[block + 1] = squares[block] + value * value;
      moments[block + 1] = moments[block] + value * block;
      variances[block + 1] = variances[block] + (present ? variance : 0);
      holes[block + 1] = holes[block] + (present ? 0 : 1);
    }

    /** The mean of the {@code width} blocks before {@code end}, or NaN if one is missing. */
    double mean(int end, int width) {
      return holes[end] == holes[end - width]
          ? (values[end] - values[end - width]) / width
          : Double.NaN;
    }

    /** The variance that noise gives one of these blocks. */
    double noise(int end, int width) {
      return (variances[end] - variances[end - width]) / width;
    }

    boolean isFlat(int end, int width, double variance) {
      double mean = mean(end, width);
      double scatter = (squares[end] - squares[end - width] - width * mean * mean) / (width - 1);
      double moment =
          moments[end] - moments[end - width] - (end - (width + 1) / 2.0) * width * mean;
      double spread = width * (width * width - 1) / 12.0;
      return scatter <= MAX_SCATTER * variance
          && moment * moment <= MAX_TREND * MAX_TREND * variance * spread;
    }
  }
}
