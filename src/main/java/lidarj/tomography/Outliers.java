package lidarj.tomography;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the rays whose optical depth the others contradict, such as those that end on a cloud. */
final class Outliers {
  /** Among fewer rays, nothing tells which are right. */
  private static final int MIN_RAYS = 20;

  /** Gaussian noise goes beyond this many deviations once in two million rays. */
  private static final double DEVIATIONS = 5;

  /** The deviation is that of the rays within this many of it, so that outliers cannot swell it. */
  private static final double CORE = 3;

  /** Cells that are too coarse leave misfits of up to this share of the mean optical depth. */
  private static final double MODEL_ERROR = 0.03;

  /** A plume seldom takes this share of a whole ray's optical depth. */
  private static final double BEYOND_PLUME = 0.25;

  private Outliers() {}

  /** The rays that a departure from the prior leaves unexplained. */
  static BitSet against(Frame frame, double[] departure) {
    return beyond(frame, frame.residual(departure), MODEL_ERROR, true);
  }

  /** The rays that fall so far short of a departure that even a rough one shows it. */
  static BitSet farShortOf(Frame frame, double[] departure) {
    return beyond(frame, frame.residual(departure), BEYOND_PLUME, false);
  }

  private static BitSet beyond(Frame frame, double[] residuals, double share, boolean eitherSide) {
    BitSet found = new BitSet();
    if (residuals.length < MIN_RAYS) {
      return found;
    }
    double centre = Arrays.stream(residuals).sorted().toArray()[residuals.length / 2];
    double[] distances = Arrays.stream(residuals).map(r -> Math.abs(r - centre)).sorted().toArray();
    double least = share * frame.meanDepth();
    double limit = Math.max(least, DEVIATIONS * deviation(distances, least));
    for (int ray = 0; ray < residuals.length; ray++) {
      double offset = residuals[ray] - centre;
      found.set(ray, offset < -limit || (eitherSide && offset > limit));
    }
    return found;
  }

  /** The rms of the nearer half of some rising distances, and of all that follow without a gap. */
  private static double deviation(double[] distances, double least) {
    double squares = 0;
    int count = 0;
    for (double distance : distances) {
      if (2 * count > distances.length
          && distance > Math.max(least, CORE * Math.sqrt(squares / count))) {
        break;
      }
      squares += distance * distance;
      count++;
    }
    return Math.sqrt(squares / count);
  }
}
