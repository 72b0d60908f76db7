package lidarj.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.inversion.Automatic;
import lidarj.inversion.Fernald;
import lidarj.preprocess.Averaging;
import lidarj.preprocess.Background;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.SkyModel;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each part of the scene, and each doubt, on skies that the test makes. */
class SceneTest {
  private static final Fernald.Parameters DEFAULTS = Fernald.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(15, 1000);
  private static final ClearAir AIR = ClearAir.along(BEAM, Atmosphere.standard(), 532);
  private static final DoubleUnaryOperator HAZE =
      range -> 1e-4 / (1 + Math.exp((range - 1500) / 50));

  private static double[] profile(DoubleUnaryOperator particles, DoubleUnaryOperator overlap) {
    double[] signal =
        ForwardModel.signal(
            BEAM,
            r -> particles.applyAsDouble(r) + AIR.extinction((int) (r / 15)),
            r -> particles.applyAsDouble(r) / 50 + AIR.backscatter((int) (r / 15)));
    Arrays.setAll(signal, bin -> signal[bin] * overlap.applyAsDouble(BEAM.range(bin)));
    return signal;
  }

  private static LidarImage image(double[]... profiles) {
    return LidarImage.ofProfiles(BEAM, profiles).withWavelength(532);
  }

  private static LidarImage withOverlap() {
    return image(profile(HAZE, range -> -Math.expm1(-Math.pow(range / 300, 2))));
  }

  private static LidarImage preprocessed(SkyModel sky) {
    return Background.subtractMean(sky.signal, Span.AUTOMATIC);
  }

  @Test
  void theOverlapZoneIsLeftOutAndExtrapolated() {
    Retrieval result = Fernald.invert(withOverlap(), DEFAULTS);
    assertThat(Errors.between(result.image(), 0, 0, 550).toArray()).containsOnly(Double.NaN);
    assertThat(result.table().number("optical_depth", 0)).isCloseTo(0.15, withinPercentage(2));
    double seen = Arrays.stream(result.image().profile(0)).filter(Double::isFinite).sum() * 15;
    assertThat(seen + result.table().number("optical_depth_extrapolated", 0))
        .isCloseTo(result.table().number("optical_depth", 0), within(1e-5));
    assertThat(result.table().quality(0)).isEqualTo(Quality.GOOD);
    assertThat(Matter.of(result.image())).isEqualTo(Matter.AEROSOL);
  }

  @Test
  void aCalibratedSignalThatStartsBelowCleanAirStillHasItsOverlap() {
    double[] attenuated =
        profile(HAZE, range -> -range * range * Math.expm1(-Math.pow(range / 300, 2)));
    ProfileTable table =
        Fernald.invert(
                image(attenuated).withQuantity(Quantity.ATTENUATED_BACKSCATTER, ""), DEFAULTS)
            .table();
    assertThat(table.number("optical_depth", 0)).isCloseTo(0.15, withinPercentage(2));
    assertThat(table.quality(0)).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({
    "from=100, before the overlap is complete",
    "from=700 reference_from=700 reference_to=1400, does not follow the molecular signal",
    "from=100 reference_from=8000 reference_to=10000, negative beyond its noise"
  })
  void givenRangesAreCheckedAndKept(String options, String doubt) {
    Macros.start("x", withOverlap());
    Macros.more("run('Fernald Inversion...', '%s');", options);
    assertThat(Macros.results().getStringValue("quality", 0)).isEqualTo("doubtful");
    assertThat(Macros.results().getStringValue("status", 0)).startsWith("ok").contains(doubt);
    assertThat(Macros.results().getValue("optical_depth_extrapolated", 0)).isZero();
    assertThat(Macros.current().profile(0)[47]).isFinite();
  }

  @Test
  void theInsideOfADustLayerIsNoClearAir() {
    // Its backscatter keeps step with the molecules' and makes up for its own attenuation.
    DoubleUnaryOperator dust = range -> range < 5500 ? 5e-5 * Math.exp(-range / 14e3) : 0;
    ProfileTable table = Fernald.invert(image(profile(dust, range -> 1)), DEFAULTS).table();
    assertThat(table.number("reference_from", 0)).isBetween(5400.0, 9000.0);
    assertThat(table.number("optical_depth", 0))
        .isCloseTo(0.7 * (1 - Math.exp(-5.5 / 14)), withinPercentage(1));
  }

  @Test
  void anInstrumentsFlagCountsOnlyOnThePathAndSurvivesAveraging() {
    double[] clean = profile(HAZE, range -> 1);
    double none = Double.NaN;
    LidarImage signal =
        Flag.OVERFLOW.mark(
            image(clean, clean, clean, clean),
            new double[] {none, 200, 14e3, none},
            new double[] {none, 300, 14.5e3, none});
    ProfileTable each = Fernald.invert(signal, DEFAULTS).table();
    assertThat(IntStream.range(0, 4).mapToObj(each::quality))
        .containsExactly(Quality.GOOD, Quality.DOUBTFUL, Quality.GOOD, Quality.GOOD);
    ProfileTable pairs = Fernald.invert(Averaging.profiles(signal, 2), DEFAULTS).table();
    assertThat(pairs.status(0)).contains("overflowed");
    assertThat(pairs.quality(1)).isEqualTo(Quality.GOOD);
  }

  @Test
  void aBackgroundThatWasLeftInIsNamed() {
    ProfileTable table =
        Fernald.invert(
                new SkyModel(SkyModel.Kind.CLEAN, 1).signal, DEFAULTS.withReference(9000, 11000))
            .table();
    assertThat(table.status(0)).contains("still holds its background");
  }

  @ParameterizedTest
  @CsvSource({
    "SAGGING_BASELINE, baseline sags",
    "SATURATED, dead time",
    "OVERCAST, too thin for the power laws"
  })
  void aFaultIsNamed(SkyModel.Kind kind, String reason) {
    ProfileTable table =
        Automatic.invert(preprocessed(new SkyModel(kind, 1)), Automatic.Parameters.DEFAULTS)
            .table();
    assertThat(table.status(3)).contains(reason);
    assertThat(table.quality(3)).isNotEqualTo(Quality.GOOD);
  }

  @Test
  void aResultUnlikeItsNeighboursInTheSameSkyIsDoubted() {
    double[] clean = profile(HAZE, range -> 1);
    IntFunction<List<String>> doubts =
        Scene.of(image(clean, clean, clean, clean, clean), Atmosphere.standard())
            .depthDoubts(p -> p == 2 ? 0.05 : 0.15, p -> 0.001);
    assertThat(doubts.apply(2)).singleElement().asString().contains("unlike its neighbours");
    assertThat(doubts.apply(1)).isEmpty();
  }

  @Test
  void theConstantIsCarriedUnderACloudButNotAcrossAGap() {
    double[] clean = profile(HAZE, range -> 1);
    double[] cloudy =
        profile(
            range -> range > 1200 && range < 1500 ? 0.02 : HAZE.applyAsDouble(range), range -> 1);
    LidarImage signal =
        image(clean, clean, cloudy, cloudy).withTimes(TimeAxis.elapsed(0, 60, 120, 9000));
    Retrieval result = Fernald.invert(signal, DEFAULTS);
    assertThat(result.image().profile(2)[40]).isCloseTo(1e-4, withinPercentage(1));
    assertThat(result.table().quality(2)).isEqualTo(Quality.GOOD);
    assertThat(result.table().quality(3)).isEqualTo(Quality.NONE);
    assertThat(Scene.of(signal, Atmosphere.standard()).lidarConstant(2))
        .isCloseTo(1, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0, check the window", "1, 1.5e-3, rain or drizzle"})
  void aCalibrationShowsAWetWindowAndRain(double window, double rain, String doubt) {
    DoubleUnaryOperator medium = range -> range > 700 ? 0 : range > 420 ? 0.03 : rain;
    LidarImage signal =
        image(profile(medium, range -> window * range * range))
            .withQuantity(Quantity.ATTENUATED_BACKSCATTER, "");
    assertThat(Fernald.invert(signal, DEFAULTS).table().status(0)).contains(doubt);
  }

  @ParameterizedTest
  @EnumSource(names = {"CIRRUS", "BROKEN_CLOUD", "OVERCAST", "CEILOMETER_CLOUD"})
  void cloudBasesAndTheOverlapAreFound(SkyModel.Kind kind) {
    SkyModel sky = new SkyModel(kind, 3);
    Scene scene =
        Scene.of(kind.isCeilometer() ? sky.signal : preprocessed(sky), Atmosphere.standard());
    assertThat(scene.fullOverlap()).isCloseTo(sky.fullOverlap, within(0.25 * sky.fullOverlap));
    // The model's base is the middle of a soft edge, whose foot lies up to 200 m lower.
    long right =
        IntStream.range(0, sky.cloudBase.length)
            .filter(
                p ->
                    Double.isNaN(sky.cloudBase[p])
                        ? scene.clouds(p).isEmpty()
                        : Math.abs(scene.cloudBase(p) - sky.cloudBase[p]) < 250)
            .count();
    assertThat(right).isGreaterThanOrEqualTo(sky.cloudBase.length * 95L / 100);
  }

  @Test
  void aSecondPreprocessOnlyAverages() {
    Macros.start("x", new SkyModel(SkyModel.Kind.SHORT_RECORD, 1).signal);
    Macros.more("run('Preprocess Lidar Signal...', 'background_from=11000 background_to=12000');");
    double[] expected = Averaging.profiles(Macros.current(), 4).profile(0);
    Macros.more("run('Preprocess Lidar Signal...', 'average_profiles=4');");
    Errors.assertSameNumbers(Macros.current().profile(0), expected);
  }

  @Test
  void noResultDependsOnTheNumberOfThreads() {
    SkyModel sky = new SkyModel(SkyModel.Kind.BROKEN_CLOUD, 2);
    List<Retrieval> results =
        Stream.of(1, 3)
            .map(
                threads ->
                    Parallelization.runWithNumThreads(
                        threads,
                        () -> Automatic.invert(preprocessed(sky), Automatic.Parameters.DEFAULTS)))
            .toList();
    for (int p = 0; p < sky.column.length; p++) {
      Errors.assertSameNumbers(
          results.get(0).image().profile(p), results.get(1).image().profile(p));
      assertThat(results.get(0).table().status(p)).isEqualTo(results.get(1).table().status(p));
    }
  }
}
