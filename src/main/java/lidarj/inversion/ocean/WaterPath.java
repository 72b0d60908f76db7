package lidarj.inversion.ocean;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;

/**
 * The part of a profile in water that can be inverted.
 *
 * @param bins none for a refused profile
 * @param status why it is refused, or "ok" with any remarks and doubts
 * @param bottom the depth of the bottom in m, or NaN if none is seen
 * @param noise the standard deviation of each bin as a share of its signal
 */
public record WaterPath(Bins bins, String status, double bottom, IntToDoubleFunction noise) {
  /** A path of which nothing more is known. */
  public static WaterPath of(Bins bins, String status) {
    return new WaterPath(bins, status, Double.NaN, bin -> 0);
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
}
