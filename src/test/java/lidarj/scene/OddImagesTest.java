package lidarj.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.inversion.Automatic;
import lidarj.inversion.Fernald;
import lidarj.inversion.HazeCloud;
import lidarj.inversion.Klett;
import lidarj.inversion.Transmittance;
import lidarj.preprocess.Background;
import lidarj.products.Layers;
import org.junit.jupiter.api.Test;

/** Whatever an image holds, each profile ends in a result or a reason. */
class OddImagesTest {
  private static final double[] ODDITIES = {Double.NaN, 0, -1, Double.POSITIVE_INFINITY, 1e6};

  private static LidarImage image(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int bins = 1 + random.nextInt(random.nextBoolean() ? 12 : 500);
    double width = Math.exp(random.nextDouble(0, 5.5));
    double first = random.nextInt(4) == 0 ? random.nextDouble(-1.2, 1) * bins * width : width / 2;
    double zenith = new double[] {0, 0, 0, 60, 90, 180}[random.nextInt(6)];
    Geometry geometry = new Geometry(first, width, bins, zenith, zenith > 90 ? 9000 : 0);
    double[][] profiles = new double[1 + random.nextInt(9)][];
    Arrays.setAll(profiles, p -> profile(geometry, random));
    Quantity quantity = Quantity.values()[random.nextInt(3)];
    double[] times =
        random.doubles(profiles.length, 0, 300).map(t -> t < 30 ? Double.NaN : t).toArray();
    return LidarImage.ofProfiles(geometry, profiles)
        .withWavelength(random.nextBoolean() ? 355 : 1064)
        .withTimes(
            random.nextBoolean() ? TimeAxis.clock(times) : TimeAxis.regular(times.length, 60))
        .withQuantity(quantity, new String[] {"", "MHz", "counts"}[random.nextInt(3)]);
  }

  private static double[] profile(Geometry geometry, SplittableRandom random) {
    double[] values = new double[geometry.bins()];
    double walk = random.nextInt(3) * 0.3;
    int odd = new int[] {1, 5, 50, 5000}[random.nextInt(4)];
    double level = Math.pow(10, random.nextDouble(-7, -3));
    double scale = random.nextBoolean() ? 8000 : 100;
    for (int bin = 0; bin < values.length; bin++) {
      level *= Math.exp(walk * random.nextGaussian() - geometry.binWidth() / scale);
      values[bin] =
          level
              * (random.nextInt(odd) == 0
                  ? ODDITIES[random.nextInt(5)]
                  : 1 + 0.01 * random.nextGaussian());
    }
    return values;
  }

  @Test
  void everyProfileEndsInAResultOrAReason() {
    int results = 0;
    for (long seed = 0; seed < Integer.getInteger("images", 400); seed++) {
      LidarImage image = image(seed);
      try {
        results += check(image, seed);
      } catch (RuntimeException e) {
        throw new AssertionError("Image " + seed, e);
      }
    }
    assertThat(results).isGreaterThan(1000);
  }

  private static int check(LidarImage image, long seed) {
    assertThat(Layers.find(image, Atmosphere.standard()).table().size())
        .isEqualTo(image.profiles());
    assertThat(Background.subtractMean(image, Span.AUTOMATIC).bins()).isEqualTo(image.bins());
    int results = 0;
    for (Retrieval result :
        List.of(
            Automatic.invert(image, Automatic.Parameters.DEFAULTS),
            Automatic.invert(image, Automatic.Parameters.DEFAULTS.withLidarRatio(20)),
            Fernald.invertWithBackscatter(image, Fernald.Parameters.DEFAULTS.withLidarRatio(25)),
            Fernald.invert(image, Fernald.Parameters.DEFAULTS.withOpticalDepth(0.1)),
            Klett.invert(image, Klett.Parameters.DEFAULTS),
            HazeCloud.invert(image, HazeCloud.Parameters.DEFAULTS),
            Transmittance.invert(image, Transmittance.Parameters.DEFAULTS))) {
      ProfileTable table = result.table();
      for (int p = 0; p < table.size(); p++) {
        boolean finite = Double.isFinite(table.number("optical_depth", p));
        assertThat(finite)
            .as("image %d: %s", seed, table.status(p))
            .isEqualTo(table.quality(p) != Quality.NONE);
        results += finite ? 1 : 0;
      }
    }
    return results;
  }
}
