package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HazeCloudTest {
  private static final HazeCloud.Parameters DEFAULTS = HazeCloud.Parameters.DEFAULTS;
  private static final HazeCloud.Parameters TWO_LAYER =
      DEFAULTS.withMethod(HazeCloud.Method.TWO_LAYER);

  /** The bins of the case that lie wholly below its cloud. */
  private static final int HAZE_BINS = 226;

  private static double meanError(double[] extinction, double[] truth) {
    Bins haze = new Bins(0, HAZE_BINS - 1);
    return Math.abs(haze.sum(extinction) / haze.sum(truth) - 1);
  }

  private static double[] invertCase(String options) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s]'); run('Haze-Cloud Inversion...', '%s');",
        Shared.caseFile("haze-cloud-signal"), options);
    assertThat(Macros.results().getValue("interface_m", 0)).isBetween(845.0, 850.0);
    return Macros.current().profile(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "interface=850", "cloud_extinction=0.018", "to=1000"})
  void twoLayersRecoverTheMeanOfTheHaze(String options) {
    double error =
        meanError(invertCase("method=two-layer " + options), Shared.caseValues("haze-cloud-truth"));
    System.out.println("haze-cloud, two-layer " + options + ": " + error);
    assertThat(error).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {" ", "cloud_extinction=0.02", "to=1000", "to=870 cloud_extinction=0.00887"})
  void theContinuousMethodRecoversEveryBinOfTheHaze(String options) {
    double error =
        Errors.worst(
            invertCase(options), Shared.caseValues("haze-cloud-truth"), bin -> bin < HAZE_BINS);
    System.out.println("haze-cloud, continuous " + options + ": " + error);
    assertThat(error).isLessThan(0.02);
  }

  @ParameterizedTest
  @EnumSource(HazeCloud.Method.class)
  void equalExponentsRecoverASheerCloudUpToItsTop(HazeCloud.Method method) {
    Retrieval result =
        HazeCloud.invert(
            Shared.caseSignal("dense-cloud-signal"),
            DEFAULTS.withMethod(method).withExponents(1, 1));
    assertThat(result.table().number("interface_m", 0)).isEqualTo(592.5);
    assertThat(
            Errors.worst(
                result.image().profile(0), Shared.caseValues("dense-cloud-truth"), bin -> bin < 50))
        .isLessThan(0.005);
  }

  @Test
  void twoLayersBearThreePercentOfNoise() {
    LidarImage clean = Shared.caseSignal("haze-cloud-signal");
    double[] signal = clean.profile(0);
    SplittableRandom random = new SplittableRandom(4);
    double[][] noisy = new double[500][];
    Arrays.setAll(
        noisy,
        p -> Arrays.stream(signal).map(x -> x * (1 + 0.03 * random.nextGaussian())).toArray());
    LidarImage result =
        HazeCloud.invert(LidarImage.ofProfiles(clean.geometry(), noisy), TWO_LAYER).image();
    double[] truth = Shared.caseValues("haze-cloud-truth");
    double worst =
        IntStream.range(0, noisy.length)
            .mapToDouble(p -> meanError(result.profile(p), truth))
            .max()
            .orElseThrow();
    System.out.println("haze-cloud, two-layer, worst of 500 with noise: " + worst);
    assertThat(worst).isLessThan(0.05);
  }

  @Property(seed = "4", tries = 40)
  void bothMethodsRecoverOtherClouds(
      @ForAll @DoubleRange(min = 2, max = 10) double binWidth,
      @ForAll @DoubleRange(min = 200, max = 1200) double base,
      @ForAll @DoubleRange(min = 0.01, max = 0.04) double cloud,
      @ForAll @DoubleRange(min = 20, max = 60) double edge) {
    Geometry geometry = Geometry.vertical(binWidth, (int) ((base + 400) / binWidth));
    DoubleUnaryOperator medium =
        range ->
            range < base
                ? 5e-4 + 2e-3 * Math.pow(range / base, 3)
                : 2.5e-3 - cloud * Math.expm1((base - range) / edge);
    LidarImage signal =
        LidarImage.ofProfiles(
            geometry,
            ForwardModel.signal(
                geometry,
                medium,
                r -> Math.pow(medium.applyAsDouble(r) / 2.5e-3, r < base ? 0.7 : 1.4)));
    double[] truth = ForwardModel.binMeans(geometry, medium);
    Bins haze = new Bins(0, (int) (base / binWidth) - 1);
    assertThat(
            Errors.worst(
                HazeCloud.invert(signal, DEFAULTS).image().profile(0), truth, haze::contains))
        .isLessThan(0.02);
    assertThat(haze.sum(HazeCloud.invert(signal, TWO_LAYER).image().profile(0)))
        .isCloseTo(haze.sum(truth), withinPercentage(5));
  }

  @ParameterizedTest
  @EnumSource(HazeCloud.Method.class)
  void aMissingSampleCostsOnlyItsOwnBin(HazeCloud.Method method) {
    LidarImage clean = Shared.caseSignal("haze-cloud-signal");
    double[] signal = clean.profile(0);
    signal[100] = Double.NaN;
    signal[250] = Double.NaN;
    HazeCloud.Parameters parameters = DEFAULTS.withMethod(method);
    double[] result =
        HazeCloud.invert(LidarImage.ofProfiles(clean.geometry(), signal), parameters)
            .image()
            .profile(0);
    assertThat(result[100]).isNaN();
    assertThat(
            Errors.worst(
                result,
                HazeCloud.invert(clean, parameters).image().profile(0),
                bin -> bin != 100 && bin != 250))
        .isLessThan(0.005);
  }

  @Test
  void aCloudThatIsHardlyEnteredGetsARemarkOrAReason() {
    String cut = "run('Open Lidar Data...', 'path=[%s]'); run('Haze-Cloud Inversion...', 'to=%s');";
    Macros.run(cut, Shared.caseFile("haze-cloud-signal"), 920);
    assertThat(Macros.results().getStringValue("status", 0)).startsWith("ok").contains("below 1.5");
    Macros.run(cut, Shared.caseFile("haze-cloud-signal"), 870);
    assertThat(Macros.results().getStringValue("status", 0)).contains("give cloud_extinction");
  }

  @Test
  void anIncompleteOverlapIsNoSpike() {
    LidarImage clean = Shared.caseSignal("haze-cloud-signal");
    double[] signal = clean.profile(0);
    Arrays.setAll(
        signal, bin -> -signal[bin] * Math.expm1(-Math.pow(clean.geometry().range(bin) / 120, 2)));
    Retrieval result = HazeCloud.invert(LidarImage.ofProfiles(clean.geometry(), signal), TWO_LAYER);
    assertThat(result.table().number("interface_m", 0)).isBetween(845.0, 850.0);
    assertThat(result.image().profile(0)[30]).isNaN();
  }

  @Test
  void onlyTheTwoLayerMethodNeedsASpike() {
    Geometry geometry = Geometry.vertical(5, 100);
    LidarImage fog =
        LidarImage.ofProfiles(
            geometry, ForwardModel.signal(geometry, r -> 0.01, r -> 1), new double[100]);
    assertThat(HazeCloud.invert(fog, TWO_LAYER).table().status(0)).contains("give interface");
    Retrieval continuous = HazeCloud.invert(fog, DEFAULTS);
    assertThat(continuous.table().status(0)).isEqualTo("ok; no cloud spike found");
    assertThat(continuous.image().profile(0)[10]).isCloseTo(0.01, withinPercentage(0.5));
    assertThat(continuous.table().status(1)).isEqualTo(Status.NO_SIGNAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=three",
        "k_haze=0",
        "k_cloud=9",
        "interface=5000",
        "interface=-1",
        "break_extinction=0",
        "cloud_extinction=20"
      })
  void refusesByName(String option) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=haze-cloud profiles=1'); run('Haze-Cloud Inversion...', '%s');",
                option))
        .contains("'" + option.substring(0, option.indexOf('=')) + "'");
  }
}
