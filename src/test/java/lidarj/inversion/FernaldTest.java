package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.Rayleigh;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FernaldTest {
  private static final Fernald.Parameters DEFAULTS = Fernald.Parameters.DEFAULTS;

  @ParameterizedTest
  @ValueSource(strings = {"reference_from=9000 reference_to=11000", "lidar_ratio=50"})
  void recoversTheAerosolCase(String options) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] wavelength=532 zenith=30'); run('Fernald Inversion...', '%s');",
        Shared.caseFile("aerosol-elastic"), options);
    double[] truth = Shared.caseValues("aerosol-truth");
    assertThat(Errors.worst(Macros.current().profile(0), truth, bin -> truth[bin] > 2e-5))
        .isLessThan(0.005);
    assertThat(Macros.results().getValue("optical_depth", 0))
        .isCloseTo(15 * Arrays.stream(truth).sum(), withinPercentage(0.1));
    assertThat(Macros.results().getValue("reference_from", 0)).isGreaterThan(6000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 120, 270, 600, 650, 732})
  void aMissingSampleCostsOnlyItsOwnBin(int missing) {
    double[] truth = Shared.caseValues("aerosol-truth");
    double[] signal = Shared.caseValues("aerosol-elastic");
    signal[missing] = Double.NaN;
    LidarImage image =
        LidarImage.ofProfiles(Geometry.vertical(15, 1000).withBeam(30, 0), signal)
            .withWavelength(532);
    double[] result = Fernald.invert(image, DEFAULTS.withReference(9000, 11000)).image().profile(0);
    assertThat(result[missing]).isNaN();
    assertThat(Errors.worst(result, truth, bin -> bin != missing && truth[bin] > 2e-5))
        .isLessThan(0.01);
  }

  @Property(seed = "31", tries = 20)
  void recoversAnyMediumOnAnyBeam(
      @ForAll @DoubleRange(min = 355, max = 1064) double wavelength,
      @ForAll @DoubleRange(min = 0, max = 75) double zenith,
      @ForAll @DoubleRange(min = 3.75, max = 60) double binWidth,
      @ForAll @DoubleRange(min = 15, max = 90) double ratio,
      @ForAll boolean residue) {
    Geometry geometry = Geometry.vertical(binWidth, (int) (9000 / binWidth)).withBeam(zenith, 800);
    double remaining = residue ? 2e-8 : 0;
    DoubleUnaryOperator air =
        range ->
            Rayleigh.crossSection(wavelength)
                * Atmosphere.standard()
                    .numberDensity(800 + range * Math.cos(Math.toRadians(zenith)));
    DoubleUnaryOperator particles =
        range -> ratio * remaining + 3e-4 * Math.exp(-Math.pow((range - 1500) / 1000, 2));
    double[] signal =
        ForwardModel.signal(
            geometry,
            range -> air.applyAsDouble(range) + particles.applyAsDouble(range),
            range ->
                air.applyAsDouble(range) / Rayleigh.lidarRatio(wavelength)
                    + particles.applyAsDouble(range) / ratio);
    Retrieval result =
        Fernald.invert(
            LidarImage.ofProfiles(geometry, signal).withWavelength(wavelength),
            new Fernald.Parameters(
                ratio, new Span(7000, 8500), remaining, Span.AUTOMATIC, Atmosphere.standard()));
    double[] truth = ForwardModel.binMeans(geometry, particles);
    assertThat(Errors.worst(result.image().profile(0), truth, bin -> truth[bin] > 2e-5))
        .isLessThan(0.005);
  }

  @Test
  void givesBackscatterOnRequest() {
    Macros.run(
        "run('Simulate Lidar Data...', 'profiles=1 noise=0'); run('Fernald Inversion...', 'backscatter');");
    assertThat(Macros.current().quantity()).isEqualTo(Quantity.PARTICLE_EXTINCTION);
    assertThat(Macros.titled("aerosol backscatter").profile(0)[10])
        .isCloseTo(1.6e-4 / 50, withinPercentage(0.1));
  }

  @Test
  void findsNoReferenceInFog() {
    Retrieval result =
        Fernald.invert(
            Simulator.run(new Simulator.Parameters(Scene.HAZE_CLOUD, 2, 320, 1, 0, 1)).elastic(),
            DEFAULTS);
    assertThat(result.table().status(0)).startsWith("no range fits");
    assertThat(result.image().profile(0)).containsOnly(Double.NaN);
  }

  @Test
  void aDipInFarNoiseIsNotTakenForTheClearestAir() {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%1$s]'); run('Fernald Inversion...', 'from=600 sounding=[%1$s]');",
        Shared.hohenpeissenberg("000_0000378"));
    // Two hours of one calm night, the first of which has such a dip at 14 km.
    assertThat(Macros.results().getValue("optical_depth", 0))
        .isCloseTo(Macros.results().getValue("optical_depth", 1), within(0.02));
  }

  @Test
  void matchesTheLalinetSolution() {
    Macros.run(
        """
        run('Open Lidar Data...', 'path=[%s] wavelength=355');
        run('Preprocess Lidar Signal...', 'background=molecular-fit background_from=7000 background_to=15000 sounding=[%2$s]');
        run('Fernald Inversion...', 'lidar_ratio=28 reference_from=7000 reference_to=15000 sounding=[%2$s]');
        """,
        Shared.data("synthetic/lalinet-2014/ristori-bg1e0.txt"),
        Shared.data("synthetic/lalinet-2014/sonde_lalinet.txt"));
    LidarImage truth =
        LidarImage.ofProfiles(
            Macros.current().geometry(),
            Shared.column(Shared.data("synthetic/lalinet-2014/sol_lalinet_weak_cloud.txt"), 4));
    assertThat(Errors.opticalDepth(Macros.current(), 0, 5700, 6300))
        .isCloseTo(0.200, withinPercentage(3));
    assertThat(Errors.opticalDepth(Macros.current(), 0, 300, 1400))
        .isCloseTo(Errors.opticalDepth(truth, 0, 300, 1400), withinPercentage(3));
  }

  @Test
  void measuresTheManausCirrus() {
    Macros.run(
        """
        run('Open Lidar Data...', 'path=[%s] channel=BC0');
        run('Preprocess Lidar Signal...', 'background_from=60000 background_to=120000 average_profiles=0');
        run('Fernald Inversion...', 'lidar_ratio=20 reference_from=15500 reference_to=17500 sounding=[%s]');
        """,
        Shared.data("licel/manaus-2012-06-16-cirrus"), Shared.data("sonde/manaus_sonde_data.txt"));
    assertThat(Errors.opticalDepth(Macros.current(), 0, 11500, 15500))
        .isCloseTo(0.20, within(0.01));
  }
}
