package lidarj.inversion.ocean;

import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.sweep.ProfileSweep;
import lidarj.core.util.Numbers;

/**
 * The part of a profile in water that can be inverted.
 *
 * @param bins none for a refused profile
 * @param status why it is refused, or {@link Status#OK} with any remarks
 */
public record WaterPath(Bins bins, String status) {
  /** A background left in the signal spoils the bins that are not this many times as strong. */
  private static final double ABOVE_BACKGROUND = 20;

  /** A background shows as this many equal blocks that make up the last fifth of the record. */
  private static final int LEVEL_BLOCKS = 4;

  private static final int LEVEL_DIVISOR = 5;

  /** Such blocks differ from their mean by at most this share, and by their noise. */
  private static final double LEVEL_TOLERANCE = 0.05;

  private static final double STANDARD_ERRORS = 3;

  /** The path ends on at least this many bins that all received light. */
  private static final int LIT_BINS = 8;

  /** No layer outshines the water at the top of the path by this factor. */
  private static final double MAX_RISE = 100;

  static WaterPath refused(String reason) {
    return new WaterPath(Bins.NONE, reason);
  }

  /**
   * Narrows a usable path to what the water sent back, and refuses a signal that cannot have come
   * from there.
   *
   * @param power the raw signal
   * @param asked the ends that the user gave, which stay
   * @param surfaceReturnDepth in m, or NaN
   * @param spare an array as long as the signal, to be overwritten
   */
  public static WaterPath of(
      double[] power,
      Geometry geometry,
      Bins usable,
      Span asked,
      double surfaceReturnDepth,
      double[] spare) {
    Bins bins =
        asked.hasFrom()
            ? usable
            : usable.intersect(geometry.inside(new Span(surfaceReturnDepth, Double.NaN)));
    if (!asked.hasTo()) {
      bins = lessStrayCounts(power, bins);
    }
    if (bins.isEmpty()) {
      return refused(Status.NO_SIGNAL);
    }
    if (risesFromNothing(power, bins)) {
      return refused(
          "the signal starts in the air or ends on the sea floor: run Align Water Surface...,"
              + " or give from and to");
    }
    String status =
        geometry.range(bins.first()) < surfaceReturnDepth
            ? Status.remark(Status.OK, "the path may hold some of the surface return: omit from")
            : Status.OK;
    System.arraycopy(power, 0, spare, 0, power.length);
    double limit = ABOVE_BACKGROUND * background(spare);
    int last = bins.last();
    while (limit > 0 && last >= bins.first() && !(power[last] >= limit)) {
      last--;
    }
    if (last == bins.last()) {
      return new WaterPath(bins, status);
    }
    String advice = "subtract it with Preprocess Lidar Signal...";
    if (last < bins.first()) {
      return refused("the signal hardly exceeds its background: " + advice);
    }
    String depth = Numbers.brief(geometry.range(last));
    return new WaterPath(
        asked.hasTo() ? bins : new Bins(bins.first(), last),
        Status.remark(status, "background spoils the signal below " + depth + " m: " + advice));
  }

  /**
   * Whether a range-corrected signal rises from the surface as if it had been multiplied by the
   * square of the depth, which leaves out the way through the air.
   */
  public static boolean isTimesDepthSquared(double[] signal, Geometry geometry) {
    int first = geometry.afterShot().first();
    if (first + 2 >= signal.length || geometry.range(first) > 2 * geometry.binWidth()) {
      return false;
    }
    // Rising faster than the depth itself leaves room for the attenuation.
    return signal[first] > 0
        && IntStream.of(first, first + 1)
            .allMatch(
                bin ->
                    signal[bin + 1] / geometry.range(bin + 1) > signal[bin] / geometry.range(bin));
  }

  /** Where photons are sparse the noise seems to be 0, and a lone one would end the path. */
  private static Bins lessStrayCounts(double[] power, Bins bins) {
    int last = bins.last();
    for (int bin = last; bin >= bins.first() && bin > last - LIT_BINS; bin--) {
      if (power[bin] <= 0) {
        last = bin - 1;
      }
    }
    return new Bins(bins.first(), last);
  }

  private static boolean risesFromNothing(double[] power, Bins bins) {
    double top = Double.NaN;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      if (Double.isNaN(top)) {
        top = Math.abs(power[bin]);
      } else if (power[bin] > MAX_RISE * top) {
        return true;
      }
    }
    return false;
  }

  /**
   * The level at which the record's far end stays, as no light from water does, or else 0. Bridges
   * the gaps there in place.
   */
  private static double background(double[] power) {
    int end = power.length;
    while (end > 0 && !Double.isFinite(power[end - 1])) {
      end--;
    }
    int width = end / (LEVEL_DIVISOR * LEVEL_BLOCKS);
    if (width < 2) {
      return 0;
    }
    Bins tail = new Bins(end - LEVEL_BLOCKS * width, end - 1);
    ProfileSweep.bridge(power, tail);
    double mean = tail.sum(power) / tail.count();
    // Second differences see the noise and next to nothing of a smooth decay.
    double squares = 0;
    for (int bin = tail.first() + 2; bin <= tail.last(); bin++) {
      double bend = power[bin] - 2 * power[bin - 1] + power[bin - 2];
      squares += bend * bend / 6;
    }
    // Aligning shares each sample between two bins, which hides up to half of the noise.
    double noise = 2 * STANDARD_ERRORS * Math.sqrt(squares / (tail.count() - 2) / width);
    for (int first = tail.first(); first < end; first += width) {
      double block = new Bins(first, first + width - 1).sum(power) / width;
      if (Math.abs(block - mean) > LEVEL_TOLERANCE * mean + noise) {
        return 0;
      }
    }
    return mean > noise ? mean : 0;
  }
}
