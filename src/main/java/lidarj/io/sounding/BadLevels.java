package lidarj.io.sounding;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.util.Progress;

/** Finds the levels of a sounding that contradict those around them. */
final class BadLevels {
  /** A level is held against this many on either side. */
  private static final int NEIGHBOURS = 5;

  /** In m: how far a height may lie from where its pressure puts it, among close levels. */
  private static final double HEIGHT_SLACK = 100;

  /** Humidity and coarse levels put the thickness of a layer off by up to this share. */
  private static final double THICKNESS_SLACK = 0.02;

  /** In K: how far a real zero may lie from what its neighbours suggest. */
  private static final double ZERO_SLACK = 4;

  /** In K. No inversion is this strong and gone again at the next level. */
  private static final double SPIKE = 15;

  /** In K/m. Air that cools faster with height overturns. */
  private static final double STEEPEST = 0.01;

  private BadLevels() {}

  /**
   * The levels that remain, in their order.
   *
   * @param z in m
   * @param p in any unit
   * @param t in K
   * @param listed the temperatures as the file has them
   */
  static int[] without(double[] z, double[] p, double[] t, double[] listed, int[] levels) {
    int[] kept = withoutHeights(z, p, t, withoutSpikes(z, t, withoutZeros(z, t, listed, levels)));
    if (kept.length < levels.length) {
      Progress.current()
          .note(
              "Of the sounding's "
                  + levels.length
                  + " levels, "
                  + (levels.length - kept.length)
                  + " contradict their neighbours and are skipped.");
    }
    return kept;
  }

  /** A temperature of exactly 0 is a fill where the nearest others are far from it. */
  private static int[] withoutZeros(double[] z, double[] t, double[] listed, int[] levels) {
    int[] others = IntStream.range(0, levels.length).filter(k -> listed[levels[k]] != 0).toArray();
    return IntStream.range(0, levels.length)
        .filter(
            k -> {
              int next = -Arrays.binarySearch(others, k) - 1;
              if (next < 0 || others.length == 0) {
                return true;
              }
              int level = levels[k];
              if (next == 0 || next == others.length) {
                int edge = others[Math.max(0, next - 1)];
                int firstZero = levels[next == 0 ? edge - 1 : edge + 1];
                return Math.abs(t[levels[edge]] - t[level])
                    <= ZERO_SLACK + STEEPEST * Math.abs(z[levels[edge]] - z[firstZero]);
              }
              int a = levels[others[next - 1]];
              int b = levels[others[next]];
              double share = z[b] == z[a] ? 0 : (z[level] - z[a]) / (z[b] - z[a]);
              return Math.abs(t[a] + share * (t[b] - t[a]) - t[level]) <= ZERO_SLACK;
            })
        .map(k -> levels[k])
        .toArray();
  }

  private static int[] withoutSpikes(double[] z, double[] t, int[] levels) {
    return IntStream.range(0, levels.length)
        .filter(
            k ->
                k == 0
                    || k == levels.length - 1
                    || jump(z, t, levels[k], levels[k - 1]) * jump(z, t, levels[k], levels[k + 1])
                        <= 0)
        .map(k -> levels[k])
        .toArray();
  }

  /** The sign of a difference in temperature that no air has, or else 0. */
  private static double jump(double[] z, double[] t, int level, int other) {
    double difference = t[level] - t[other];
    return Math.abs(difference) > SPIKE + STEEPEST * Math.abs(z[level] - z[other])
        ? Math.signum(difference)
        : 0;
  }

  /** A height less the one that the fall of pressure gives is nearly the same at each level. */
  private static int[] withoutHeights(double[] z, double[] p, double[] t, int[] levels) {
    int count = levels.length;
    if (count < 4) {
      return levels;
    }
    double[] expected = new double[count];
    double[] offsets = new double[count];
    for (int k = 1; k < count; k++) {
      int a = levels[k - 1];
      int b = levels[k];
      expected[k] =
          expected[k - 1]
              + Levels.SCALE_HEIGHT_PER_KELVIN * (t[a] + t[b]) / 2 * Math.log(p[a] / p[b]);
      offsets[k] = z[b] - z[levels[0]] - expected[k];
    }
    // An idealised atmosphere need not be in balance, and then the offsets drift.
    double drift =
        Levels.median(
            IntStream.range(1, count)
                .mapToDouble(
                    k ->
                        Math.abs(
                            (offsets[k] - offsets[k - 1]) / (z[levels[k]] - z[levels[k - 1]]))));
    return IntStream.range(0, count)
        .filter(
            k -> {
              int from = Math.max(0, k - NEIGHBOURS);
              int to = Math.min(count, k + NEIGHBOURS + 1);
              double step =
                  Levels.median(
                      IntStream.range(from + 1, to)
                          .mapToDouble(i -> Math.abs(z[levels[i]] - z[levels[i - 1]])));
              double slack = HEIGHT_SLACK + (THICKNESS_SLACK + drift) * NEIGHBOURS * step;
              return !(Math.abs(offsets[k] - Levels.median(Arrays.stream(offsets, from, to)))
                  > slack);
            })
        .map(k -> levels[k])
        .toArray();
  }
}
