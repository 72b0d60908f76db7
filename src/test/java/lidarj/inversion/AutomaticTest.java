package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.core.util.Keywords;
import lidarj.inversion.fog.Situation;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import lidarj.visibility.SlantVisibility;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticTest {
  private static final Automatic.Parameters DEFAULTS = Automatic.Parameters.DEFAULTS;
  private static final int SCENES = 200;
  private static final Geometry BEAM = Geometry.vertical(5, 400);

  private static Retrieval invert(double[] signal) {
    return Automatic.invert(LidarImage.ofProfiles(BEAM, signal), DEFAULTS);
  }

  @ParameterizedTest
  @CsvSource({
    "haze-k0.7-signal, haze-k0.7, '', fog, transmittance, 1500, 0.03",
    "haze-k0.7-signal, haze-k0.7, wavelength=355, fog, transmittance, 1500, 0.03",
    "haze-cloud-signal, haze-cloud, wavelength=910, haze-cloud, continuous, 845, 0.02",
    "haze-cloud-signal, haze-cloud, '', haze-cloud, continuous, 845, 0.02",
    "aerosol-elastic, aerosol, wavelength=532 zenith=30, clear, fernald, 1500, 0.02"
  })
  void identifiesAndInvertsTheCases(
      String file,
      String name,
      String options,
      String situation,
      String method,
      double to,
      double limit) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] %s'); run('Automatic Lidar Inversion...', ' ');",
        Shared.caseFile(file), options);
    assertThat(Macros.results().getStringValue("situation", 0)).isEqualTo(situation);
    assertThat(Macros.results().getStringValue("method", 0)).isEqualTo(method);
    LidarImage result = Macros.current();
    assertThat(
            Errors.worst(
                result.profile(0),
                Shared.caseValues(name + "-truth"),
                bin -> result.geometry().range(bin) < to))
        .isLessThan(limit);
  }

  @ParameterizedTest
  @CsvSource({
    "cirrus-thick-elastic, clear",
    "cirrus-thin-elastic, clear",
    "dense-cloud-signal, haze-cloud"
  })
  void tellsCirrusFromALowCloud(String name, String situation) {
    ProfileTable table =
        Automatic.invert(Shared.caseSignal(name).withWavelength(532), DEFAULTS).table();
    assertThat(table.word("situation", 0)).isEqualTo(situation);
    assertThat(table.status(0)).startsWith("ok");
  }

  @Test
  void profilesOfEveryKindShareOneImage() {
    Geometry geometry = Shared.caseSignal("aerosol-elastic").geometry().withBeam(30, 0);
    double[][] profiles = {
      ForwardModel.signal(geometry, r -> 0.01, r -> 1),
      Shared.caseValues("aerosol-elastic"),
      new double[geometry.bins()],
      ForwardModel.signal(geometry, r -> r < 900 ? 1e-4 : 0.02, r -> r < 900 ? 1 : 100)
    };
    Retrieval all =
        Automatic.invert(LidarImage.ofProfiles(geometry, profiles).withWavelength(532), DEFAULTS);
    assertThat(IntStream.range(0, 4).mapToObj(p -> all.table().word("situation", p)))
        .containsExactly("fog", "clear", "no-signal", "haze-cloud");
    assertThat(all.image().profile(2)).containsOnly(Double.NaN);
    for (int p : new int[] {0, 1, 3}) {
      LidarImage alone = LidarImage.ofProfiles(geometry, profiles[p]).withWavelength(532);
      // The image's noise is shared, so a path may end elsewhere. Its values may not change.
      double[] own = Automatic.invert(alone, DEFAULTS).image().profile(0);
      double[] shared = all.image().profile(p);
      for (int bin = 0; bin < 25; bin++) {
        assertThat(shared[bin]).isCloseTo(own[bin], withinPercentage(0.001));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fog, Transmittance Inversion..., transmittance=0.1 transmittance_spread=0.03",
    "haze-cloud, Haze-Cloud Inversion..., k_haze_spread=0.05",
    "aerosol, Automatic Lidar Inversion..., lidar_ratio_spread=10"
  })
  void anAssumedValueHasASpread(String scene, String command, String options) {
    Macros.run(
        "run('Simulate Lidar Data...', 'scene=%s profiles=1 noise=0'); run('%s', 'uncertainty=20 %s');",
        scene, command, options);
    double deviation = Macros.titled(scene + " extinction uncertainty").profile(0)[60];
    assertThat(deviation / Macros.current().profile(0)[60]).isBetween(0.005, 0.5);
  }

  @Test
  void onlyClearAirNeedsAWavelength() {
    ProfileTable table = Automatic.invert(Shared.caseSignal("aerosol-elastic"), DEFAULTS).table();
    assertThat(table.word("situation", 0)).isEqualTo("clear");
    assertThat(table.status(0)).contains("needs a wavelength");
  }

  @ParameterizedTest
  @CsvSource({"CLEAR, 0", "FOG, 150", "HAZE_CLOUD, 175", "ELEVATED_FOG, 175", "NO_SIGNAL, 0"})
  void identifiesRandomScenes(Situation situation, int leastRanges) {
    Map<String, Integer> counts = new TreeMap<>();
    double[] errors = new double[SCENES];
    int invented = 0;
    for (int seed = 0; seed < SCENES; seed++) {
      RandomScene scene = RandomScene.of(situation, seed);
      Retrieval result = Automatic.invert(scene.signal(), DEFAULTS);
      counts.merge(result.table().word("situation", 0), 1, Integer::sum);
      double ours = verticalRange(result.image());
      double truth = verticalRange(scene.truth());
      errors[seed] = Math.abs(ours / truth - 1);
      double upward = Math.cos(Math.toRadians(scene.truth().geometry().zenith()));
      double depth = Errors.opticalDepth(scene.truth(), 0, 0, Double.MAX_VALUE) * upward;
      invented += depth < 2.7 && !Double.isNaN(ours) ? 1 : 0;
    }
    double[] found = Arrays.stream(errors).filter(Double::isFinite).sorted().toArray();
    System.out.println(
        situation + ": " + counts + ", " + found.length + " vertical optical ranges");
    assertThat(counts.get(Keywords.of(situation))).isGreaterThanOrEqualTo(SCENES * 95 / 100);
    assertThat(invented).as("ranges where the scene is over 10 % too thin for one").isZero();
    assertThat(found.length).isGreaterThanOrEqualTo(leastRanges);
    long off = Arrays.stream(found).filter(error -> error >= 0.1).count();
    assertThat(off).as("ranges that are 10 % off").isLessThanOrEqualTo(found.length / 20);
    Arrays.stream(found)
        .skip(found.length * 95L / 100)
        .limit(1)
        .forEach(most -> System.out.println("  95 % within " + most));
  }

  private static double verticalRange(LidarImage extinction) {
    return SlantVisibility.of(extinction, SlantVisibility.Parameters.DEFAULTS)
        .number("vertical_optical_range_m", 0);
  }

  @Test
  void thePathStartsWhereTheOverlapIsComplete() {
    Retrieval result =
        invert(ForwardModel.signal(BEAM, r -> 3e-3, r -> -Math.expm1(-Math.pow(r / 80, 2))));
    assertThat(result.table().word("situation", 0)).isEqualTo("fog");
    assertThat(result.table().number("from_m", 0)).isBetween(150.0, 250.0);
    assertThat(result.image().profile(0)[50]).isCloseTo(3e-3, withinPercentage(1));
  }

  @Test
  void aFogThatOutlastsTheRecordIsGoodToItsEnd() {
    Macros.run(
        "run('Simulate Lidar Data...', 'scene=fog profiles=40'); run('Automatic Lidar Inversion...', ' ');");
    ProfileTable table = Macros.current().table().orElseThrow();
    assertThat(IntStream.range(0, 40).mapToObj(table::status)).containsOnly("ok");
    assertThat(Macros.results().getColumn("to_m")).containsOnly(600);
  }

  @Test
  void aThinFogEndsAtItsTop() {
    DoubleUnaryOperator medium = range -> range < 100 ? 0.01 : 1e-4;
    Retrieval result = invert(ForwardModel.signal(BEAM, medium, medium));
    assertThat(result.table().number("to_m", 0)).isEqualTo(100);
    assertThat(result.table().number("optical_depth", 0)).isCloseTo(1, within(0.01));
    assertThat(verticalRange(result.image())).isNaN();
  }

  @Test
  void anAfterglowIsNoPartOfTheFog() {
    double[] signal = ForwardModel.signal(BEAM, r -> 0.03, r -> 1);
    Arrays.setAll(signal, bin -> signal[bin] + 1e-4 / Math.pow(BEAM.range(bin), 2));
    assertThat(verticalRange(invert(signal).image())).isCloseTo(100, withinPercentage(10));
  }

  @Test
  void aCalibrationStandsInForTheReferenceRange() {
    ClearAir air = ClearAir.along(BEAM, Atmosphere.standard(), 910);
    DoubleUnaryOperator haze = range -> 2e-4 * (1 + 0.5 * Math.sin(range / 300));
    double[] signal =
        ForwardModel.signal(
            BEAM,
            r -> haze.applyAsDouble(r) + air.extinction((int) (r / 5)),
            r -> haze.applyAsDouble(r) / 40 + air.backscatter((int) (r / 5)));
    Arrays.setAll(signal, bin -> signal[bin] * Math.pow(BEAM.range(bin), 2));
    Retrieval result =
        Automatic.invert(
            LidarImage.ofProfiles(BEAM, signal)
                .withWavelength(910)
                .withQuantity(Quantity.ATTENUATED_BACKSCATTER, "1/(m sr)"),
            DEFAULTS.withLidarRatio(40));
    assertThat(result.table().word("method", 0)).isEqualTo("calibrated-forward");
    assertThat(Errors.worst(result.image().profile(0), ForwardModel.binMeans(BEAM, haze)))
        .isLessThan(0.005);
  }

  @Property(seed = "5", tries = 600)
  void anyProfileEndsInAResultOrAReason(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int bins) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] oddities = {Double.NaN, 0, -1, Double.POSITIVE_INFINITY};
    double[] signal = new double[bins];
    double level = 1e-4;
    for (int bin = 0; bin < bins; bin++) {
      level *= Math.exp(random.nextGaussian() - 0.1);
      signal[bin] = random.nextInt(8) == 0 ? level * oddities[random.nextInt(4)] : level;
    }
    LidarImage image =
        LidarImage.ofProfiles(new Geometry(random.nextDouble(-20, 20), 15, bins, 0, 0), signal)
            .withWavelength(910)
            .withQuantity(
                random.nextBoolean() ? Quantity.SIGNAL : Quantity.ATTENUATED_BACKSCATTER, "");
    HazeCloud.Parameters layers = HazeCloud.Parameters.DEFAULTS;
    for (Retrieval result :
        List.of(
            Automatic.invert(image, DEFAULTS),
            HazeCloud.invert(image, layers),
            HazeCloud.invert(image, layers.withMethod(HazeCloud.Method.TWO_LAYER)),
            Transmittance.invert(image, Transmittance.Parameters.DEFAULTS))) {
      assertThat(Double.isFinite(result.table().number("optical_depth", 0)))
          .as(result.table().status(0))
          .isEqualTo(Status.isOk(result.table().status(0)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lidar_ratio=0", "to=9000"})
  void refusesByName(String option) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=fog profiles=1'); run('Automatic Lidar Inversion...', '%s');",
                option))
        .contains("'" + option.substring(0, option.indexOf('=')) + "'");
  }
}
