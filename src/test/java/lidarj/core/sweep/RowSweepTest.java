package lidarj.core.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Raster;
import net.imglib2.parallel.Parallelization;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RowSweepTest {
  private static final Geometry GEOMETRY = Geometry.vertical(10, 80);

  /** Noisy profiles with dense layers, negative and missing samples, in any magnitude. */
  private static LidarImage roughSignal(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] profiles = new double[37][GEOMETRY.bins()];
    for (double[] profile : profiles) {
      double scale = Math.pow(10, random.nextInt(-20, 25));
      Arrays.setAll(
          profile,
          bin ->
              random.nextInt(25) == 0
                  ? Double.NaN
                  : scale
                      * Math.exp(-0.1 * bin)
                      * (1 + 0.5 * random.nextGaussian())
                      * (random.nextInt(20) == 0 ? 50 : 1));
    }
    return LidarImage.ofProfiles(GEOMETRY, profiles)
        .withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, "");
  }

  private static Course course(int profile) {
    return profile % 9 == 4
        ? Course.refused("no reason")
        : Course.of(new Bins(profile % 5, 79 - profile), 1 + profile % 7, 0.02 * (1 + profile % 7));
  }

  @Property(seed = "11", tries = 30)
  void agreesWithTheSweepInDoublePrecision(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 14) int tenths) {
    double k = tenths / 10.0;
    LidarImage signal = roughSignal(seed);
    RowSweep.Result result = RowSweep.over(signal).exponent(k).run(RowSweepTest::course);
    for (int p = 0; p < signal.profiles(); p++) {
      double[] expected = new double[GEOMETRY.bins()];
      Arrays.fill(expected, Double.NaN);
      Outcome outcome = ProfileSweep.run(signal.profile(p), GEOMETRY, k, course(p), expected);
      assertThat(result.outcomes().get(p).status()).isEqualTo(outcome.status());
      double[] found = signal.withPixels(result.extinction()).profile(p);
      for (int bin = 0; bin < found.length; bin++) {
        assertThat(found[bin])
            .isCloseTo(
                expected[bin],
                within(Double.isNaN(expected[bin]) ? 0 : 1e-3 * Math.abs(expected[bin])));
      }
    }
  }

  @Test
  void givesTheSamePixelsOnAnyNumberOfThreadsAndAnyKindOfImage() {
    LidarImage signal = roughSignal(1);
    Function<LidarImage, float[]> sweep =
        image ->
            Raster.pixelsOf(
                image.withPixels(RowSweep.over(image).run(RowSweepTest::course).extinction()));
    float[] single = Parallelization.runSingleThreaded(() -> sweep.apply(signal));
    assertThat(Parallelization.runWithNumThreads(5, () -> sweep.apply(signal)))
        .containsExactly(single);
    LidarImage view = signal.withData(Views.subsample(signal.data(), 1), GEOMETRY, signal.times());
    assertThat(sweep.apply(view)).containsExactly(single);
  }

  @Property(seed = "12", tries = 200)
  void theTabledPowerIsAsGoodAsAFloat(
      @ForAll @IntRange(min = -44, max = 37) int decade,
      @ForAll @DoubleRange(min = 1, max = 10) double digits) {
    float x = (float) (-digits * Math.pow(10, decade));
    assertThat(SignedPower.to(1 / 0.7).of(x))
        .isCloseTo(-Math.pow(-x, 1 / 0.7), withinPercentage(1e-5));
  }

  @Property(seed = "13", tries = 200)
  void theTabledPowerTakesDoublesBeyondAFloatsRange(
      @ForAll @IntRange(min = -60, max = 60) int decade,
      @ForAll @DoubleRange(min = 1, max = 10) double digits) {
    double x = -digits * Math.pow(10, decade);
    assertThat(SignedPower.to(1 / 0.7).of(x))
        .isCloseTo(-Math.pow(-x, 1 / 0.7), withinPercentage(1e-5));
  }

  @Test
  void theGrowthOfAnIntegralIsItsLogarithm() {
    for (double share = 1e-12; share < 1; share *= 1.3) {
      for (double step : new double[] {share, -share, 1 / share}) {
        assertThat(ProfileSweep.logGrowth(3, 3 * step))
            .isCloseTo(Math.log1p(step), withinPercentage(1e-10));
      }
    }
    assertThat(ProfileSweep.logGrowth(3, -3)).isInfinite();
    assertThat(ProfileSweep.logGrowth(3, -300)).isNaN();
  }
}
