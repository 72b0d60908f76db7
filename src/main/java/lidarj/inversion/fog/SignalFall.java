package lidarj.inversion.fog;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.sweep.Course;
import lidarj.core.util.LineFit;

/**
 * How far the range-corrected signal falls along a path. Where backscatter is alike at both ends,
 * that fall is the two-way transmittance.
 *
 * @param path the bins
 * @param logRatio ln(X near / X far) between the centres of the end bins, or NaN
 */
public record SignalFall(Bins path, double logRatio) {
  /** An optical depth of 1.5. With less, unlike ends outweigh the attenuation. */
  private static final double ENOUGH_DECIBELS = 13;

  /** The least ratio of the path's far end to its near end. */
  private static final double ENOUGH_REACH = 3;

  /** Each end is measured on two groups of bins that are this share of the path. */
  private static final int GROUP_DIVISOR = 40;

  private static final int MAX_GROUP_BINS = 8;

  /** Measures the fall of a range-corrected profile. */
  public static SignalFall along(IntToDoubleFunction corrected, Bins path) {
    if (path.count() < 2) {
      return new SignalFall(path, Double.NaN);
    }
    int group = Math.max(1, Math.min(MAX_GROUP_BINS, path.count() / GROUP_DIVISOR));
    return new SignalFall(
        path,
        logAtEnd(corrected, path, path.first(), group)
            - logAtEnd(corrected, path, path.last(), group));
  }

  /** The fall in decibels. */
  public double decibels() {
    return 10 * logRatio / Math.log(10);
  }

  /** The optical depth that the fall implies, from edge to edge of the path. */
  public double opticalDepth() {
    return logRatio / 2 * path.count() / (path.count() - 1);
  }

  /** A sweep with that optical depth, which remarks on each condition that the path misses. */
  public Course course(Geometry geometry) {
    if (!(logRatio > 0)) {
      return Course.refused(
          Double.isNaN(logRatio)
              ? "an end of the path has no signal above zero: set from and to"
              : "the signal does not fall along the path: give transmittance to Transmittance Inversion...");
    }
    Course course = Course.of(path, path.count(), opticalDepth());
    if (decibels() < ENOUGH_DECIBELS) {
      course =
          course.remarking(
              "the signal falls by less than 13 dB, too little for a sure transmittance");
    }
    Span edges = geometry.edges(path);
    return edges.to() < ENOUGH_REACH * edges.from()
        ? course.remarking("the path is short: far/near is below 3")
        : course;
  }

  /** What speaks against taking the fall for the transmittance. */
  public List<String> doubts(Geometry geometry) {
    return Status.OK.equals(course(geometry).status())
        ? List.of()
        : List.of(
            "the fall does not fix the transmittance, so give it to Transmittance Inversion...");
  }

  /**
   * ln X in an end bin, from a line through the means of the two outermost groups. Means let
   * negative samples count, and the line keeps a trend from biasing the end.
   */
  private static double logAtEnd(IntToDoubleFunction corrected, Bins path, int end, int group) {
    int inward = end == path.first() ? 1 : -1;
    LineFit fit = new LineFit();
    int bin = end;
    double outermost = Double.NaN;
    for (int point = 0; point < 2; point++) {
      double sum = 0;
      double binSum = 0;
      int count = 0;
      for (; count < group && path.contains(bin); bin += inward) {
        double value = corrected.applyAsDouble(bin);
        if (Double.isFinite(value)) {
          sum += value;
          binSum += bin;
          count++;
        }
      }
      double log = sum > 0 ? Math.log(sum / count) : Double.NaN;
      outermost = point == 0 ? log : outermost;
      fit.add(binSum / count, log);
    }
    return fit.count() == 2 ? fit.at(end) : outermost;
  }
}
