package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.imagej.LidarImages;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fernald with a photometer, and with a lidar ratio that changes with range. */
class LidarRatioTest {
  private static final Geometry BEAM = Geometry.vertical(15, 1000).withBeam(20, 300);
  private static final DoubleUnaryOperator SEA_SALT =
      range -> 1e-4 * Math.exp(-Math.pow(range / 900, 4));
  private static final DoubleUnaryOperator SMOKE =
      range -> 1.5e-4 * Math.exp(-Math.pow((range - 3500) / 500, 2));
  private static final double[] TRUTH =
      ForwardModel.binMeans(BEAM, r -> SEA_SALT.applyAsDouble(r) + SMOKE.applyAsDouble(r));

  private static LidarImage signal(double wavelength, double low, double high) {
    ClearAir air = ClearAir.along(BEAM, Atmosphere.standard(), wavelength);
    return LidarImage.ofProfiles(
            BEAM,
            ForwardModel.signal(
                BEAM,
                r ->
                    SEA_SALT.applyAsDouble(r)
                        + SMOKE.applyAsDouble(r)
                        + air.extinction((int) (r / 15)),
                r ->
                    SEA_SALT.applyAsDouble(r) / low
                        + SMOKE.applyAsDouble(r) / high
                        + air.backscatter((int) (r / 15))))
        .withWavelength(wavelength);
  }

  @ParameterizedTest
  @CsvSource({
    "355, 25, ''",
    "532, 70, ''",
    "1064, 40, ''",
    "532, 35, reference_from=8000 reference_to=10000"
  })
  void aPhotometerGivesTheLidarRatio(double wavelength, double ratio, String reference) {
    double slant = 15 * Arrays.stream(TRUTH).sum();
    Macros.start("x", signal(wavelength, ratio, ratio));
    Macros.more(
        "run('Fernald Inversion...', 'optical_depth=%s backscatter %s');",
        slant * Math.cos(Math.toRadians(20)), reference);
    assertThat(Macros.results().getValue("lidar_ratio", 0)).isCloseTo(ratio, withinPercentage(0.5));
    assertThat(Macros.results().getValue("optical_depth", 0))
        .isCloseTo(slant, withinPercentage(0.05));
    assertThat(Macros.titled("x backscatter").profile(0)[10])
        .isCloseTo(TRUTH[10] / ratio, withinPercentage(0.5));
  }

  @Test
  void theExampleFindsTheSimulatedRatio() {
    assertThat(Macros.runFile("macros/lidar-ratio.ijm", ""))
        .contains("photometer: 50 sr", "depth of 0.24");
  }

  @Test
  void anImpossibleOpticalDepthGetsAReason() {
    Retrieval result =
        Fernald.invert(signal(532, 50, 50), Fernald.Parameters.DEFAULTS.withOpticalDepth(3));
    assertThat(result.table().status(0)).startsWith("no lidar ratio from 5 to 200 sr");
    assertThat(result.image().profile(0)).containsOnly(Double.NaN);
  }

  @ParameterizedTest
  @CsvSource({"table, ''", "image, ''", "table, reference_from=8000 reference_to=10000"})
  void eachLayerGetsItsOwnRatio(String source, String reference, @TempDir Path folder)
      throws IOException {
    Path table =
        Files.writeString(folder.resolve("ratio.csv"), "range_m,lidar_ratio\n1800,20\n1900,70\n");
    Geometry coarse = Geometry.vertical(60, 100);
    double[] ratios =
        IntStream.range(0, 100).mapToDouble(bin -> bin < 30 ? Double.NaN : 70).toArray();
    Macros.start(
        "raman", LidarImage.ofProfiles(coarse, ratios).withQuantity(Quantity.LIDAR_RATIO, "sr"));
    LidarImages.wrap("x", signal(532, 20, 70)).show();
    Macros.more(
        "run('Fernald Inversion...', 'lidar_ratio=20 lidar_ratio_profile=[%s] %s');",
        source.equals("table") ? table : "raman", reference);
    assertThat(Errors.worst(Macros.current().profile(0), TRUTH, bin -> TRUTH[bin] > 2e-5))
        .isLessThan(0.005);
  }

  @Test
  void theEarlinetColumnGivesItsLidarRatio() {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] channel=532_1'); run('Preprocess Lidar Signal...', 'average_profiles=0');"
            + "run('Fernald Inversion...', 'optical_depth=0.2993 reference_from=8000 reference_to=12000 sounding=[%s]');",
        Shared.data("synthetic/earlinet/earlinet_data.nc"),
        Shared.data("synthetic/earlinet/earlinet_pres_temp.txt"));
    System.out.println("EARLINET: " + Macros.results().getValue("lidar_ratio", 0) + " sr");
    assertThat(Macros.results().getValue("lidar_ratio", 0)).isCloseTo(62.7, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({
    "lidar_ratio_profile=aerosol, needs an image of the lidar ratio",
    "optical_depth=0, 'optical_depth'",
    "reference_backscatter=-1e-8, reference_backscatter"
  })
  void refusesByName(String option, String message) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'profiles=1'); run('Fernald Inversion...', '%s');",
                option))
        .contains(message);
  }
}
