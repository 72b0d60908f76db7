package lidarj.inversion.ocean;

import java.util.ArrayList;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.util.LineFit;

/** Faults of the detector that leave a smooth signal, and show only in the retrieved extinction. */
public final class Plausibility {
  /** The path is judged in this many parts, so that noise averages out. */
  private static final int PARTS = 8;

  /** The extinction may fall to this share of the absorption, which is seldom known better. */
  private static final double LEAST_SHARE = 0.8;

  /** A tail that fades within metres passes for water of less than this many absorptions. */
  private static final double CLEAR = 2.5;

  /** A detector is taken to be linear below this share of its strongest signal. */
  private static final double LINEAR = 0.01;

  /** Extinction that depends on depth alone follows the signal less closely than this, as R². */
  private static final double CLOSELY = 0.9;

  /** A loss of less than this share does no harm. */
  private static final double HARMLESS = 0.1;

  private Plausibility() {}

  /** What speaks against an extinction that was retrieved from a raw signal. */
  public static List<String> doubts(
      double[] extinction, double[] power, Bins path, double absorption) {
    List<String> doubts = new ArrayList<>();
    int parts = Math.min(PARTS, path.count());
    double[] means = new double[parts];
    double least = Double.POSITIVE_INFINITY;
    for (int part = 0; part < parts; part++) {
      int first = path.first() + part * path.count() / parts;
      int end = path.first() + (part + 1) * path.count() / parts;
      means[part] = Echo.mean(extinction, new Bins(first, end - 1));
      least = means[part] < least ? means[part] : least;
    }
    if (least < LEAST_SHARE * absorption) {
      doubts.add(
          "the extinction falls below the absorption, so check absorption, spreading and the"
              + " detector");
    }
    if (least >= LEAST_SHARE * absorption
        && means[parts - 1] < Math.min(CLEAR * absorption, means[0] / 2)) {
      doubts.add(
          "the deep water seems far clearer than the top, as a detector's tail would make it, so"
              + " give a to above it");
    }
    if (isCompressed(extinction, power, path)) {
      doubts.add(
          "the extinction drops in step with the signal, as if the detector saturates, so correct"
              + " its dead time or give a deeper from");
    }
    return doubts;
  }

  /** A detector near its limit loses a share of the signal that is in proportion to it. */
  private static boolean isCompressed(double[] extinction, double[] power, Bins path) {
    double top = Echo.mean(power, path.nearest(2));
    LineFit line = new LineFit();
    int bin = path.first();
    for (; bin <= path.last() && !(power[bin] < LINEAR * top); bin++) {
      line.add(power[bin] / top, extinction[bin]);
    }
    return line.count() > PARTS
        && power[bin - 1] < Math.sqrt(LINEAR) * top
        && line.explainedShare() > CLOSELY
        && line.at(1) < (1 - HARMLESS) * line.at(0);
  }
}
