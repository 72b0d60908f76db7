package lidarj.tomography;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;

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

  /** The variance of the skewness of Gaussian noise, times the number of values. */
  private static final double SKEW_VARIANCE = 6;

  private Outliers() {}

  /** The rays that a departure leaves unexplained, and that their neighbours do not bear out. */
  static BitSet against(Frame frame, double[] departure) {
    BitSet found = new BitSet();
    if (frame.matrix().rays() >= MIN_RAYS) {
      double[] offsets = offsets(frame.residual(departure));
      double limit = limit(offsets, MODEL_ERROR * frame.meanDepth());
      BitSet tooShort = where(offsets, offset -> offset < -limit);
      Neighbours neighbours = new Neighbours(frame);
      double[] excess = frame.excess();
      // A plume that the cells cannot describe is in neighbouring rays too. So is a cloud, though.
      tooShort.stream()
          .filter(ray -> excess[ray] < neighbours.excesses(ray, tooShort)[1] - limit / 2)
          .forEach(found::set);
      where(offsets, offset -> offset > limit).stream()
          .filter(ray -> isFarAbove(excess[ray], neighbours.excesses(ray, tooShort), limit))
          .forEach(found::set);
    }
    return found;
  }

  /** The rays that fall so far short of the prior that it takes no fit to suspect them. */
  static BitSet farShort(Frame frame) {
    if (frame.matrix().rays() < MIN_RAYS) {
      return new BitSet();
    }
    double[] offsets = offsets(frame.excess());
    double limit = limit(offsets, BEYOND_PLUME * frame.meanDepth());
    return where(offsets, offset -> offset < -limit);
  }

  /**
   * Whether residuals beyond any error of the model lean to the short side, as clouds make them.
   */
  static boolean leanShort(Frame frame, double[] residuals) {
    double rms = Vectors.rms(residuals);
    double skew =
        Arrays.stream(residuals).map(r -> r * r * r).average().orElse(0) / Math.pow(rms, 3);
    return rms > MODEL_ERROR / 2 * frame.meanDepth()
        && skew < -DEVIATIONS * Math.sqrt(SKEW_VARIANCE / residuals.length)
        && Arrays.stream(offsets(frame.excess())).sum() < 0;
  }

  /** The share of the rays with a gross residual, whatever their neighbours show. */
  static double unexplainedShare(Frame frame, double[] residuals) {
    double[] offsets = offsets(residuals);
    double limit = limit(offsets, MODEL_ERROR * frame.meanDepth());
    return (double) where(offsets, offset -> Math.abs(offset) > limit).cardinality()
        / offsets.length;
  }

  /** Far above all but one of its neighbours, which may be bad too. */
  private static boolean isFarAbove(double excess, double[] neighbours, double limit) {
    double second = neighbours[neighbours.length - 2];
    return excess - second > Math.max(limit, second - neighbours[0]);
  }

  private static double[] offsets(double[] residuals) {
    double median = Arrays.stream(residuals).sorted().toArray()[residuals.length / 2];
    return Arrays.stream(residuals).map(residual -> residual - median).toArray();
  }

  private static double limit(double[] offsets, double least) {
    double[] distances = Arrays.stream(offsets).map(Math::abs).sorted().toArray();
    return Math.max(least, DEVIATIONS * deviation(distances, least));
  }

  private static BitSet where(double[] offsets, DoublePredicate test) {
    BitSet found = new BitSet();
    for (int ray = 0; ray < offsets.length; ray++) {
      found.set(ray, test.test(offsets[ray]));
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
