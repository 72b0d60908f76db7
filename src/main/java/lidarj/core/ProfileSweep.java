package lidarj.core;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The backward {@link RowSweep} for one profile in double precision, for a method that repeats it
 * until a profile settles or whose weights differ from profile to profile. Use it in {@link
 * Profiles#map}.
 */
@Internal
public final class ProfileSweep {
  private ProfileSweep() {}

  /**
   * Fills the course's path in {@code extinction}, with NaN where nothing is retrieved.
   *
   * @param corrected the signal, range-corrected and weighted as the method needs
   */
  public static Outcome run(
      double[] corrected, Geometry geometry, double k, Course course, double[] extinction) {
    Bins path = course.path();
    if (path.isEmpty()) {
      return Outcome.failed(course.status());
    }
    int bridged = fillIntegrand(corrected, k, path, extinction);
    double anchorSum = course.anchor(Direction.BACKWARD).sum(extinction);
    double start = course.startingIntegral(anchorSum, k, Direction.BACKWARD);
    if (!(anchorSum > 0 && start > 0 && Double.isFinite(start))) {
      Arrays.fill(extinction, path.first(), path.last() + 1, Double.NaN);
      return Outcome.WEAK_BOUNDARY;
    }
    double factor = k / (2 * geometry.binWidth());
    double integral = start;
    for (int bin = path.last(); bin >= path.first(); bin--) {
      double step = extinction[bin];
      if (!(integral + step > 0)) {
        Arrays.fill(extinction, path.first(), bin + 1, Double.NaN);
        return Outcome.diverged(geometry.range(bin), Direction.BACKWARD);
      }
      extinction[bin] =
          Double.isFinite(corrected[bin]) ? factor * Math.log1p(step / integral) : Double.NaN;
      integral += step;
    }
    return Outcome.finished(course, k / 2 * Math.log(integral / start), bridged);
  }

  /** Replaces the missing samples on a path as the sweeps bridge them, and returns their number. */
  public static int bridge(double[] values, Bins path) {
    return fillIntegrand(values, 1, path, values);
  }

  private static int fillIntegrand(double[] corrected, double k, Bins path, double[] integrand) {
    IntToDoubleFunction value = bin -> SignedPower.exact(corrected[bin], 1 / k);
    Gap gap = null;
    int bridged = 0;
    for (int bin = path.first(); bin <= path.last(); bin++) {
      if (Double.isFinite(corrected[bin])) {
        integrand[bin] = value.applyAsDouble(bin);
      } else {
        gap = gap != null && gap.spans(bin) ? gap : Gap.around(bin, corrected.length, value);
        integrand[bin] = gap.at(bin);
        bridged++;
      }
    }
    return bridged;
  }
}
