package lidarj.inversion.raman;

import lidarj.core.Bins;
import lidarj.scene.Reading;

/**
 * Where an optical depth sinks the most with range, which no particles can make it do.
 *
 * @param bins from its crest to its trough
 * @param crest the optical depth from the path's start to the crest
 * @param size by how much it sinks beyond its noise, or 0
 * @param recovers whether it later rises above the crest
 */
record Sinking(Bins bins, double crest, double size, boolean recovers) {
  /** Of a solved path, with an allowance in 1/m added to its extinction. */
  static Sinking of(RamanProfile profile, Bins path, double allowance) {
    double perBin = allowance * profile.channel().geometry().binWidth();
    int stride = profile.window().usual();
    Sinking most = new Sinking(Bins.NONE, 0, 0, false);
    double reached = Double.NEGATIVE_INFINITY;
    int crest = path.first();
    for (int bin = path.first(); bin <= path.last(); bin += stride) {
      Bins before = new Bins(path.first(), bin - 1);
      double depth = profile.depth(before) + perBin * before.count();
      double noise = Reading.LIKELY * profile.depthNoise(bin);
      if (reached - depth - noise > most.size) {
        most = new Sinking(new Bins(crest, bin), reached, reached - depth - noise, false);
      } else if (depth - noise > reached) {
        reached = depth - noise;
        crest = bin;
      }
    }
    return new Sinking(most.bins, most.crest, most.size, crest > most.bins.first());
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
