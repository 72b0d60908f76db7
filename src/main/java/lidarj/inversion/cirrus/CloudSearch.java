package lidarj.inversion.cirrus;

import java.util.Arrays;
import java.util.OptionalInt;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.inversion.clearair.Level;

/**
 * Finds the edges of high cloud in a profile's ratio to clear air, which is flat outside clouds.
 *
 * <p>Each edge is approached from its clear side, where the level and the noise can be learnt: the
 * base from the lidar and the top from the far end. An edge is where the cumulative excess over
 * that level starts to grow, so a faint but deep layer is found as well as a sharp one. Several
 * layers count as one cloud.
 */
public final class CloudSearch {
  /** In m, like the next three: bins are judged in blocks of this length. */
  private static final double BLOCK = 60;

  /** The level and the noise are those of this much air before a block. */
  private static final double MEMORY = 2000;

  /** The least air that they can be learnt from. */
  private static final double LEAST_CLEAR = 500;

  /** How far a faint fringe is followed outward from where an edge was noticed. */
  private static final double FRINGE = 300;

  private static final int LEAST_BLOCKS = 3;

  /** An excess counts beyond this many times the noise plus this share of the level. */
  private static final double NOISE_ALLOWANCE = 0.75;

  private static final double LEVEL_ALLOWANCE = 0.1;

  /** The same for the fringe, where a cloud is already certain. */
  private static final double FRINGE_NOISE_ALLOWANCE = 0.5;

  private static final double FRINGE_LEVEL_ALLOWANCE = 0.02;

  /** A faint cloud is followed farther, down to this share of its peak. */
  private static final double FRINGE_PEAK_SHARE = 0.01;

  /**
   * There is a cloud once the counted excess reaches this many times the noise plus half the level.
   */
  private static final double NOISE_THRESHOLD = 8;

  /**
   * A cloud outshines the clear air before it by this factor within half the memory. The slow rise
   * from an overlap, a saturated counter or a wrong sounding does not.
   */
  private static final double CONTRAST = 1.3;

  private final Bins measured;
  private final Bins allowed;
  private final int blockBins;
  private final int memory;
  private final int leastClear;
  private final int fringe;

  /** Prepares to search the allowed bins. A cloud may reach beyond their near end. */
  public CloudSearch(Geometry geometry, Bins allowed) {
    this.measured = geometry.afterShot();
    this.allowed = allowed;
    this.blockBins = (int) Math.max(1, Math.round(BLOCK / geometry.binWidth()));
    double block = blockBins * geometry.binWidth();
    this.leastClear = (int) Math.max(LEAST_BLOCKS, LEAST_CLEAR / block);
    this.memory = (int) Math.max(2 * leastClear, MEMORY / block);
    this.fringe = (int) Math.ceil(FRINGE / block);
  }

  /** The cloud's last bin, no nearer than a given one, if there is a cloud. */
  public OptionalInt top(double[] ratio, int nearest) {
    int start = Math.min(measured.last(), allowed.last() + leastClear * blockBins);
    return new Approach(ratio, start, nearest, -1).edge(start);
  }

  /** The cloud's first bin, no farther than a given one, if there is a cloud. */
  public OptionalInt base(double[] ratio, int farthest) {
    int start =
        Math.max(
            measured.first(),
            Math.min(farthest, allowed.first()) - (memory + 2 * leastClear) * blockBins);
    return new Approach(ratio, start, farthest, 1).edge(Math.min(farthest, allowed.first()));
  }

  /** A walk from clear air toward a cloud, in blocks that are counted from its start. */
  private final class Approach {
    private final double[] ratio;
    private final int step;
    private final int[] starts;
    private final double[] means;

    /** Sums over the blocks before each one: of the means, and of their squared steps. */
    private final double[] sums;

    private final double[] steps;
    private int blocks;

    Approach(double[] ratio, int start, int end, int step) {
      this.ratio = ratio;
      this.step = step;
      int most = Math.max(0, ((end - start) * step + 1) / blockBins);
      this.starts = new int[most];
      this.means = new double[most];
      this.sums = new double[most + 1];
      this.steps = new double[most + 1];
      for (int i = 0; i < most; i++) {
        add(start + step * i * blockBins);
      }
    }

    private void add(int start) {
      int end = start + step * (blockBins - 1);
      double mean =
          Level.of(bin -> ratio[bin], new Bins(Math.min(start, end), Math.max(start, end))).mean();
      if (Double.isFinite(mean)) {
        double change = blocks == 0 ? 0 : mean - means[blocks - 1];
        starts[blocks] = start;
        means[blocks] = mean;
        sums[blocks + 1] = sums[blocks] + mean;
        steps[blocks + 1] = steps[blocks] + change * change;
        blocks++;
      }
    }

    /** The outer edge of the first cloud that reaches a given bin or lies beyond it. */
    OptionalInt edge(int reached) {
      int clearFrom = 0;
      int onset = leastClear;
      while (onset < blocks) {
        int end = endOfExcess(clearFrom, onset);
        if (end > onset && (starts[end - 1] - reached) * step + blockBins > 0) {
          return OptionalInt.of(outermostBin(clearFrom, onset));
        }
        clearFrom = end > onset ? end : clearFrom;
        onset = Math.max(onset + 1, clearFrom + leastClear);
      }
      return OptionalInt.empty();
    }

    /**
     * The block after a cloud that starts at the onset, or the onset itself if none starts there.
     */
    private int endOfExcess(int clearFrom, int onset) {
      Level clear = before(clearFrom, onset);
      double level = Math.max(0, clear.mean());
      // Both are less certain when few blocks have been seen.
      double noise =
          clear.error() * Math.sqrt((double) memory / Math.min(memory, onset - clearFrom));
      double floor = level * (1 + LEVEL_ALLOWANCE) + NOISE_ALLOWANCE * noise;
      double excess = 0;
      double most = 0;
      double brightest = 0;
      int end = onset;
      for (int block = onset; block < blocks && block - end < leastClear; block++) {
        excess += means[block] - floor;
        if (excess <= 0) {
          break;
        }
        if (excess > most) {
          most = excess;
          end = block + 1;
        }
        if (block - onset < memory / 2) {
          brightest = Math.max(brightest, means[block]);
        }
      }
      boolean cloud = most > NOISE_THRESHOLD * noise + level / 2 && brightest > CONTRAST * level;
      return cloud ? end : onset;
    }

    /** The level of the blocks before one, with the noise of a single block as its error. */
    private Level before(int clearFrom, int block) {
      int first = Math.max(clearFrom, block - memory);
      int count = block - first;
      return new Level(
          (sums[block] - sums[first]) / count,
          Math.sqrt(Math.max(0, steps[block] - steps[first + 1]) / (2 * (count - 1))));
    }

    /** The bin from which the excess up to the end of the onset's block is greatest. */
    private int outermostBin(int clearFrom, int onset) {
      int outer = Math.max(clearFrom + leastClear, onset - fringe);
      Level clear = before(clearFrom, outer);
      double brightest =
          Arrays.stream(means, onset, Math.min(blocks, onset + memory)).max().orElseThrow();
      double floor =
          clear.mean()
              + Math.min(
                  FRINGE_LEVEL_ALLOWANCE * clear.mean(),
                  FRINGE_PEAK_SHARE * (brightest - clear.mean()))
              + FRINGE_NOISE_ALLOWANCE * clear.error();
      int edge = starts[onset];
      double excess = 0;
      double most = Double.NEGATIVE_INFINITY;
      for (int bin = edge + step * (blockBins - 1);
          (bin - starts[outer]) * step >= 0;
          bin -= step) {
        // A missing sample may be cloud, so it goes with the cloud beside it.
        excess += Double.isFinite(ratio[bin]) ? ratio[bin] - floor : 0;
        if (excess >= most) {
          most = excess;
          edge = bin;
        }
      }
      return edge;
    }
  }
}
