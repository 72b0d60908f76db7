package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.inversion.Fernald;
import lidarj.io.LidarFiles;
import lidarj.preprocess.Averaging;
import lidarj.products.Depolarisation.Optics;
import lidarj.products.Depolarisation.Run;
import lidarj.testing.Errors;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DepolarisationTest {
  private static final double[] TOTAL =
      Made.times(Made.elastic(532, r -> 1e-4 * Made.below(r, 3000)), r -> 1e18);
  private static final DoubleUnaryOperator RATIO = r -> 0.004 + 0.2 * Made.below(r, 3000);
  private static final Optics IDEAL = Optics.FROM_FILE.withGain(1);
  private static final LidarImage CROSS = channel(1, 1, -1);
  private static final LidarImage PARALLEL = channel(1, 1, 1);

  /** A detector behind optics, from the light's degree of polarisation. */
  private static LidarImage channel(double gain, double g, double h) {
    DoubleUnaryOperator seen = RATIO.andThen(d -> gain * (g + h * (1 - d) / (1 + d)));
    return Made.image(532, 1, p -> Made.times(TOTAL, seen));
  }

  private static LidarImage scaled(double... factors) {
    return Made.image(532, factors.length, p -> Made.times(TOTAL, r -> factors[p]));
  }

  @ParameterizedTest
  @CsvSource({
    "1, -1, 1, 1",
    "1.02, -0.97, 0.98, 0.95",
    "1, 0, 1, -1",
    "1, 0.96, 1, -0.99",
    "0.5, -0.5, 0, 1"
  })
  void anyOpticsGiveTheRatioAndTheTotal(double gr, double hr, double gt, double ht) {
    Retrieval result =
        Depolarisation.volume(
            channel(0.4, gr, hr), channel(1, gt, ht), new Optics(0.42, 1.05, gr, hr, gt, ht));
    assertThat(Errors.worst(result.image().profile(0), Made.values(RATIO), bin -> bin > 10))
        .isLessThan(2e-4);
    assertThat(Errors.worst(result.further().get(0).profile(0), Made.times(TOTAL, r -> 0.4)))
        .isLessThan(1e-5);
    assertThat(result.table().status(0)).isEqualTo("ok");
  }

  @Test
  void theDeltaNinetyGainGivesTheWorkedExample() {
    ProfileTable table =
        Depolarisation.calibrate(
            scaled(0.6, 0.6, 0.42, 0.42, 0.05),
            scaled(1, 1, 1, 1, 1),
            new Run(0, 1),
            new Run(2, 3),
            Span.AUTOMATIC);
    double gain = table.number("gain", 4);
    assertThat(gain).isCloseTo(0.501996, within(1e-6));
    assertThat(table.status(0)).isEqualTo("ok");
    Retrieval volume =
        Depolarisation.volume(scaled(0.05), scaled(1), new Optics(gain, 1.02, 1, -0.98, 1, 0.96));
    assertThat(volume.image().profile(0)[100]).isCloseTo(0.090653, within(1e-6));
  }

  @Test
  void aCalibrationNoticesProfilesThatWereNotTurned() {
    LidarImage reflected = scaled(0.6, 0.05, 0.42, 0.42);
    LidarImage transmitted = scaled(1, 1, 1, 1);
    assertThat(
            Depolarisation.calibrate(
                    reflected, transmitted, new Run(0, 1), new Run(2, 3), Span.AUTOMATIC)
                .status(0))
        .contains("not taken at ±45°");
    assertThatThrownBy(
            () ->
                Depolarisation.calibrate(
                    reflected, transmitted, new Run(0, 2), new Run(2, 3), Span.AUTOMATIC))
        .hasMessageContaining("share profiles");
    assertThatThrownBy(
            () ->
                Depolarisation.calibrate(
                    reflected, transmitted, new Run(0, 1), new Run(2, 4), Span.AUTOMATIC))
        .hasMessageContaining("'minus' takes profiles from 1 to 4");
  }

  @Test
  void theUncertaintyIsTheScatter() {
    LidarImage cross = Made.image(532, 20, p -> Made.noisy(CROSS.profile(0), p));
    LidarImage parallel = Made.image(532, 20, p -> Made.noisy(PARALLEL.profile(0), 100 + p));
    Retrieval result = Depolarisation.volume(cross, parallel, IDEAL);
    assertThat(Made.pull(result.image(), Made.values(RATIO), 60, 600)).isBetween(0.85, 1.15);
    assertThat(Made.qualities(result)).containsOnly(Quality.GOOD);
  }

  @Test
  void whatCannotBeRightIsDoubtful() {
    assertThat(Depolarisation.volume(PARALLEL, CROSS, IDEAL).table().status(0))
        .contains("outside 0 to 1");
    assertThat(Depolarisation.volume(CROSS, PARALLEL, Optics.FROM_FILE).table().status(0))
        .contains("gain is taken as 1");
    double[] lit = Arrays.stream(CROSS.profile(0)).map(n -> n + 5000).toArray();
    assertThat(
            Depolarisation.volume(Made.image(532, 1, p -> lit), PARALLEL, IDEAL).table().status(0))
        .contains("background");
  }

  @Test
  void noiseAloneGivesNoRatio() {
    Retrieval result =
        Depolarisation.volume(
            Made.image(532, 8, p -> Made.noisy(new double[1000], p)),
            Made.image(532, 8, p -> Made.noisy(new double[1000], 9 + p)),
            IDEAL);
    assertThat(Made.qualities(result)).containsOnly(Quality.NONE);
    assertThat(Arrays.stream(result.image().profile(0)).filter(Double::isFinite).count()).isZero();
  }

  @Test
  void channelsThatDoNotBelongTogetherAreRefused() {
    assertThatThrownBy(
            () ->
                Depolarisation.volume(
                    CROSS.withAttribute("site", "a"), PARALLEL.withAttribute("site", "b"), IDEAL))
        .hasMessageContaining("site");
    assertThatThrownBy(() -> Depolarisation.volume(CROSS, CROSS, IDEAL))
        .hasMessageContaining("same values");
    assertThatThrownBy(() -> Depolarisation.volume(CROSS.withWavelength(355), PARALLEL, IDEAL))
        .hasMessageContaining("wavelength");
    assertThatThrownBy(() -> Depolarisation.volume(CROSS, scaled(1, 1), IDEAL))
        .hasMessageContaining("size");
    assertThatThrownBy(() -> Depolarisation.volume(CROSS, PARALLEL, new Optics(1, 1, 1, 1, 1, 1)))
        .hasMessageContaining("same light");
  }

  @Test
  void theParticleRatioGivesTheWorkedExampleAndStopsInCleanAir() {
    DoubleUnaryOperator air = Made.airBackscatter(532);
    LidarImage volume = Made.holding(Quantity.VOLUME_DEPOLARISATION, r -> 0.15);
    LidarImage backscatter =
        Made.holding(
            Quantity.PARTICLE_BACKSCATTER, r -> air.applyAsDouble(r) * (r < 3000 ? 2 : 0.05));
    Retrieval result = Depolarisation.particle(volume, backscatter, 0.004, Made.AIR);
    assertThat(result.image().profile(0)[100]).isCloseTo(0.240172, within(1e-5));
    assertThat(result.image().profile(0)[300]).isNaN();
    // 10 % of the backscatter move the ratio by 0.010.
    assertThat(result.image().uncertainty().orElseThrow().profile(0)[100]).isBetween(0.009, 0.011);
    assertThatThrownBy(() -> Depolarisation.particle(backscatter, volume, 0.004, Made.AIR))
        .hasMessageContaining("'volume' takes an image of volume depolarisation");
  }

  @Test
  void hohenpeissenbergNeedsNoKeys() {
    Path file = Shared.hohenpeissenberg("015_0000637");
    LidarImage total = LidarFiles.open(file, LidarFiles.channels(file).get(0).id());
    LidarImage cross = LidarFiles.open(file, LidarFiles.channels(file).get(1).id());
    Retrieval result = Depolarisation.volume(total, cross, Optics.FROM_FILE);
    assertThat(Made.mean(result.image(), 0, 1000, 2000)).isCloseTo(0.01908, withinPercentage(3));
    assertThat(Made.mean(result.image(), 0, 6000, 8000)).isCloseTo(0.00939, withinPercentage(3));
    assertThat(result.table().status(0)).isEqualTo("ok");
    LidarImage backscatter =
        Fernald.invertWithBackscatter(
                result.further().get(0), Fernald.Parameters.DEFAULTS.withReference(7000, 9000))
            .get(Quantity.PARTICLE_BACKSCATTER);
    LidarImage particles =
        Depolarisation.particle(result.image(), backscatter, Double.NaN, Made.AIR).image();
    double[] ratio = particles.profile(0);
    double[] beta = backscatter.profile(0);
    // The layer's ratio is that of its summed perpendicular and parallel backscatter.
    double parallel =
        IntStream.range(67, 133).mapToDouble(bin -> beta[bin] / (1 + ratio[bin])).sum();
    assertThat(Arrays.stream(beta, 67, 133).sum() / parallel - 1).isCloseTo(0.045, within(0.005));
    LidarImage mass = Dust.separate(particles, backscatter, Dust.Parameters.DEFAULTS).image();
    assertThat(Made.mean(mass, 0, 1000, 2000)).isBetween(0.0, 2e-9);
    assertThatThrownBy(() -> Depolarisation.volume(cross, total, Optics.FROM_FILE))
        .hasMessageContaining("Exchange them");
  }

  @Test
  void theCl61GivesItsOwnRatioAndTotal() {
    Path file = Shared.data("ceilometer/cl61/live_20230730_020625.nc");
    Retrieval result =
        Depolarisation.volume(
            LidarFiles.open(file, "x_pol"), LidarFiles.open(file, "p_pol"), Optics.FROM_FILE);
    double[] own = LidarFiles.open(file, "linear_depol_ratio").profile(0);
    assertThat(Errors.worst(result.image().profile(0), own, bin -> bin > 1 && bin < 25))
        .isLessThan(1e-5);
    double[] total = LidarFiles.open(file, "beta_att").profile(0);
    assertThat(Errors.worst(result.further().get(0).profile(0), total, bin -> bin > 1 && bin < 25))
        .isLessThan(1e-5);
  }

  @Test
  void theOlderCl61StatesTheRatioOfTwoProfiles() {
    Path file = Shared.data("ceilometer/cl61/live_20210829_104420.nc");
    Retrieval result =
        Depolarisation.volume(
            Averaging.profiles(LidarFiles.open(file, "x_pol"), 2),
            Averaging.profiles(LidarFiles.open(file, "p_pol"), 2),
            Optics.FROM_FILE);
    double[] own = LidarFiles.open(file, "linear_depol_ratio").profile(1);
    assertThat(Errors.worst(result.image().profile(0), own, bin -> bin > 296 && bin < 308))
        .isLessThan(1e-5);
  }

  @Test
  void eldaGetsItsOwnParticleRatioBack() {
    Path file =
        Shared.data(
            "scc/hpb_007_0532_0000328_202006302200_202006302359_20200630hpb2200_elda_v5.1.2.nc");
    LidarImage backscatter = LidarFiles.open(file, "backscatter_532");
    double[] found =
        Depolarisation.particle(
                LidarFiles.open(file, "volumedepolarization_532"), backscatter, 0.0036, Made.AIR)
            .image()
            .profile(0);
    double[] own = LidarFiles.open(file, "particledepolarization_532").profile(0);
    double[] beta = backscatter.profile(0);
    Geometry geometry = backscatter.geometry();
    assertThat(
            IntStream.range(0, own.length)
                .filter(bin -> geometry.altitudeOf(bin) < 10_000 && !Double.isNaN(own[bin]))
                .filter(
                    bin ->
                        beta[bin]
                            > 0.3
                                * Made.airBackscatter(532).applyAsDouble(geometry.altitudeOf(bin)))
                .mapToObj(bin -> found[bin] - own[bin]))
        .hasSizeGreaterThan(30)
        .allSatisfy(difference -> assertThat(difference).isBetween(-0.0012, 0.0012));
  }
}
