package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;

/** How far a result lies from the truth. */
public final class Errors {
  private Errors() {}

  /** The largest relative error in any bin. NaN if a result is NaN, which fails any limit. */
  public static double worst(double[] result, double[] truth) {
    return worst(result, truth, bin -> true);
  }

  /** The largest relative error in the chosen bins, of which there must be some. */
  public static double worst(double[] result, double[] truth, IntPredicate chosen) {
    assertThat(result).hasSameSizeAs(truth);
    return IntStream.range(0, truth.length)
        .filter(chosen)
        .mapToDouble(bin -> Math.abs(result[bin] / truth[bin] - 1))
        .max()
        .orElseThrow();
  }

  /** The values of a profile whose bins lie between two ranges. */
  public static DoubleStream between(LidarImage image, int profile, double from, double to) {
    double[] values = image.profile(profile);
    return IntStream.range(0, values.length)
        .filter(bin -> image.geometry().range(bin) >= from && image.geometry().range(bin) <= to)
        .mapToDouble(bin -> values[bin]);
  }

  /** The integral of a profile between two ranges. */
  public static double opticalDepth(LidarImage extinction, int profile, double from, double to) {
    return between(extinction, profile, from, to).sum() * extinction.geometry().binWidth();
  }
}
