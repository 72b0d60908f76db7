package lidarj.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.util.Poisson;
import lidarj.inversion.Ocean;
import lidarj.io.LidarFiles;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.WaterModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaterSurfaceTest {
  private static final int PROFILES = 24;
  private static final double LAYER = 11;
  private static final DoubleUnaryOperator SCATTERING =
      r -> 0.12 + 0.2 * Math.exp(-(r - LAYER) * (r - LAYER) / 2);

  @TempDir private Path folder;

  /**
   * A flight that shares no code with the simulator, recorded from the aircraft on.
   *
   * @param glint the surface's return as a multiple of that of the first metre of water
   * @param pulse the glint's standard deviation in m
   * @param floor the same multiple for a sea floor at 20 m
   */
  private record Flight(
      double binWidth, double tilt, double glint, double pulse, double floor, double background) {
    private static final int STEPS = 16;

    static double height(int profile) {
      return 150 + 0.7 * profile + Math.sin(profile * 2.1);
    }

    LidarImage record() {
      Geometry geometry =
          new Geometry(binWidth / 2, binWidth, (int) (280 / binWidth), 180 - tilt, 0);
      return LidarImage.ofProfiles(
          geometry,
          IntStream.range(0, PROFILES)
              .mapToObj(p -> profile(geometry, p))
              .toArray(double[][]::new));
    }

    private double[] profile(Geometry geometry, int p) {
      WaterModel model = new WaterModel(SCATTERING, 60, tilt);
      double slant = height(p) / Math.cos(Math.toRadians(tilt));
      double[] water = model.signal(Geometry.vertical(0.05, 1000), height(p), 1);
      SplittableRandom random = new SplittableRandom(p);
      double[] counts = new double[geometry.bins()];
      for (int bin = 0; bin < counts.length; bin++) {
        double sum = 0;
        for (int i = 0; i < STEPS; i++) {
          double range = (bin + (i + 0.5) / STEPS) * binWidth;
          double depth = (range - slant) / WaterModel.INDEX * model.cosineInWater();
          double air = 2e-3 * slant * slant / (range * range + 25) * -Math.expm1(-range / 5);
          double at = Math.max(0, depth / 0.05 - 0.5);
          int cell = (int) at;
          double wet =
              cell >= 999 || (floor > 0 && depth > 20)
                  ? 0
                  : water[cell] + (at - cell) * (water[cell + 1] - water[cell]);
          sum +=
              (depth < 0 ? air * water[0] : wet)
                  + water[0] * (glint * spike(range - slant) + floor * spike(depth - 20));
        }
        counts[bin] = Poisson.draw(sum / STEPS * binWidth + background, random);
      }
      return counts;
    }

    private double spike(double offset) {
      return Math.exp(-offset * offset / (2 * pulse * pulse)) / (pulse * Math.sqrt(2 * Math.PI));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 0, 10, 0.2, 0, 0",
    "0.3, 0, 1000, 0.02, 0, 0",
    "0.15, 0, 30, 0.5, 0, 0",
    "0.3, 0, 0.2, 0.2, 0, 0",
    "0.3, 25, 0, 0.2, 0, 0",
    "0.3, 15, 3, 0.2, 0, 2000",
    "0.75, 0, 10, 0.2, 0, 0",
    "0.75, 20, 0, 0.2, 0, 0",
    "0.3, 20, 0, 0.3, 5, 0"
  })
  void aFlightShowsItsLayerAtTheRightDepth(
      double binWidth, double tilt, double glint, double pulse, double floor, double background) {
    Macros.start("flight", new Flight(binWidth, tilt, glint, pulse, floor, background).record());
    Macros.more("run('Align Water Surface...', ' ');");
    assertThat(IJ.getImage().getTitle()).isEqualTo("flight aligned signal");
    for (int p = 0; p < PROFILES; p++) {
      assertThat(Macros.results().getValue("height_m", p))
          .isCloseTo(Flight.height(p), within(0.6 * binWidth));
    }
    assertThat(Macros.results().getStringValue("quality", 0)).isEqualTo("good");
    assertThat(Macros.current().attributes()).containsEntry(Matter.ATTRIBUTE, "water");
    Macros.more("run('Ocean Inversion...', 'spreading=60');");
    assertThat(DoubleStream.of(Macros.results().getColumn("bottom_m")))
        .hasSize(PROFILES)
        .allMatch(bottom -> floor > 0 ? Math.abs(bottom - 20) < 0.5 : bottom.isNaN());
    LidarImage extinction = Macros.current();
    Geometry depths = extinction.geometry();
    for (int p = 0; p < PROFILES; p++) {
      assertThat(depths.range(peak(extinction, p))).isCloseTo(LAYER, within(depths.binWidth()));
      assertThat(Errors.between(extinction, p, 5, 7).average().orElseThrow())
          .isCloseTo(0.15, withinPercentage(5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50})
  void theSimulatedFlightIsRetrievedWithoutPreprocessing(int background) {
    Macros.run(
        "run('Simulate Lidar Data...', 'scene=ocean-flight profiles=120 background=%d');"
            + "run('Align Water Surface...', ' '); run('Ocean Inversion...', 'spreading=60');",
        background);
    LidarImage truth = Macros.titled("ocean-flight truth");
    assertThat(Macros.current().series(LidarImage.HEIGHT).orElseThrow())
        .containsExactly(truth.series(LidarImage.HEIGHT).orElseThrow(), within(0.1));
    assertMatches(Macros.current(), truth);
    assertThat(Macros.results().getStringValue("status", 0).contains("background"))
        .isEqualTo(background > 0);
  }

  @Test
  void theExampleFindsTheLayer() {
    Macros.runFile("macros/ocean-flight.ijm", folder);
    assertMatches(
        LidarFiles.open(folder.resolve("extinction.csv")), Macros.titled("ocean-flight truth"));
  }

  @Test
  void aRangeCorrectedRecordGivesTheSameRawSignal() {
    LidarImage raw = simulated();
    double[] corrected = raw.profile(0);
    Arrays.setAll(corrected, bin -> corrected[bin] * Math.pow(raw.geometry().range(bin), 2));
    LidarImage aligned =
        align(
                LidarImage.ofProfiles(raw.geometry(), corrected)
                    .withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, ""))
            .image();
    assertThat(aligned.quantity()).isEqualTo(Quantity.SIGNAL);
    assertThat(Errors.worst(aligned.profile(0), align(raw).image().profile(0), bin -> bin < 120))
        .isLessThan(1e-5);
  }

  @Test
  void badProfilesAndSamplesSpoilNothingElse() {
    LidarImage raw = simulated();
    double[] damaged = raw.profile(0);
    damaged[20] = 1e12;
    damaged[130] = Double.NaN;
    SplittableRandom random = new SplittableRandom(3);
    double[] noise = DoubleStream.generate(() -> Poisson.draw(0.5, random)).limit(400).toArray();
    double[] missing = DoubleStream.generate(() -> Double.NaN).limit(400).toArray();
    Retrieval result =
        align(LidarImage.ofProfiles(raw.geometry(), raw.profile(0), damaged, noise, missing));
    assertThat(result.table().number("height_m", 1))
        .isEqualTo(result.table().number("height_m", 0));
    assertThat(Errors.between(result.image(), 1, 0, 50).filter(Double::isNaN).count()).isEqualTo(1);
    for (int p = 2; p < 4; p++) {
      assertThat(result.table().status(p)).startsWith("no surface return");
      assertThat(Arrays.stream(result.image().profile(p))).allMatch(value -> value.isNaN());
    }
  }

  @Test
  void aSaturatedGlintIsDoubtfulAndStaysOffThePath() {
    LidarImage raw = new Flight(0.15, 0, 300, 0.3, 0, 0).record();
    double ceiling = Arrays.stream(raw.profile(0)).max().orElseThrow() / 50;
    double[] clipped =
        Arrays.stream(raw.profile(0)).map(count -> Math.min(count, ceiling)).toArray();
    Retrieval aligned = align(LidarImage.ofProfiles(raw.geometry(), clipped));
    assertThat(aligned.table().status(0)).contains("doubtful", "saturated");
    assertThat(aligned.table().number("height_m", 0)).isCloseTo(Flight.height(0), within(0.15));
    LidarImage extinction = Ocean.invert(aligned.image(), Ocean.Parameters.of(60)).image();
    assertThat(Errors.between(extinction, 0, 3, 7).average().orElseThrow())
        .isCloseTo(0.15, withinPercentage(5));
  }

  @Test
  void anOverflowThatTheRecorderFlagsIsJudgedAtItsDepth() {
    LidarImage raw = simulated();
    double surface = align(raw).table().number("height_m", 0);
    LidarImage aligned =
        align(Flag.OVERFLOW.mark(raw, new double[] {surface}, new double[] {surface + 5})).image();
    Ocean.Parameters usual = Ocean.Parameters.of(60);
    assertThat(Ocean.invert(aligned, usual).table().status(0)).contains("overflowed");
    assertThat(Ocean.invert(aligned, usual.withPath(4, 30)).table().status(0)).isEqualTo("ok");
  }

  @Test
  void theSearchCanStartBelowACloud() {
    LidarImage raw = simulated();
    double[] clouded = raw.profile(0);
    Arrays.fill(clouded, 20, 26, 1e9);
    Macros.start("flight", LidarImage.ofProfiles(raw.geometry(), clouded));
    Macros.more("run('Align Water Surface...', 'from=95');");
    assertThat(Macros.results().getValue("height_m", 0))
        .isEqualTo(align(raw).table().number("height_m", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "ocean-flight, refractive_index=0.5, 'refractive_index'",
    "ocean-flight, from=5000, 'from'",
    "ocean-flight, to=90, No profile has a surface return",
    "fog, refractive_index=1.33, No profile has a surface return",
    "ocean, refractive_index=1.33, already depth"
  })
  void whatCannotBeAlignedIsRefused(String scene, String options, String message) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=%s profiles=2'); run('Align Water Surface...', '%s');",
                scene, options))
        .contains(message);
  }

  private static LidarImage simulated() {
    return Simulator.run(new Simulator.Parameters(Scene.OCEAN_FLIGHT, 1, 400, 1, 0, 1)).elastic();
  }

  private static Retrieval align(LidarImage signal) {
    return WaterSurface.align(signal, WaterSurface.Parameters.DEFAULTS);
  }

  private static void assertMatches(LidarImage extinction, LidarImage truth) {
    for (int p = 0; p < truth.profiles(); p++) {
      assertThat(peak(extinction, p)).isCloseTo(peak(truth, p), within(1));
      double[] expected = Arrays.copyOf(truth.profile(p), extinction.bins());
      assertThat(Errors.worst(extinction.profile(p), expected, bin -> bin >= 8 && bin < 80))
          .isLessThan(0.03);
    }
  }

  /** The bin of the largest extinction in the upper 18 m. */
  private static int peak(LidarImage extinction, int profile) {
    double[] values = extinction.profile(profile);
    return IntStream.range(0, values.length)
        .filter(bin -> extinction.geometry().range(bin) < 18 && !Double.isNaN(values[bin]))
        .boxed()
        .max(Comparator.comparingDouble(bin -> values[bin]))
        .orElseThrow();
  }
}
