package lidarj.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Span;
import lidarj.io.LidarFiles;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The defaults on real files and on the networks' test signals. */
class RealSkiesTest {
  private static final String ADELBODEN = "ceilometer/e-profile-l2/L2_0-20000-006735_A20210908.nc";

  private static ProfileTable run(
      String file, String open, String preprocess, String command, String options) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] %s'); run('Preprocess Lidar Signal...', ' %s'); run('%s Inversion...', ' %s');",
        Shared.data(file), open, preprocess, command, options);
    return Macros.current().table().orElseThrow();
  }

  @Test
  void singleProfilesOfEarlinetGiveTheSolutionsBackscatter() throws IOException {
    ProfileTable table =
        run("synthetic/earlinet/earlinet_data.nc", "channel=1064_1", "", "Fernald", "");
    double depth;
    double backscatter;
    try (NetcdfFile file =
        NetcdfFile.open(Shared.data("synthetic/earlinet/earlinet_solution.nc"))) {
      double[] all = file.variable("backscatter").orElseThrow().readAll();
      backscatter = 15 * Arrays.stream(all, 2 * all.length / 3, all.length).sum();
      all = file.variable("extinction").orElseThrow().readAll();
      depth = 15 * Arrays.stream(all, 2 * all.length / 3, all.length).sum();
    }
    // The file leaves two of its thirty profiles empty.
    int[] good = IntStream.range(0, 30).filter(p -> table.quality(p) == Quality.GOOD).toArray();
    assertThat(good).hasSize(28);
    for (int p : good) {
      assertThat(table.number("optical_depth", p) / 50).isCloseTo(backscatter, withinPercentage(5));
    }
    assertThat(depth).isCloseTo(0.181, within(0.001));
    ProfileTable matched =
        run(
            "synthetic/earlinet/earlinet_data.nc",
            "channel=1064_1",
            "",
            "Fernald",
            "lidar_ratio=" + depth / backscatter);
    assertThat(matched.number("optical_depth", 0)).isCloseTo(0.181, withinPercentage(5));
  }

  @Test
  void signalInLalinetsBackgroundRangeIsAllowedFor() {
    ProfileTable table =
        run(
            "synthetic/lalinet-2014/ristori-bg1e0.txt",
            "wavelength=355",
            "",
            "Fernald",
            "lidar_ratio=28");
    System.out.println("LALINET: " + table.number("optical_depth", 0));
    assertThat(table.number("optical_depth", 0)).isCloseTo(0.553, withinPercentage(5));
    assertThat(table.quality(0)).isEqualTo(Quality.GOOD);
  }

  @Test
  void theReferenceAtManausLiesBelowTheCirrus() {
    ProfileTable table =
        run(
            "licel/manaus-2012-06-16-cirrus",
            "channel=BC0",
            "dead_time=3.7 average_profiles=10",
            "Fernald",
            "");
    assertThat(table.size()).isEqualTo(6);
    for (int p = 0; p < table.size(); p++) {
      assertThat(table.number("reference_to", p)).isBetween(8000.0, 11400.0);
      assertThat(Errors.opticalDepth(Macros.current(), p, 3000, 8000) / 5000)
          .isCloseTo(0, within(2e-6));
      assertThat(table.status(p)).contains("the overlap is complete too high up");
    }
  }

  @Test
  void aSaturatedCounterIsNotGoodWhereItsAnalogChannelIs() {
    String folder = "licel/sao-paulo-2017-09-28";
    ProfileTable photon = run(folder, "channel=[532 photon]", "average_profiles=0", "Fernald", "");
    assertThat(photon.quality(0)).isEqualTo(Quality.DOUBTFUL);
    assertThat(photon.status(0)).contains("dead time");
    ProfileTable analog = run(folder, "channel=[532 analog]", "average_profiles=0", "Fernald", "");
    assertThat(analog.quality(0)).isEqualTo(Quality.GOOD);
    assertThat(analog.number("optical_depth", 0)).isCloseTo(0.51, withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({"000_0000378, 0.185", "000_0000324, 0.089", "003_0000330, 0.044"})
  void theOverlapZoneAtHohenpeissenbergIsExtrapolated(String product, double depth) {
    ProfileTable table =
        run(
            "scc/hohenpeissenberg-2018-10-17/hpb_"
                + product
                + "_201810172100_201810172300_20181017oh00_elpp_v5.3.0.nc",
            "",
            "",
            "Fernald",
            "");
    System.out.println("Hohenpeissenberg " + product + ": " + table.number("optical_depth", 0));
    assertThat(table.number("optical_depth", 0)).isCloseTo(depth, withinPercentage(6));
    assertThat(table.quality(0)).isEqualTo(Quality.GOOD);
    assertThat(table.number("optical_depth_extrapolated", 0) / depth).isBetween(0.1, 0.4);
    assertThat(Errors.between(Macros.current(), 0, 0, 300).toArray()).containsOnly(Double.NaN);
  }

  @Test
  void hazeUnderTheCloudsOfAdelbodenFollowsFromTheCalibration() {
    ProfileTable table = run(ADELBODEN, "", "", "Automatic Lidar", "");
    LidarImage signal = LidarFiles.open(Shared.data(ADELBODEN));
    ClearAir air = ClearAir.along(signal, Atmosphere.standard());
    int[] cloudy =
        IntStream.range(0, table.size())
            .filter(p -> table.number("interface_m", p) > 600)
            .toArray();
    assertThat(cloudy).hasSizeGreaterThan(70);
    for (int p : cloudy) {
      // The forward solution in its plainest form, over the first 17 bins.
      double[] attenuated = signal.profile(p);
      double depth = 0;
      for (int bin = 0; bin < 17; bin++) {
        depth +=
            50
                * 30
                * (attenuated[bin] * Math.exp(2 * (depth + air.opticalDepth(bin)))
                    - air.backscatter(bin));
      }
      assertThat(Errors.opticalDepth(Macros.current(), p, 0, 500))
          .isCloseTo(depth, withinPercentage(2));
    }
  }

  @Test
  void fernaldServesACeilometerThatSeesNoMolecules() {
    ProfileTable table = run(ADELBODEN, "", "", "Fernald", "");
    assertThat(IntStream.range(0, 288).filter(p -> table.quality(p) == Quality.GOOD).count())
        .isGreaterThan(270);
  }

  @Test
  void theUncertaintyOfACl61MatchesItsScatter() {
    run("ceilometer/cl61/live_20210829_104420.nc", "", "", "Automatic Lidar", "uncertainty=50");
    LidarImage result = Macros.current();
    LidarImage stated = result.uncertainty().orElseThrow();
    Bins bins = result.geometry().inside(new Span(500, 900));
    double claimed = 0;
    double scatter = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      int row = bin;
      double[] values = IntStream.range(0, 12).mapToDouble(p -> result.profile(p)[row]).toArray();
      double mean = Arrays.stream(values).average().orElseThrow();
      scatter += Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / 11;
      claimed +=
          IntStream.range(0, 12).mapToDouble(p -> Math.pow(stated.profile(p)[row], 2)).sum() / 12;
    }
    System.out.println("CL61, stated over scatter: " + Math.sqrt(claimed / scatter));
    assertThat(Math.sqrt(claimed / scatter)).isBetween(0.6, 1.4);
  }

  @Test
  void aThinFogIsNotTakenAsOpaque() {
    ProfileTable table = run("../skies/ceilometer-shallow-fog-1.nc", "", "", "Automatic Lidar", "");
    assertThat(table.word("situation", 0)).isEqualTo("fog");
    assertThat(Errors.opticalDepth(Macros.current(), 0, 0, 600))
        .isCloseTo(0.46044, withinPercentage(3));
    assertThat(table.number("to_m", 0)).isBetween(2500.0, 3500.0);
  }

  @ParameterizedTest
  @CsvSource({
    "ceilometer/cs135/20230612_ceilometer.txt, ''",
    "ceilometer/chm15k/00100_A202010222015_CHM170137.nc, ''",
    "licel/sao-paulo-2017-09-28-dark, channel=BT1",
    "licel/dialects/RM1722711.244, ''"
  })
  void firstGatesThatRingOrAreClippedAreNoFog(String file, String open) {
    ProfileTable table = run(file, open, "", "Automatic Lidar", "");
    assertThat(IntStream.range(0, table.size()).mapToObj(p -> table.word("situation", p)))
        .isNotEmpty()
        .doesNotContain("fog", "elevated-fog");
  }

  @Test
  void aSaggingAnalogBaselineIsNeverGood() {
    ProfileTable table = run("licel/manaus-2012-06-16-cirrus", "channel=BT0", "", "Fernald", "");
    assertThat(IntStream.range(0, 60).mapToObj(table::quality)).doesNotContain(Quality.GOOD);
  }
}
