package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.Samples;
import lidarj.core.util.Poisson;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the stated uncertainty to the true scatter of 200 Poisson copies of a case. */
class MonteCarloTest {
  private static final int COPIES = 200;

  /** Scaled so that the given bin holds this many photons. */
  private static LidarImage copies(String name, int bin, double photons, String unit, long seed) {
    LidarImage clean = Shared.caseSignal(name);
    double[] mean = clean.profile(0);
    SplittableRandom random = new SplittableRandom(seed);
    double[][] profiles = new double[COPIES][];
    Arrays.setAll(
        profiles,
        p ->
            Arrays.stream(mean)
                .map(value -> Poisson.draw(value * photons / mean[bin], random))
                .toArray());
    return LidarImage.ofProfiles(clean.geometry(), profiles)
        .withQuantity(Quantity.SIGNAL, unit)
        .withWavelength(532);
  }

  private static LidarImage tilted(LidarImage signal) {
    return signal.withGeometry(signal.geometry().withBeam(30, 0));
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / (values.length - 1);
  }

  /** Checks the current image in bands between the given ranges. */
  private static void assertHonest(String what, double... edges) {
    LidarImage result = Macros.current();
    Samples values = new Samples(result);
    Samples stated = new Samples(Macros.titled(IJ.getImage().getTitle() + " uncertainty"));
    for (int band = 1; band < edges.length; band++) {
      Bins bins = result.geometry().inside(new Span(edges[band - 1], edges[band]));
      double ratios = 0;
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        int row = bin;
        double claimed =
            IntStream.range(0, COPIES)
                .mapToDouble(p -> Math.pow(stated.at(p, row), 2))
                .average()
                .orElseThrow();
        ratios +=
            Math.sqrt(
                claimed
                    / variance(
                        IntStream.range(0, COPIES).mapToDouble(p -> values.at(p, row)).toArray()));
      }
      System.out.printf("%s below %s m: %.2f%n", what, edges[band], ratios / bins.count());
      assertThat(ratios / bins.count()).as("%s below %s m", what, edges[band]).isBetween(0.7, 1.3);
    }
  }

  @ParameterizedTest
  @CsvSource({"counts, 300", "'', 300", "'', 10", "'', 10000"})
  void fernald(String unit, double photons) {
    Macros.start("x", tilted(copies("aerosol-elastic", 666, photons, unit, 1)));
    Macros.more(
        "run('Fernald Inversion...', 'reference_from=9000 reference_to=11000 uncertainty=20');");
    assertHonest("Fernald " + unit + photons, 0, 500, 1500, 3000, 5000, 8000, 11000);
    assertThat(
            Arrays.stream(Macros.results().getColumn("optical_depth_uncertainty"))
                .average()
                .orElseThrow())
        .isCloseTo(
            Math.sqrt(variance(Macros.results().getColumn("optical_depth"))), withinPercentage(30));
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts", ""})
  void klett(String unit) {
    Macros.start("x", copies("haze-k0.7-signal", 199, 500, unit, 2));
    Macros.more("run('Klett Inversion...', 'k=0.7 boundary_extinction=1.4e-3 uncertainty=20');");
    assertHonest("Klett " + unit, 0, 300, 600, 1000, 1490);
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts", ""})
  void raman(String unit) {
    Macros.start("x", tilted(copies("aerosol-raman", 333, 2000, unit, 3)).withWavelength(607));
    Macros.more(
        "run('Raman Extinction...', 'laser_wavelength=532 window=165 to=8000 uncertainty=20');");
    assertHonest("Raman " + unit, 200, 1000, 3000, 5000, 7500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts", ""})
  void cirrus(String unit) {
    Macros.start("x", copies("cirrus-thick-elastic", 400, 200, unit, 4));
    Macros.more("run('Cirrus Inversion...', 'base=9000 top=11010 uncertainty=20');");
    assertHonest("Cirrus " + unit, 9000, 9500, 10000, 10500, 11000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9})
  void correlatedNoiseCountsInFull(double correlation) {
    LidarImage clean = Shared.caseSignal("aerosol-elastic");
    double[] mean = clean.profile(0);
    SplittableRandom random = new SplittableRandom(5);
    double[][] profiles = new double[COPIES][mean.length];
    for (double[] profile : profiles) {
      double normal = random.nextGaussian();
      for (int bin = 0; bin < mean.length; bin++) {
        normal =
            correlation * normal + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        profile[bin] = mean[bin] + 0.3 * mean[666] * normal;
      }
    }
    Macros.start(
        "x", tilted(LidarImage.ofProfiles(clean.geometry(), profiles).withWavelength(532)));
    Macros.more(
        "run('Fernald Inversion...', 'reference_from=9000 reference_to=11000 uncertainty=20');");
    assertHonest("Correlated " + correlation, 0, 1500, 5000, 11000);
    assertThat(
            Arrays.stream(Macros.results().getColumn("optical_depth_uncertainty"))
                .average()
                .orElseThrow())
        .isCloseTo(
            Math.sqrt(variance(Macros.results().getColumn("optical_depth"))), withinPercentage(30));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference_from=9000 reference_to=12000", "lidar_ratio=50"})
  void theSpreadOfTheReferenceActsAroundZero(String options) {
    String invert =
        "selectImage('aerosol'); run('Fernald Inversion...', '" + options + " uncertainty=60 %s');";
    Macros.run("run('Simulate Lidar Data...', 'profiles=1 noise=0');" + invert, "");
    double plain = Macros.results().getValue("optical_depth_uncertainty", 0);
    Macros.more(invert, "reference_backscatter_spread=5e-8");
    assertThat(Macros.results().getValue("optical_depth_uncertainty", 0) - plain)
        .isBetween(0.01, 0.1);
  }

  @Test
  void theSpreadOfTheRamanReferenceActsAroundZero() {
    Macros.run(
        """
        run('Simulate Lidar Data...', 'profiles=1 noise=0');
        run('Raman Backscatter...', 'elastic=aerosol raman=[aerosol raman] reference_from=9000 reference_to=12000 uncertainty=100 reference_backscatter_spread=5e-8');
        """);
    // In the middle of the reference range the backscatter is the drawn value itself.
    assertThat(Macros.titled("aerosol backscatter uncertainty").profile(0)[700])
        .isBetween(4e-8, 6e-8);
  }

  @Test
  void aSingleProfileGetsASeededUncertaintyThatGrowsWithTheSpread() {
    String invert =
        "selectImage('aerosol'); run('Fernald Inversion...', 'reference_from=9000 reference_to=12000 uncertainty=60 %s');";
    Macros.run("run('Simulate Lidar Data...', 'profiles=1');" + invert, "");
    assertThat(IJ.getImage().getTitle()).isEqualTo("aerosol extinction");
    double[] noise = Macros.titled("aerosol extinction uncertainty").profile(0);
    assertThat(noise[30]).isFinite().isPositive();
    assertThat(noise[999]).isNaN();
    Macros.more(invert + invert, "seed=1", "lidar_ratio_spread=10");
    assertThat(Macros.titled("aerosol extinction-2 uncertainty").profile(0)).containsExactly(noise);
    assertThat(
            Macros.titled("aerosol extinction-3 uncertainty").profile(0)[30]
                / Macros.current().profile(0)[30])
        .isBetween(0.05, 0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncertainty=-1", "k_spread=-1"})
  void refusesNegativeValues(String option) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'profiles=1'); run('Klett Inversion...', '%s');",
                option))
        .contains("'" + option.split("=")[0] + "' takes");
  }
}
