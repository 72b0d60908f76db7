package lidarj.products;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.util.Reading;

/**
 * Sums of a quantity and of its variance over slabs of each profile. A pixel is too noisy to judge
 * a result by, and a whole profile hides its layers. Threads may add to different profiles at once.
 */
final class Slabs {
  /** In m of range. */
  private static final double THICKNESS = 300;

  private final int binsEach;
  private final int bins;
  private final double correlatedBins;
  private final double[][] sums;
  private final double[][] variances;
  private final int[][] counts;

  Slabs(LidarImage image, double correlatedBins) {
    Geometry geometry = image.geometry();
    this.bins = geometry.bins();
    this.binsEach = (int) Math.max(1, Math.round(THICKNESS / geometry.binWidth()));
    this.correlatedBins = correlatedBins;
    int slabs = (bins - 1) / binsEach + 1;
    this.sums = new double[slabs][image.profiles()];
    this.variances = new double[slabs][image.profiles()];
    this.counts = new int[slabs][image.profiles()];
  }

  /** The slab that holds a bin. */
  int of(int bin) {
    return bin / binsEach;
  }

  Bins bins(int slab) {
    return new Bins(slab * binsEach, Math.min(bins, (slab + 1) * binsEach) - 1);
  }

  IntStream all() {
    return IntStream.range(0, sums.length);
  }

  void add(int profile, int slab, double value, double variance) {
    sums[slab][profile] += value;
    variances[slab][profile] += variance;
    counts[slab][profile]++;
  }

  double sum(int profile, int slab) {
    return sums[slab][profile];
  }

  /** NaN for a slab without a value. */
  double mean(int profile, int slab) {
    return sums[slab][profile] / counts[slab][profile];
  }

  /** The sum with its standard deviation. */
  Reading reading(int profile, int slab) {
    double variance = variances[slab][profile] * Math.min(correlatedBins, binsEach);
    return new Reading(sums[slab][profile], Math.sqrt(variance));
  }

  /** The mean with its standard deviation. */
  Reading average(int profile, int slab) {
    return new Reading(mean(profile, slab), reading(profile, slab).error() / counts[slab][profile]);
  }

  /** The sum over some slabs of neighbouring profiles, with its standard deviation. */
  Reading pooled(int firstProfile, int lastProfile, IntPredicate slabs) {
    double sum = 0;
    double variance = 0;
    for (int slab : all().filter(slabs).toArray()) {
      for (int p = firstProfile; p <= lastProfile; p++) {
        sum += sums[slab][p];
        variance += variances[slab][p];
      }
    }
    return new Reading(sum, Math.sqrt(variance * Math.min(correlatedBins, binsEach)));
  }

  /** Whether a value stands so far above zero that no slab of noise would. */
  static boolean isSure(Reading reading) {
    return reading.value() > Reading.SURE * reading.error();
  }

  /** The ratio of two independent sums, or none unless the divisor stands above its noise. */
  static Reading ratio(Reading dividend, Reading divisor) {
    double ratio = dividend.value() / divisor.value();
    return divisor.lower() > 0
        ? new Reading(
            ratio, Math.hypot(dividend.error(), ratio * divisor.error()) / divisor.value())
        : Reading.NONE;
  }

  /** From the first to the last slab that passes a test, or no bins. */
  Bins span(IntPredicate test) {
    return all().filter(test).mapToObj(this::bins).reduce(Bins.NONE, Bins::union);
  }
}
