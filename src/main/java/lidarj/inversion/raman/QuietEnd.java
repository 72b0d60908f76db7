package lidarj.inversion.raman;

import lidarj.core.Bins;
import lidarj.core.util.Reading;

/**
 * Where to end a path whose last bins are noisy. A sum of extinction has all the noise of its far
 * end, so it ends where it equals its own mean over a far stretch, and has that mean's noise.
 *
 * @param bin the path's last bin
 * @param error the standard deviation of the optical depth there
 */
record QuietEnd(int bin, double error) {
  /** The stretch is as long as the wanted error needs, but ends at a layer or halfway back. */
  static QuietEnd of(RamanProfile profile, Bins path, double wantedError) {
    int nearest = path.farthest((path.count() + 1) / 2).first();
    double information = 0;
    double mean = 0;
    double centre = 0;
    // From the far edge of the bin in hand to the path's end.
    double depth = 0;
    int first = path.last() + 1;
    while (first > nearest && information * wantedError * wantedError < 1) {
      double noise = profile.depthNoise(first - 1);
      if (Math.pow((depth - mean) / Reading.SURE, 2) > noise * noise + 1 / information) {
        break;
      }
      first--;
      // A window's bins share its noise.
      double weight = FitWindow.edgeVariance(profile.halves()[first]) / (noise * noise);
      information += weight;
      double share = weight / information;
      mean += (depth - mean) * share;
      centre += (first - centre) * share;
      depth += profile.depth(first);
    }
    int end = crossing(profile, new Bins(first, path.last()), mean, centre);
    return new QuietEnd(end, 1 / Math.sqrt(information));
  }

  /** Of the bins that have just this optical depth beyond them, the one nearest to a centre. */
  private static int crossing(RamanProfile profile, Bins stretch, double depth, double centre) {
    int best = -1;
    double lack = depth;
    for (int bin = stretch.last(); bin > stretch.first(); bin--) {
      double next = lack - profile.depth(bin);
      if (next * lack <= 0 && (best < 0 || Math.abs(bin - centre) < Math.abs(best - centre))) {
        best = Math.abs(next) < Math.abs(lack) ? bin - 1 : bin;
      }
      lack = next;
    }
    return best < 0 ? stretch.last() : best;
  }
}
