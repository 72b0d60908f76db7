package lidarj.core.sweep;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.Direction;
import lidarj.core.Geometry;

/**
 * The backward {@link RowSweep} for one profile in double precision, for a method that repeats it
 * until a profile settles or whose weights differ from profile to profile. Use it in {@link
 * Profiles#map}.
 */
public final class ProfileSweep {
  /** Up to this |z|, four terms of the series for atanh z are exact to 1 in 10¹³. */
  private static final double SERIES_LIMIT = 1.0 / 32;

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
          Double.isFinite(corrected[bin]) ? factor * logGrowth(integral, step) : Double.NaN;
      integral += step;
    }
    return Outcome.finished(course.status(), k / 2 * Math.log(integral / start), bridged);
  }

  /** Replaces the missing samples on a path as the sweeps bridge them, and returns their number. */
  public static int bridge(double[] values, Bins path) {
    return isComplete(values, path) ? 0 : fillIntegrand(values, 1, path, values);
  }

  /** Copies a path into another array and bridges it there, so that the source keeps its gaps. */
  public static int bridgeInto(double[] source, Bins path, double[] target) {
    System.arraycopy(source, path.first(), target, path.first(), path.count());
    return bridge(target, path);
  }

  /**
   * ln(1 + step / integral) for an integral above zero, and not finite if the step uses it up. A
   * small step takes {@link RowKernel}'s series, which is several times faster than the logarithm.
   */
  public static double logGrowth(double integral, double step) {
    double z = step / (2 * integral + step);
    if (Math.abs(z) > SERIES_LIMIT) {
      return Math.log(1 + step / integral);
    }
    double square = z * z;
    return z * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7))));
  }

  private static int fillIntegrand(double[] corrected, double k, Bins path, double[] integrand) {
    if (k == 1 && isComplete(corrected, path)) {
      System.arraycopy(corrected, path.first(), integrand, path.first(), path.count());
      return 0;
    }
    SignedPower power = SignedPower.to(1 / k);
    IntToDoubleFunction value = bin -> power.of(corrected[bin]);
    Gap gap = null;
    int bridged = 0;
    for (int bin = path.first(); bin <= path.last(); bin++) {
      if (Double.isFinite(corrected[bin])) {
        integrand[bin] = power.of(corrected[bin]);
      } else {
        gap = gap != null && gap.spans(bin) ? gap : Gap.around(bin, corrected.length, value);
        integrand[bin] = gap.at(bin);
        bridged++;
      }
    }
    return bridged;
  }

  private static boolean isComplete(double[] values, Bins path) {
    return Double.isFinite(path.sum(values));
  }
}
