package lidarj.inversion.clearair;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.sweep.ProfileSweep;

/**
 * Fernald's equation for one profile, in either direction and with a lidar ratio for each bin. It
 * follows q, the lidar constant times the particles' two-way transmittance, from edge to edge of
 * each bin. Each thread needs its own.
 */
final class TwoComponent {
  /** Below this two-way transmittance an error of the calibration grows more than fivefold. */
  private static final double MIN_TRANSMITTANCE = 0.2;

  /** Within clear air, a mean is taken over at least this length in m. */
  private static final double PIECE_LENGTH = 1000;

  /** Steps that settle the transmittance below the first bin. */
  private static final int EXTRAPOLATION_STEPS = 30;

  /** For each bin, the lidar ratio of the particles in sr. The caller sets it. */
  final double[] lidarRatios;

  private final Geometry geometry;
  private final double twoWay;
  private final double[] molecules;

  /** For each bin, the factor from the range-corrected signal to its ratio to clear air's. */
  private final double[] toRatio;

  /**
   * How a solution ended.
   *
   * @param path the bins that have a result
   * @param depth their optical depth
   * @param level q where the solution ended, or NaN if it diverged
   * @param bridged the number of missing samples
   */
  record End(Bins path, double depth, double level, int bridged) {}

  TwoComponent(Geometry geometry, ClearAir air) {
    this.geometry = geometry;
    twoWay = 2 * geometry.binWidth();
    lidarRatios = new double[geometry.bins()];
    molecules = IntStream.range(0, geometry.bins()).mapToDouble(air::backscatter).toArray();
    toRatio =
        IntStream.range(0, geometry.bins())
            .mapToDouble(bin -> 1 / air.attenuatedBackscatter(bin))
            .toArray();
  }

  /** From q at the far edge of a path toward the lidar. */
  End backward(double[] corrected, Bins path, double level, double[] extinction) {
    int bridged = ProfileSweep.bridgeInto(corrected, path, extinction);
    double q = level;
    for (int bin = path.last(); bin >= path.first(); bin--) {
      double molecular = lidarRatios[bin] * molecules[bin];
      double half = halfStep(molecular * twoWay);
      double gained = extinction[bin] * toRatio[bin] * molecular * twoWay * half;
      if (!(q + gained > 0)) {
        path.fill(extinction, Double.NaN);
        return new End(new Bins(bin + 1, path.last()), Double.NaN, Double.NaN, bridged);
      }
      double particles = ProfileSweep.logGrowth(q, gained) / twoWay - molecular;
      extinction[bin] = Double.isFinite(corrected[bin]) ? particles : Double.NaN;
      q = (q + gained) * (1 / (half * half));
    }
    return new End(path, Math.log(q / level) / 2, q, bridged);
  }

  /** From q at the near edge of a path outward, for as long as that is stable. */
  End forward(double[] corrected, Bins path, double level, double constant, double[] extinction) {
    int bridged = ProfileSweep.bridgeInto(corrected, path, extinction);
    double q = level;
    int bin = path.first();
    for (; bin <= path.last(); bin++) {
      double molecular = lidarRatios[bin] * molecules[bin];
      double half = halfStep(molecular * twoWay);
      double lost = extinction[bin] * toRatio[bin] * molecular * twoWay * (1 / half);
      if (!(q - lost > MIN_TRANSMITTANCE * constant)) {
        Arrays.fill(extinction, bin, path.last() + 1, Double.NaN);
        break;
      }
      double particles = -ProfileSweep.logGrowth(q, -lost) / twoWay - molecular;
      extinction[bin] = Double.isFinite(corrected[bin]) ? particles : Double.NaN;
      q = (q - lost) * (half * half);
    }
    return new End(new Bins(path.first(), bin - 1), Math.log(level / q) / 2, q, bridged);
  }

  /** q at the near edge of a bin, if the extinction there holds down to the lidar. */
  double levelAt(double[] corrected, int first, double constant) {
    Bins bins = BelowOverlap.firstBins(geometry, first);
    double ratio = meanRatio(corrected, bins);
    double below = BelowOverlap.length(geometry, first);
    double toMiddle = 2 * below + bins.count() * geometry.binWidth();
    double extinction = 0;
    for (int i = 0; i < EXTRAPOLATION_STEPS && below > 0 && !Double.isNaN(ratio); i++) {
      double level = constant * Math.exp(-extinction * toMiddle);
      extinction = Math.max(0, lidarRatios[first] * molecules[first] * (ratio / level - 1));
    }
    return constant * Math.exp(-2 * extinction * below);
  }

  /**
   * Fills a range of clear air with each bin's departure from the mean around it, and gives q at
   * its near edge. The noise of the far bins then stays out of the near ones and of the optical
   * depth.
   *
   * @param level the range's ratio to the molecular signal, perhaps from several profiles
   * @param residue the particle backscatter that remains there
   */
  End clear(double[] corrected, Bins bins, double level, double residue, double[] extinction) {
    int pieces = (int) Math.max(1, bins.count() * geometry.binWidth() / PIECE_LENGTH);
    double depth = 0;
    int missing = 0;
    for (int i = 0; i < pieces; i++) {
      Bins piece = bins.part(i, pieces);
      double own = meanRatio(corrected, piece);
      for (int bin = piece.first(); bin <= piece.last(); bin++) {
        double departure = (corrected[bin] * toRatio[bin] - own) * (1 / level);
        boolean present = Double.isFinite(departure);
        extinction[bin] =
            present
                ? lidarRatios[bin] * ((molecules[bin] + residue) * departure + residue)
                : Double.NaN;
        depth += lidarRatios[bin] * residue * geometry.binWidth();
        missing += present ? 0 : 1;
      }
    }
    double share = residue * bins.count() / bins.sum(molecules);
    return new End(bins, depth, level / (1 + share) * Math.exp(depth), missing);
  }

  /** The ratio to the molecular signal, weighted as the molecules' backscatter is. */
  double meanRatio(double[] corrected, Bins bins) {
    double sum = 0;
    double weights = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      if (Double.isFinite(corrected[bin])) {
        sum += corrected[bin] * toRatio[bin] * molecules[bin];
        weights += molecules[bin];
      }
    }
    return sum / weights;
  }

  /** The sum of the molecules' backscatter over some bins. */
  double molecules(Bins bins) {
    return bins.sum(molecules);
  }

  /** exp(x/2) for the small x of one bin. */
  private static double halfStep(double x) {
    return 1 + x * (1.0 / 2 + x * (1.0 / 8 + x * (1.0 / 48 + x * (1.0 / 384))));
  }
}
