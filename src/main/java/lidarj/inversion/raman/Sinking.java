package lidarj.inversion.raman;

import lidarj.core.Bins;
import lidarj.core.util.Reading;
import lidarj.core.util.Tolerance;

/**
 * Where an optical depth sinks the most with range, which no particles can make it do.
 *
 * @param bins from its crest to its trough
 * @param crest the optical depth from the path's start to the crest
 * @param size by how much it sinks beyond its noise, or 0
 * @param recovers whether it later rises above the crest
 */
record Sinking(Bins bins, double crest, double size, boolean recovers) {
  /** The optical depth of a solved path at every half window, with its noise. */
  static final class Search {
    private final int first;
    private final int stride;
    private final double binWidth;
    private final double[] depths;
    private final double[] noises;

    Search(RamanProfile profile, Bins path) {
      first = path.first();
      stride = profile.window().usual();
      binWidth = profile.channel().geometry().binWidth();
      depths = new double[(path.count() - 1) / stride + 1];
      noises = new double[depths.length];
      for (int i = 0, bin = first; i < depths.length; i++, bin += stride) {
        depths[i] = profile.depth(new Bins(first, bin - 1));
        noises[i] = Reading.LIKELY * profile.depthNoise(bin);
      }
    }

    /** Up to a bin of that path, with an allowance in 1/m added to its extinction. */
    Sinking upTo(int last, double allowance) {
      double perBin = allowance * binWidth;
      double reached = Double.NEGATIVE_INFINITY;
      int top = first;
      double most = 0;
      double crest = 0;
      int from = first;
      int to = first;
      for (int i = 0, bin = first; bin <= last; i++, bin += stride) {
        double depth = depths[i] + perBin * (bin - first);
        if (reached - depth - noises[i] > most) {
          most = reached - depth - noises[i];
          crest = reached;
          from = top;
          to = bin;
        } else if (depth - noises[i] > reached) {
          reached = depth - noises[i];
          top = bin;
        }
      }
      return new Sinking(most > 0 ? new Bins(from, to) : Bins.NONE, crest, most, top > from);
    }
  }

  /**
   * Whether it is the slow drift of a wrong sounding above the last particles, and too slow to have
   * mattered below them.
   */
  boolean isDriftAloft() {
    double below = size / bins.count() * bins.first();
    return size > Tolerance.FLOOR && !recovers && crest > 0 && below < Tolerance.of(crest);
  }
}
