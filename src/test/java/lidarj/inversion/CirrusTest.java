package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.io.LidarFiles;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CirrusTest {
  private static final Cirrus.Parameters DEFAULTS = Cirrus.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(30, 500);

  @ParameterizedTest
  @CsvSource({
    "thick, 1.3, base=9000 top=11010 raman=red",
    "thick, 1.3, base=9000 top=11010",
    "thick, 1.3, optical_depth=1.3",
    "thick, 1.3, raman=red",
    "thick, 1.3, base=9000",
    "thin, 0.13, base=9000 top=11010 raman=red",
    "thin, 0.13, base=9000 top=11010 optical_depth=0.13",
    "thin, 0.13, raman=red",
    "thin, 0.13, gate=1000",
    "thin, 0.13, top=11010"
  })
  void recoversTheCases(String name, double depth, String options) {
    double[] truth = invertCase(name, options);
    double peak = Arrays.stream(truth).max().orElseThrow();
    IntPredicate dense = bin -> truth[bin] > peak / 10;
    assertThat(result("optical_depth")).isCloseTo(depth, withinPercentage(1));
    assertThat(result("lidar_ratio")).isCloseTo(25, withinPercentage(1));
    assertThat(result("base_m")).isCloseTo(9000, within(60.0));
    assertThat(result("top_m")).isCloseTo(11010, within(150.0));
    assertThat(Errors.worst(Macros.current().profile(0), truth, dense)).isLessThan(0.01);
    assertThat(
            Errors.worst(
                Macros.titled("green backscatter").profile(0),
                Arrays.stream(truth).map(a -> a / 25).toArray(),
                dense))
        .isLessThan(0.01);
    assertThat(Macros.results().getStringValue("status", 0)).isEqualTo("ok");
  }

  @ParameterizedTest
  @CsvSource({"thick, 1.3, 0.08", "thin, 0.13, 0.45"})
  void successiveLayersKeepsTheOpticalDepthButNotTheShape(String name, double depth, double limit) {
    double[] truth = invertCase(name, "base=9000 top=11010 raman=red method=successive-layers");
    double peak = Arrays.stream(truth).max().orElseThrow();
    assertThat(Errors.opticalDepth(Macros.current(), 0, 9000, 11010))
        .isCloseTo(depth, withinPercentage(0.1));
    assertThat(Errors.worst(Macros.current().profile(0), truth, bin -> truth[bin] > peak / 10))
        .isBetween(0.02, limit);
  }

  @Property(seed = "12", tries = 25)
  void findsAndRecoversAnyCloud(
      @ForAll @DoubleRange(min = 355, max = 1064) double laser,
      @ForAll @DoubleRange(min = 0, max = 50) double zenith,
      @ForAll @DoubleRange(min = 7.5, max = 60) double binWidth,
      @ForAll @DoubleRange(min = 0.05, max = 3) double depth,
      @ForAll @DoubleRange(min = 6000, max = 12000) double height,
      @ForAll @DoubleRange(min = 0.5, max = 1) double eta) {
    double slant = 1 / Math.cos(Math.toRadians(zenith));
    Geometry geometry =
        Geometry.vertical(binWidth, (int) (16000 * slant / binWidth)).withBeam(zenith, 300);
    DoubleUnaryOperator apparent =
        RamanScene.layer(eta * depth / 400 / Math.sqrt(Math.PI), height * slant, 400);
    RamanScene scene = new RamanScene(geometry, laser, apparent, eta * 30, 0);
    Retrieval result = Cirrus.invert(scene.elastic(), scene.raman(), DEFAULTS.withEta(eta));
    assertThat(result.table().number("optical_depth", 0)).isCloseTo(depth, withinPercentage(1));
    assertThat(result.table().number("lidar_ratio", 0)).isCloseTo(30, withinPercentage(1));
    double[] truth = Arrays.stream(scene.truth()).map(a -> a / eta).toArray();
    assertThat(Errors.worst(result.image().profile(0), truth, bin -> truth[bin] > depth / 7000))
        .isLessThan(0.015);
  }

  @Test
  void takesTwoLayersAsOneAndLeavesOutTheAerosolBelow() {
    DoubleUnaryOperator particles =
        r ->
            RamanScene.layer(1e-4, 4200, 200).applyAsDouble(r)
                + slab(8100, 8700, 2e-4).applyAsDouble(r)
                + slab(10500, 11100, 1e-4).applyAsDouble(r);
    ProfileTable table = Cirrus.invert(scene(particles).elastic(), DEFAULTS).table();
    assertThat(table.number("base_m", 0)).isEqualTo(8100);
    assertThat(table.number("top_m", 0)).isEqualTo(11100);
    assertThat(table.number("optical_depth", 0)).isCloseTo(0.18, withinPercentage(0.1));
  }

  @Test
  void clearOpaqueAndEmptyProfilesDoNotStopTheOthers() {
    RamanScene cloudy = scene(slab(9000, 10200, 2e-4));
    double[] missing = new double[500];
    Arrays.fill(missing, Double.NaN);
    LidarImage signal =
        RamanScene.withProfiles(
            cloudy.elastic(),
            noisy(scene(r -> 0)),
            noisy(scene(slab(9000, 10200, 1e-2))),
            missing,
            new double[500],
            noisy(cloudy));
    for (Cirrus.Parameters parameters : List.of(DEFAULTS, DEFAULTS.withCloud(9000, 10200))) {
      Retrieval result = Cirrus.invert(signal, parameters);
      assertThat(result.table().status(0)).isEqualTo("no cloud found");
      assertThat(result.table().status(1)).contains("opaque");
      assertThat(result.table().number("base_m", 1)).isCloseTo(9000, within(100.0));
      for (int p = 0; p < 4; p++) {
        assertThat(Status.isOk(result.table().status(p))).isFalse();
        assertThat(result.table().number("optical_depth", p)).isNaN();
        assertThat(result.image().profile(p)).containsOnly(Double.NaN);
      }
      assertThat(result.table().number("optical_depth", 4)).isCloseTo(0.24, within(0.02));
    }
  }

  @Test
  void theStatedErrorIsTheScatterOfNoisyProfiles() {
    LidarImage signal =
        RamanScene.counted(scene(slab(9000, 10200, 2e-4)).elastic(), 300, 200, 8000, 20);
    ProfileTable table = Cirrus.invert(signal, DEFAULTS).table();
    double[] errors =
        IntStream.range(0, 300).mapToDouble(p -> table.number("optical_depth", p) - 0.24).toArray();
    double stated =
        IntStream.range(0, 300).mapToDouble(p -> table.number("optical_depth_error", p)).sum()
            / 300;
    assertThat(Arrays.stream(errors).sum() / 300).isCloseTo(0, within(0.004));
    assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum() / 300))
        .isCloseTo(stated, withinPercentage(15));
  }

  @Test
  void aGivenOpticalDepthNeedsNoAirAbove() {
    RamanScene scene = scene(slab(13500, 15000, 4e-4));
    Cirrus.Parameters edges = DEFAULTS.withCloud(13500, 15000);
    assertThat(Cirrus.invert(scene.elastic(), edges).table().status(0)).startsWith("no room");
    assertThat(
            Cirrus.invert(scene.elastic(), edges.withOpticalDepth(0.6))
                .table()
                .number("lidar_ratio", 0))
        .isCloseTo(25, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {280, 320, 350})
  void aMissingSampleCostsOnlyItsOwnBin(int missing) {
    RamanScene scene = scene(slab(9000, 10200, 2e-4));
    double[] signal = scene.elastic().profile(0);
    signal[missing] = Double.NaN;
    double[] result =
        Cirrus.invert(RamanScene.withProfiles(scene.elastic(), signal), DEFAULTS)
            .image()
            .profile(0);
    double[] truth = scene.truth();
    assertThat(result[missing]).isNaN();
    assertThat(Errors.worst(result, truth, bin -> bin != missing && truth[bin] > 0))
        .isLessThan(0.002);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 5e-4, 3e-3})
  void aCloudThatOutlastsTheDataHasNoResult(double extinction) {
    ProfileTable table =
        Cirrus.invert(scene(slab(11000, 20000, extinction)).elastic(), DEFAULTS).table();
    assertThat(table.status(0)).contains("no top");
    assertThat(table.number("optical_depth", 0)).isNaN();
  }

  @Test
  void aLowerCloudIsFoundWhenTheSearchStartsLower() {
    Macros.start("low", scene(slab(3000, 3600, 5e-4)).elastic());
    Macros.more("run('Cirrus Inversion...', ' ');");
    assertThat(result("optical_depth")).isNaN();
    Macros.more("selectImage('low'); run('Cirrus Inversion...', 'search_from=2000');");
    assertThat(result("optical_depth")).isCloseTo(0.3, withinPercentage(0.1));
  }

  @Test
  void theUncertaintyTakesInTheSpreadOfEta() {
    Macros.run(
        """
        run('Simulate Lidar Data...', 'scene=cirrus profiles=2');
        run('Cirrus Inversion...', 'raman=[cirrus raman] eta=0.7 eta_spread=0.07 uncertainty=60');
        """);
    assertThat(RamanScene.mean(Macros.titled("cirrus extinction uncertainty"), 9500, 10500))
        .isCloseTo(
            0.1 * RamanScene.mean(Macros.titled("cirrus extinction"), 9500, 10500),
            withinPercentage(25));
  }

  @Test
  void remarksOnAGateInsideTheCloud() {
    assertThat(
            Cirrus.invert(scene(slab(9000, 10200, 2e-4)).elastic(), DEFAULTS.withCloud(9060, 10200))
                .table()
                .status(0))
        .contains("a gate is not clear air");
  }

  @ParameterizedTest
  @CsvSource({
    "base=11000 top=9000, 'base'",
    "top=90000, 'top'",
    "gate=10, 'gate'",
    "gate=-1, 'gate'",
    "eta=0, 'eta'",
    "eta=1.2, 'eta'",
    "optical_depth=0, 'optical_depth'",
    "method=klett, two-component",
    "search_from=90000, search_from",
    "optical_depth=1 raman=[cirrus raman], not both",
    "raman=cirrus, do not match",
    "raman=[cirrus truth], needs a lidar signal"
  })
  void refuses(String options, String message) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=cirrus profiles=1'); run('Cirrus Inversion...', '%s');",
                options))
        .contains(message);
  }

  @Test
  void measuresTheManausCirrus() {
    openManaus(0);
    for (String options :
        List.of("base=11500 top=15500 gate=2000 raman=BC1", "base=11500 top=15500 gate=2000", "")) {
      invertManaus(options);
      assertThat(result("optical_depth")).isCloseTo(0.18, within(0.01));
      assertThat(result("lidar_ratio")).isCloseTo(17.5, within(1.5));
      assertThat(result("base_m")).isCloseTo(11700, within(250.0));
      assertThat(result("top_m")).isCloseTo(15300, within(250.0));
    }
  }

  @Test
  void doubtsTheStandardAtmosphereInTheTropics() {
    openManaus(0);
    invertManaus("");
    assertThat(Macros.results().getStringValue("quality", 0)).isEqualTo("good");
    assertThat(Matter.of(Macros.current())).isEqualTo(Matter.CLOUD);
    Macros.more("selectImage('BC0'); run('Cirrus Inversion...', ' ');");
    assertThat(Macros.results().getStringValue("status", 0)).contains("doubtful", "sounding");
  }

  @Test
  void findsTheManausCirrusInFiveMinuteMeans() {
    openManaus(5);
    invertManaus("");
    assertThat(Macros.results().size()).isEqualTo(12);
    assertThat(Arrays.stream(Macros.results().getColumn("base_m")))
        .hasSize(12)
        .allSatisfy(base -> assertThat(base).isCloseTo(11700, within(400.0)));
    assertThat(Arrays.stream(Macros.results().getColumn("top_m")))
        .hasSize(12)
        .allSatisfy(top -> assertThat(top).isCloseTo(15300, within(400.0)));
  }

  @Test
  void theExampleFindsItsCloud(@TempDir Path folder) {
    assertThat(Macros.runFile("macros/cirrus.ijm", folder)).contains("lidar ratio");
    LidarImage result = LidarFiles.open(folder.resolve("extinction.csv"));
    assertThat(RamanScene.mean(result, 9500, 10500))
        .isCloseTo(
            RamanScene.mean(Macros.titled("cirrus truth"), 9500, 10500), withinPercentage(2));
  }

  private static double[] invertCase(String name, String options) {
    Macros.run(
        """
        run('Open Lidar Data...', 'path=[%s] wavelength=607'); rename('red');
        run('Open Lidar Data...', 'path=[%s] wavelength=532'); rename('green');
        run('Cirrus Inversion...', '%s');
        """,
        Shared.caseFile("cirrus-" + name + "-raman"),
        Shared.caseFile("cirrus-" + name + "-elastic"),
        options);
    return Shared.caseValues("cirrus-" + name + "-truth");
  }

  private static void openManaus(int average) {
    Macros.run(
        """
        for (i = 0; i < 2; i++) {
          run('Open Lidar Data...', 'path=[%s] channel=BC' + i);
          run('Preprocess Lidar Signal...', 'background_from=60000 background_to=120000 average_profiles=%d');
          rename('BC' + i);
        }
        """,
        Shared.data("licel/manaus-2012-06-16-cirrus"), average);
  }

  private static void invertManaus(String options) {
    Macros.more(
        "selectImage('BC0'); run('Cirrus Inversion...', 'sounding=[%s] %s');",
        Shared.data("sonde/manaus_sonde_data.txt"), options);
  }

  private static double result(String column) {
    return Macros.results().getValue(column, 0);
  }

  private static DoubleUnaryOperator slab(double base, double top, double extinction) {
    return r -> r > base && r < top ? extinction : 0;
  }

  private static RamanScene scene(DoubleUnaryOperator particles) {
    return new RamanScene(BEAM, 532, particles, 25, 0);
  }

  private static double[] noisy(RamanScene scene) {
    return RamanScene.counted(scene.elastic(), 1, 2000, 8000, 20).profile(0);
  }
}
