package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;

/** How far a result lies from the truth. A NaN, or nothing to compare, fails the test at once. */
public final class Errors {
  private Errors() {}

  /** The largest relative error in any bin. */
  public static double worst(double[] result, double[] truth) {
    return worst(result, truth, bin -> true);
  }

  /** The largest relative error in the chosen bins, of which there must be some. */
  public static double worst(double[] result, double[] truth, IntPredicate chosen) {
    assertThat(result).hasSameSizeAs(truth);
    int[] bins = IntStream.range(0, truth.length).filter(chosen).toArray();
    assertThat(bins).as("the bins to compare").isNotEmpty();
    assertThat(IntStream.of(bins).filter(bin -> Double.isNaN(result[bin] / truth[bin])))
        .as("the bins without a relative error")
        .isEmpty();
    return IntStream.of(bins)
        .mapToDouble(bin -> Math.abs(result[bin] / truth[bin] - 1))
        .max()
        .orElseThrow();
  }

  /** The values of a profile whose bins lie between two ranges. They may be NaN, but not none. */
  public static DoubleStream between(LidarImage image, int profile, double from, double to) {
    double[] values = image.profile(profile);
    double[] inside =
        IntStream.range(0, values.length)
            .filter(bin -> image.geometry().range(bin) >= from && image.geometry().range(bin) <= to)
            .mapToDouble(bin -> values[bin])
            .toArray();
    assertThat(inside).as("the bins from %s to %s m", from, to).isNotEmpty();
    return DoubleStream.of(inside);
  }

  /** The integral of a profile between two ranges. */
  public static double opticalDepth(LidarImage extinction, int profile, double from, double to) {
    double sum = between(extinction, profile, from, to).sum();
    assertThat(sum).as("the sum of profile %d from %s to %s m", profile, from, to).isFinite();
    return sum * extinction.geometry().binWidth();
  }

  /** Holds two results to the same values and gaps, and fails if they have only gaps. */
  public static void assertSameNumbers(double[] result, double[] other) {
    assertThat(DoubleStream.of(result).anyMatch(Double::isFinite))
        .as("some value is a number")
        .isTrue();
    assertThat(result).containsExactly(other);
  }
}
