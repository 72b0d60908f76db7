package lidarj.inversion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import lidarj.core.LidarImage;
import lidarj.core.TimeAxis;
import lidarj.core.util.Poisson;

/**
 * Scenes as a station records them, a minute apart: through an overlap, and in photon counts.
 *
 * @param counts of clear air in the Raman channel's bin at 3 km. The elastic one has five times
 *     that
 */
record RamanNight(DoubleUnaryOperator overlap, double counts, long seed, List<RamanScene> skies) {
  private static final double SKY_LIGHT = 20;

  /** An overlap that lacks 1 % at a range, and sets in with a power of the range. */
  static DoubleUnaryOperator overlap(double full, double power) {
    return r -> -Math.expm1(-Math.log(100) * Math.pow(r / full, power));
  }

  /** Even extinction between two ranges, with soft edges. */
  static DoubleUnaryOperator slab(double extinction, double from, double to) {
    return r -> extinction / (1 + Math.exp((from - r) / 40)) / (1 + Math.exp((r - to) / 80));
  }

  LidarImage elastic() {
    return observe(RamanScene::elastic, 5 * counts, seed);
  }

  LidarImage raman() {
    return observe(RamanScene::raman, counts, ~seed);
  }

  private LidarImage observe(Function<RamanScene, LidarImage> channel, double atThree, long start) {
    RamanScene first = skies.get(0);
    LidarImage clear =
        channel.apply(new RamanScene(first.geometry(), first.laser(), r -> 0, 50, 1));
    double scale = atThree / clear.profile(0)[(int) (3000 / first.geometry().binWidth())];
    SplittableRandom random = new SplittableRandom(start);
    Map<RamanScene, LidarImage> signals = new HashMap<>();
    double[][] profiles =
        skies.stream()
            .map(sky -> signals.computeIfAbsent(sky, channel).profile(0))
            .toArray(double[][]::new);
    for (double[] profile : profiles) {
      Arrays.setAll(
          profile,
          bin -> {
            double seen = overlap.applyAsDouble(first.geometry().range(bin));
            return Poisson.draw(profile[bin] * scale * seen + SKY_LIGHT, random) - SKY_LIGHT;
          });
    }
    return RamanScene.withProfiles(clear, profiles).withTimes(TimeAxis.regular(skies.size(), 60));
  }
}
