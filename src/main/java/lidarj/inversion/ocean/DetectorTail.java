package lidarj.inversion.ocean;

import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.util.LineFit;

/**
 * What a detector goes on giving after a strong return. It shows as a long stretch that is far
 * weaker than the top of the water, and fades evenly but more slowly than light in any water.
 *
 * @param start its level at the surface
 * @param rate of its exponential fall in 1/m
 */
record DetectorTail(double start, double rate) {
  /** A stretch is judged by the means of this many blocks. */
  private static final int BLOCKS = 5;

  /** The stretches are these shares of the record that has signal, and the longest come first. */
  private static final double[] LENGTHS = {0.5, 0.35, 0.2};

  /** The flank of a layer can fall as slowly over a shorter way, in m. */
  private static final double SHORTEST = 5;

  /** A block may miss the exponential by this share, and by its noise. */
  private static final double TOLERANCE = 0.02;

  private static final double DEVIATIONS = 3;

  /** A tail starts from less than this share of the strongest signal. */
  private static final double MAX_SHARE = 0.2;

  /** Signal has ended where the mean of this many cells is below twice the noise of one. */
  private static final int FAINT_CELLS = 16;

  /** Its level at a length of beam in m. */
  double at(double range) {
    return start == 0 ? 0 : start * Math.exp(-rate * range);
  }

  static Optional<DetectorTail> find(Echo echo, WaterBeam beam) {
    int end = echo.cells();
    while (end > 0
        && !(echo.mean(new Bins(0, end - 1).farthest(FAINT_CELLS)) > 2 * echo.noise(0))) {
      end -= FAINT_CELLS / 4;
    }
    double strongest = 0;
    for (int cell = 0; cell < end; cell++) {
      strongest = Math.max(strongest, echo.level(cell));
    }
    for (double length : LENGTHS) {
      int block = (int) (length * end / BLOCKS);
      boolean longEnough = BLOCKS * block * echo.width() >= SHORTEST;
      // A background that was taken from the far end bends the tail there, so go upward too.
      for (int first = end - BLOCKS * block; longEnough && first > 0; first -= block) {
        Optional<DetectorTail> tail = fit(echo, beam, first, block);
        if (tail.isPresent() && tail.get().start() < MAX_SHARE * strongest) {
          return tail;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<DetectorTail> fit(Echo echo, WaterBeam beam, int first, int block) {
    double[] means = new double[BLOCKS];
    double middle = echo.range(first + (block - 1) / 2.0);
    double step = block * echo.width();
    LineFit line = new LineFit();
    for (int i = 0; i < BLOCKS; i++) {
      means[i] = echo.mean(new Bins(first + i * block, first + (i + 1) * block - 1));
      // The first block only has to agree, since it may still hold a trace of the water.
      if (i > 0) {
        line.add(middle + i * step, Math.log(means[i]));
      }
    }
    double worstNoise = 0;
    for (int i = 0; i < BLOCKS; i++) {
      double noise = echo.noise(means[i]) / Math.sqrt(block) / means[i];
      double miss = Math.abs(Math.log(means[i]) - line.at(middle + i * step));
      if (!(miss < TOLERANCE + DEVIATIONS * noise)) {
        return Optional.empty();
      }
      worstNoise = Math.max(worstNoise, noise);
    }
    double rate = -line.slope();
    double margin = DEVIATIONS * worstNoise / (step * Math.sqrt(BLOCKS));
    return rate + margin < beam.slowestFall(middle + BLOCKS / 2.0 * step) && rate > -margin
        ? Optional.of(new DetectorTail(Math.exp(line.at(0)), rate))
        : Optional.empty();
  }
}
