package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Refraction;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import lidarj.testing.WaterModel;
import net.imglib2.parallel.Parallelization;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OceanTest {
  private static final Geometry DEPTHS = Geometry.vertical(0.25, 240);
  private static final Ocean.Parameters USUAL = Ocean.Parameters.of(60).withHeight(100);
  private static final WaterModel LINEAR = new WaterModel(WaterModel.medium("linear"), 60, 0);
  private static final double[] TRUTH = LINEAR.extinction(DEPTHS);
  private static final Ocean.Parameters KNOWN = USUAL.withBoundaryExtinction(TRUTH[239]);
  private static final IntPredicate UPPER = bin -> bin < 0.84 * 240;

  @ParameterizedTest
  @CsvSource({
    "homogeneous, scattering=0.3",
    "linear, scattering=0.3 gradient=-0.0025",
    "exponential, scattering=0.3 rate=-0.0125",
    "harmonic, scattering=0.3 amplitude=0.5 period=50",
    "lorentz, scattering=0.15 amplitude=5 layer_depth=40 half_width=7.5"
  })
  void theCasesAreRetrievedWithAndWithoutTheirModel(String medium, String shape) {
    double[] truth = Shared.caseValues("ocean-" + medium + "-truth");
    String boundary = "boundary_extinction=" + truth[239];
    assertThat(Errors.worst(invertCase(medium, boundary), truth)).isLessThan(1e-3);
    assertThat(Macros.results().getValue("iterations", 0)).isBetween(2.0, 12.0);
    assertThat(Macros.results().getStringValue("status", 0)).isEqualTo("ok");
    assertThat(Errors.worst(invertCase(medium, ""), truth, UPPER)).isLessThan(0.02);
    String modelled = boundary + " model=" + medium + " " + shape;
    assertThat(Errors.worst(invertCase(medium, modelled), truth)).isLessThan(1e-3);
    assertThat(Macros.results().getValue("iterations", 0)).isEqualTo(1);
    assertThat(Errors.worst(invertCase(medium, modelled + " from=20"), truth, bin -> bin >= 80))
        .isLessThan(1e-3);
    assertThat(Errors.worst(invertCase(medium, boundary + " model=none"), truth))
        .isFinite()
        .isGreaterThan(0.4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"homogeneous", "linear", "exponential", "harmonic", "lorentz"})
  void otherHeightsAndSpreadingDoAsWell(String medium) {
    for (double height : new double[] {0, 2, 30, 500}) {
      for (double spreading : new double[] {5, 60, 300}) {
        WaterModel water = new WaterModel(WaterModel.medium(medium), spreading, 0);
        LidarImage signal = LidarImage.ofProfiles(DEPTHS, water.signal(DEPTHS, height, 1));
        double[] truth = water.extinction(DEPTHS);
        Ocean.Parameters parameters = Ocean.Parameters.of(spreading).withHeight(height);
        assertThat(
                Errors.worst(first(signal, parameters.withBoundaryExtinction(truth[239])), truth))
            .isLessThan(0.01);
        assertThat(Errors.worst(first(signal, parameters), truth, UPPER)).isLessThan(0.05);
      }
    }
  }

  @Property(seed = "5", tries = 30)
  void anyLayerExponentAndTiltIsRetrieved(
      @ForAll @DoubleRange(min = 0.02, max = 0.5) double scattering,
      @ForAll @DoubleRange(min = 0.7, max = 1.3) double k,
      @ForAll @IntRange(min = 0, max = 40) int tilt,
      @ForAll @IntRange(min = 60, max = 600) int bins) {
    Geometry depths =
        Geometry.vertical(30.0 / bins, bins).withBeam(bins % 2 == 0 ? tilt : 180 - tilt, 0);
    WaterModel water =
        new WaterModel(r -> scattering * (1 + Math.exp(-(r - 12) * (r - 12) / 18)), 150, tilt);
    double[] truth = water.extinction(depths);
    Macros.start("water", LidarImage.ofProfiles(depths, water.signal(depths, 20, k)));
    Macros.more(
        "run('Ocean Inversion...', 'height=20 spreading=150 k=%s boundary_extinction=%s');",
        k, truth[bins - 1]);
    assertThat(Errors.worst(Macros.current().profile(0), truth)).isLessThan(0.01);
  }

  @Test
  void aLongProfileNeedsFewSweepsAndOwesNothingToItsNeighbours() {
    Geometry fine = Geometry.vertical(0.03, 2001);
    double[] truth = LINEAR.extinction(fine);
    double[] signal = LINEAR.signal(fine, 100, 1);
    double[] other = new WaterModel(WaterModel.medium("lorentz"), 60, 0).signal(fine, 100, 1);
    other[700] = Double.NaN;
    Ocean.Parameters known = USUAL.withBoundaryExtinction(truth[2000]);
    Retrieval alone = Ocean.invert(LidarImage.ofProfiles(fine, signal), known);
    assertThat(Errors.worst(alone.image().profile(0), truth)).isLessThan(1e-3);
    assertThat(alone.table().number("iterations", 0)).isLessThanOrEqualTo(5);
    LidarImage both = LidarImage.ofProfiles(fine, other, signal);
    Retrieval second = Parallelization.runSingleThreaded(() -> Ocean.invert(both, known));
    Errors.assertSameNumbers(second.image().profile(1), alone.image().profile(0));
  }

  @Test
  void withoutAModelOfSpreadingItIsKlett() {
    LidarImage corrected = times(r -> Math.pow(133 + r, 2));
    Macros.start("water", corrected);
    Macros.more("run('Ocean Inversion...', 'height=100 model=none boundary_extinction=0.2');");
    double[] klett =
        Klett.invert(corrected, Klett.Parameters.DEFAULTS.withBoundaryExtinction(0.2))
            .image()
            .profile(0);
    assertThat(Errors.worst(Macros.current().profile(0), klett)).isLessThan(1e-5);
  }

  @Test
  void aRangeCorrectedSignalCountsTheWayThroughTheAir() {
    assertThat(Errors.worst(first(times(r -> Math.pow(133 + r, 2)), KNOWN), TRUTH))
        .isLessThan(1e-3);
    assertRefused(times(r -> r * r), KNOWN, "square of the depth");
  }

  @Test
  void eachProfileHasItsOwnHeightAndFate() {
    double[] blank = new double[240];
    double[] rising = IntStream.range(0, 240).mapToDouble(bin -> Math.exp(bin / 80.0)).toArray();
    LidarImage signal =
        LidarImage.ofProfiles(
                DEPTHS,
                LINEAR.signal(DEPTHS, 40, 1),
                blank,
                power(),
                rising,
                LINEAR.signal(DEPTHS, 300, 1))
            .withSeries(LidarImage.HEIGHT, 40, 100, Double.NaN, 100, 300);
    Retrieval result = Ocean.invert(signal, Ocean.Parameters.of(60));
    assertThat(Errors.worst(result.image().profile(0), TRUTH, UPPER)).isLessThan(0.02);
    assertThat(Errors.worst(result.image().profile(4), TRUTH, UPPER)).isLessThan(0.02);
    assertThat(result.table().status(1)).isEqualTo(Status.NO_SIGNAL);
    assertThat(result.table().status(2)).contains("no height");
    assertThat(result.table().status(3)).contains("give boundary_extinction");
    assertThat(Ocean.invert(signal, USUAL).table().status(2)).isEqualTo("ok");
  }

  @Test
  void missingSamplesStayInTheirBins() {
    double[] power = power();
    Set<Integer> missing = Set.of(0, 30, 31, 235);
    missing.forEach(bin -> power[bin] = Double.NaN);
    LidarImage signal = LidarImage.ofProfiles(DEPTHS, power);
    double[] result = first(signal, KNOWN);
    assertThat(Errors.worst(result, TRUTH, bin -> !missing.contains(bin))).isLessThan(2e-3);
    missing.forEach(bin -> assertThat(result[bin]).isNaN());
    assertThat(Errors.worst(first(signal, USUAL), TRUTH, UPPER.and(bin -> !missing.contains(bin))))
        .isLessThan(0.02);
  }

  @Test
  void waterAboveThePathSpreadsTheBeamButItsSignalIsNotUsed() {
    double[] power = power();
    power[1] *= 1000;
    double[] result = first(LidarImage.ofProfiles(DEPTHS, power), KNOWN.withPath(5, 60));
    assertThat(result[19]).isNaN();
    assertThat(Errors.worst(result, TRUTH, bin -> bin >= 20)).isLessThan(0.003);
  }

  @Test
  void aBackgroundThatWasLeftInEndsThePath() {
    double[] power = power();
    LidarImage signal =
        LidarImage.ofProfiles(DEPTHS, Arrays.stream(power).map(p -> p + power[140]).toArray());
    Retrieval result = Ocean.invert(signal, USUAL);
    assertThat(result.table().status(0)).startsWith("ok; background spoils").contains("Preprocess");
    assertThat(result.image().profile(0)[125]).isNaN();
    assertThat(Errors.worst(result.image().profile(0), TRUTH, bin -> bin < 90)).isLessThan(0.02);
    assertThat(Ocean.invert(signal, USUAL.withPath(0, 50)).table().status(0))
        .contains("background");
    assertThat(Ocean.invert(signal, USUAL.withPath(0, 20)).table().status(0)).isEqualTo("ok");
    assertRefused(signal, USUAL.withPath(40, 60), "hardly exceeds its background");
  }

  @Test
  void theSurfaceReturnIsLeftOutUnlessAskedFor() {
    LidarImage signal =
        LidarImage.ofProfiles(DEPTHS, power()).withSeries(Refraction.SURFACE_RETURN_DEPTH, 1);
    assertThat(first(signal, USUAL)[3]).isNaN();
    assertThat(first(signal, USUAL)[4]).isCloseTo(TRUTH[4], within(1e-3));
    assertThat(Ocean.invert(signal, USUAL.withPath(0, 60)).table().status(0))
        .contains("surface return");
  }

  @Test
  void aSlopeNeedsTwoEndsAboveZero() {
    double[] power = power();
    Arrays.fill(power, 200, 240, 0);
    LidarImage signal = LidarImage.ofProfiles(DEPTHS, power);
    assertRefused(signal, USUAL.withPath(0, 60), "ends in noise");
    assertRefused(signal, USUAL.withPath(5, 5.2), "too short");
    power[210] = power[150];
    double[] result = first(LidarImage.ofProfiles(DEPTHS, power), USUAL);
    assertThat(result[210]).as("a stray count beyond the signal").isNaN();
    assertThat(Errors.worst(result, TRUTH, bin -> bin < 160)).isLessThan(0.02);
  }

  @Test
  void aProfileThatDoesNotConvergeSaysSo() {
    Macros.start("water", LidarImage.ofProfiles(DEPTHS, power()));
    Macros.more("run('Ocean Inversion...', 'height=100 spreading=60 max_iterations=2');");
    assertThat(Macros.results().getStringValue("status", 0)).startsWith("did not converge");
    assertThat(Macros.results().getValue("iterations", 0)).isEqualTo(2);
    assertThat(Arrays.stream(Macros.current().profile(0))).allMatch(value -> value.isNaN());
  }

  @Test
  void aRecordThatWasNotAlignedIsRefused() {
    LidarImage flight =
        Simulator.run(new Simulator.Parameters(Scene.OCEAN_FLIGHT, 1, 400, 1, 0, 1)).elastic();
    assertRefused(flight, USUAL, "Align Water Surface");
  }

  @ParameterizedTest
  @CsvSource({
    "height=100, spreading",
    "spreading=-1, spreading",
    "spreading=-1 model=none, spreading",
    "spreading=60 height=-5, height",
    "spreading=60 refractive_index=0.9, refractive_index",
    "spreading=60 absorption=-0.1, absorption",
    "spreading=60 k=0, k",
    "spreading=60 boundary_extinction=0, boundary_extinction",
    "spreading=60 max_iterations=0, max_iterations",
    "spreading=60 from=50, from",
    "spreading=60 model=cubic, model",
    "spreading=60 model=homogeneous, scattering",
    "spreading=60 model=homogeneous scattering=0, scattering",
    "spreading=60 model=linear scattering=0.3, gradient",
    "spreading=60 model=linear scattering=0.3 gradient=-0.1, gradient",
    "spreading=60 model=exponential scattering=0.3, rate",
    "spreading=60 model=exponential scattering=0.3 rate=100, rate",
    "spreading=60 model=harmonic scattering=0.3 amplitude=0.5, period",
    "spreading=60 model=harmonic scattering=0.3 amplitude=0.5 period=0, period",
    "spreading=60 model=harmonic scattering=0.3 amplitude=2 period=9, amplitude",
    "spreading=60 model=lorentz scattering=0.3 amplitude=2 half_width=3, layer_depth",
    "spreading=60 model=lorentz scattering=0.3 amplitude=2 layer_depth=9 half_width=0, half_width"
  })
  void aMissingOrImpossibleValueIsNamed(String options, String key) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=ocean profiles=2'); run('Ocean Inversion...', '%s');",
                options))
        .contains("'" + key + "'");
  }

  @Test
  void theImageMustBeASignalWithAHeightAndASteepBeam() {
    LidarImage signal = LidarImage.ofProfiles(DEPTHS, power());
    assertThatThrownBy(() -> Ocean.invert(signal, Ocean.Parameters.of(60)))
        .hasMessageContaining("'height' is missing");
    assertThatThrownBy(() -> Ocean.invert(signal.withGeometry(DEPTHS.withBeam(90, 0)), USUAL))
        .hasMessageContaining("'zenith'");
    assertThatThrownBy(() -> Ocean.invert(Ocean.invert(signal, USUAL).image(), USUAL))
        .hasMessageContaining("needs a lidar signal");
  }

  @Test
  void theExperimentPrintsTheErrorsThatTheManualHolds() throws IOException {
    List<String> rows =
        Macros.runFile("macros/ocean-experiment.ijm", "")
            .lines()
            .dropWhile(line -> !line.startsWith("medium,"))
            .skip(1)
            .toList();
    assertThat(rows).hasSize(10);
    String manual = Files.readString(Path.of("docs/ocean.md"));
    for (String row : rows) {
      String[] cells = row.split(",", -1);
      assertThat(Double.parseDouble(cells[2])).isFinite().isGreaterThan(37);
      assertThat(Double.parseDouble(cells[4])).isLessThan(cells[1].equals("true") ? 1 : 5);
      assertThat(manual).contains("| " + String.join(" | ", cells) + " |");
    }
  }

  private static double[] invertCase(String medium, String options) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s]'); run('Ocean Inversion...', 'height=100 spreading=60 %s');",
        Shared.caseFile("ocean-" + medium + "-signal"), options);
    return Macros.current().profile(0);
  }

  private static double[] power() {
    return LINEAR.signal(DEPTHS, 100, 1);
  }

  private static LidarImage times(DoubleUnaryOperator factor) {
    double[] power = power();
    Arrays.setAll(power, bin -> power[bin] * factor.applyAsDouble(DEPTHS.range(bin)));
    return LidarImage.ofProfiles(DEPTHS, power).withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, "");
  }

  private static double[] first(LidarImage signal, Ocean.Parameters parameters) {
    return Ocean.invert(signal, parameters).image().profile(0);
  }

  private static void assertRefused(LidarImage signal, Ocean.Parameters parameters, String reason) {
    Retrieval result = Ocean.invert(signal, parameters);
    assertThat(result.table().status(0)).contains(reason).doesNotStartWith("ok");
    assertThat(Arrays.stream(result.image().profile(0))).allMatch(value -> value.isNaN());
  }
}
