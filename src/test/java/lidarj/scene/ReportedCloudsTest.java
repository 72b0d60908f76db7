package lidarj.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.io.LidarFiles;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The clouds that are found, against what each ceilometer's own software reports. */
class ReportedCloudsTest {
  private static final String CL61 = "cl61/live_20210829_104420.nc";

  /** For each cloudy profile, the range of the lowest cloud's strongest sample less the report. */
  private static double[] peakOffsets(String name) {
    LidarImage signal = LidarFiles.open(Shared.data("ceilometer/" + name));
    double[] reported = signal.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow();
    Scene scene = Scene.of(signal, Atmosphere.standard());
    return IntStream.range(0, signal.profiles())
        .filter(p -> reported[p] >= 0)
        .mapToDouble(
            p -> {
              int peak = strongest(signal.profile(p), scene.cloudLayers(p).get(0).bins());
              return signal.geometry().range(peak) - reported[p];
            })
        .sorted()
        .toArray();
  }

  /** Over the whole cloud. {@link Cloud#peak} is sought only within one coarse cell. */
  private static int strongest(double[] samples, Bins bins) {
    return IntStream.rangeClosed(bins.first(), bins.last())
        .boxed()
        .max(Comparator.comparingDouble(bin -> samples[bin]))
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    CL61 + ", -38, -34",
    "vaisala-messages/ct25k.dat, -35, -5",
    "vaisala-messages/C5061800-first-invalid.DAT, -15, -5",
    "cs135/20230612_ceilometer.txt, 10, 15"
  })
  void eachMakerReportsABaseNearThePeak(String name, double least, double most) {
    double[] offsets = peakOffsets(name);
    assertThat(offsets[0]).isCloseTo(least, within(0.5));
    assertThat(offsets[offsets.length - 1]).isCloseTo(most, within(0.5));
  }

  @Test
  void adelbodenReportsThePeak() {
    double[] offsets = peakOffsets("e-profile-l2/L2_0-20000-006735_A20210908.nc");
    assertThat(offsets).hasSize(84);
    assertThat(offsets[offsets.length / 2]).isCloseTo(0, within(15.0));
    assertThat(Arrays.stream(offsets).filter(offset -> Math.abs(offset) <= 60).count())
        .isBetween(66L, 84L);
  }

  @Test
  void theCl61sOwnSumIsTheIntegralThroughItsCloud() throws IOException {
    Path path = Shared.data("ceilometer/" + CL61);
    LidarImage signal = LidarFiles.open(path);
    Bins bins = signal.geometry().inside(new Span(0, 2000));
    double integral =
        IntStream.range(0, signal.profiles()).mapToDouble(p -> bins.sum(signal.profile(p))).sum()
            * signal.geometry().binWidth();
    try (NetcdfFile file = NetcdfFile.open(path)) {
      double own = Arrays.stream(file.variable("beta_att_sum").orElseThrow().readAll()).sum();
      assertThat(integral).isCloseTo(1e-4 * own, withinPercentage(0.3));
    }
  }
}
