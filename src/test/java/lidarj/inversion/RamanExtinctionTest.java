package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Raster;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import net.imglib2.parallel.Parallelization;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RamanExtinctionTest {
  private static final RamanExtinction.Parameters DEFAULTS = RamanExtinction.Parameters.DEFAULTS;
  private static final RamanScene HAZE =
      new RamanScene(Geometry.vertical(15, 400), 532, r -> 2e-4, 50, 1);

  @ParameterizedTest
  @ValueSource(strings = {"laser_wavelength=532 angstrom=1", ""})
  void recoversTheAerosolCase(String options) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] wavelength=607 zenith=30'); run('Raman Extinction...', 'window=165 %s');",
        Shared.caseFile("aerosol-raman"), options);
    double[] truth = Shared.caseValues("aerosol-truth");
    double worst = Errors.worst(Macros.current().profile(0), truth, bin -> truth[bin] > 2e-5);
    assertThat(worst).isLessThan(0.02);
    assertThat(Macros.current().wavelength()).isEqualTo(532);
    assertThat(Macros.results().getValue("optical_depth", 0))
        .isCloseTo(15 * Arrays.stream(truth).sum(), withinPercentage(0.1));
    assertThat(Macros.results().getValue("resolution_m", 0)).isCloseTo(139.1, within(0.1));
  }

  @Property(seed = "5", tries = 15)
  void recoversAnyMediumOnAnyBeam(
      @ForAll @DoubleRange(min = 308, max = 1064) double laser,
      @ForAll @DoubleRange(min = 0, max = 75) double zenith,
      @ForAll @DoubleRange(min = 3.75, max = 40) double binWidth,
      @ForAll @DoubleRange(min = 0, max = 4) double angstrom) {
    Geometry geometry = Geometry.vertical(binWidth, (int) (5000 / binWidth)).withBeam(zenith, 800);
    RamanScene scene =
        new RamanScene(geometry, laser, RamanScene.layer(4e-4, 2200, 900), 50, angstrom);
    Retrieval result =
        RamanExtinction.invert(
            scene.raman(),
            new RamanExtinction.Parameters(
                laser, angstrom, 120, Span.AUTOMATIC, Atmosphere.standard()));
    double[] truth = scene.truth();
    assertThat(Errors.worst(result.image().profile(0), truth, bin -> truth[bin] > 2e-5))
        .isLessThan(0.015);
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 165, 1500})
  void isExactInEvenFogToBothEnds(double window) {
    RamanScene fog = new RamanScene(Geometry.vertical(15, 200), 355, r -> 7e-3, 20, 0);
    Retrieval result =
        RamanExtinction.invert(fog.raman(), DEFAULTS.withAngstrom(0).withWindow(window));
    assertThat(Errors.worst(result.image().profile(0), fog.truth())).isLessThan(1e-4);
    assertThat(result.table().number("optical_depth", 0)).isCloseTo(21, within(1e-3));
  }

  /** Left in, the logarithm's bias is 2 and 6 %. The mean's own error is 0.3 and 0.6 %. */
  @ParameterizedTest
  @CsvSource({"900, 1", "300, 2"})
  void countsAtAndBelowZeroDoNotBiasIt(double window, double percent) {
    LidarImage counts = RamanScene.counted(HAZE.raman(), 3000, 4, 3000, 4);
    assertThat(Errors.between(counts, 0, 2000, 4000).min().orElseThrow()).isNegative();
    Retrieval result =
        RamanExtinction.invert(counts, DEFAULTS.withWindow(window).withPath(2000, 3500));
    assertThat(RamanScene.mean(result.image(), 2000, 3500))
        .isCloseTo(2e-4, withinPercentage(percent));
    assertThat(result.table().number("optical_depth", 0))
        .isCloseTo(15 * Errors.between(result.image(), 0, 2000, 3500).sum(), within(1e-5));
    assertThat(Errors.between(result.image(), 0, 0, 1990)).containsOnly(Double.NaN);
    assertThat(Errors.between(result.image(), 0, 3510, 6000)).containsOnly(Double.NaN);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 30", "3, 3", "200, 200", "200, 203", "399, 399", "350, 399"})
  void missingSamplesCostOnlyTheirOwnBins(int first, int last) {
    double[] signal = HAZE.raman().profile(0);
    Arrays.fill(signal, first, last + 1, Double.NaN);
    double[] result =
        RamanExtinction.invert(RamanScene.withProfiles(HAZE.raman(), signal), DEFAULTS)
            .image()
            .profile(0);
    assertThat(Arrays.copyOfRange(result, first, last + 1)).containsOnly(Double.NaN);
    assertThat(Errors.worst(result, HAZE.truth(), bin -> bin < first || bin > last))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"2e-6, 11000, true", "2e-6, 3000, false", "2e-5, 11000, false"})
  void asksForASoundingWhereTheAirCouldFeignTheResult(double extinction, double to, boolean asks) {
    LidarImage raman =
        new RamanScene(Geometry.vertical(15, 800), 532, r -> extinction, 50, 1).raman();
    String status = RamanExtinction.invert(raman, DEFAULTS.withPath(500, to)).table().status(0);
    assertThat(status).startsWith(Status.OK);
    assertThat(status.contains("too rough")).isEqualTo(asks);
  }

  @Test
  void saysHowManySamplesItBridged() {
    double[] signal = HAZE.raman().profile(0);
    Arrays.fill(signal, 200, 203, Double.NaN);
    assertThat(
            RamanExtinction.invert(RamanScene.withProfiles(HAZE.raman(), signal), DEFAULTS)
                .table()
                .status(0))
        .isEqualTo("ok; 3 missing samples bridged");
  }

  @Test
  void aProfileWithoutSignalDoesNotStopTheOthers() {
    double[] good = HAZE.raman().profile(0);
    double[] missing = new double[400];
    Arrays.fill(missing, Double.NaN);
    double[] gated = good.clone();
    Arrays.fill(gated, 0, 100, 0);
    Retrieval result =
        RamanExtinction.invert(
            RamanScene.withProfiles(HAZE.raman(), missing, new double[400], gated, good),
            DEFAULTS.withPath(0, 6000));
    for (int p = 0; p < 2; p++) {
      assertThat(result.table().status(p)).isEqualTo(Status.NO_SIGNAL);
      assertThat(result.image().profile(p)).containsOnly(Double.NaN);
    }
    assertThat(result.table().status(2)).contains("lost in noise");
    assertThat(Errors.between(result.image(), 2, 0, 1300)).containsOnly(Double.NaN);
    assertThat(result.table().number("optical_depth", 3)).isCloseTo(1.2, within(1e-4));
  }

  @Test
  void givesTheSameOnAnyNumberOfThreads() {
    LidarImage counts = RamanScene.counted(HAZE.raman(), 40, 10, 3000, 4);
    assertThat(
            Raster.pixelsOf(
                Parallelization.runWithNumThreads(7, () -> RamanExtinction.invert(counts, DEFAULTS))
                    .image()))
        .isEqualTo(
            Raster.pixelsOf(
                Parallelization.runSingleThreaded(() -> RamanExtinction.invert(counts, DEFAULTS))
                    .image()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "607|window=10|'window' takes a length from two bins",
        "607|window=9000|30 to 6000 m",
        "607|window=-1|'window'",
        "607|target_error=0|'target_error'",
        "607|target_error=10|such as 1e-5",
        "607|angstrom=50|'angstrom'",
        "607|laser_wavelength=0|'laser_wavelength'",
        "607|laser_wavelength=355|at 387 nm",
        "660|laser_wavelength=532|do not match",
        "532|laser_wavelength=532|do not match",
        "532|window=300|not the nitrogen line",
        "NaN|window=300|no wavelength",
        "607|from=9000|'from'"
      })
  void refuses(double wavelength, String options, String message) {
    Macros.start("raman", HAZE.raman().withWavelength(wavelength));
    assertThatThrownBy(() -> Macros.more("run('Raman Extinction...', '%s');", options))
        .hasMessageContaining(message);
  }

  @Test
  void refusesAProfileTooShortToFit() {
    LidarImage two =
        LidarImage.ofProfiles(Geometry.vertical(15, 2), new double[] {2, 1}).withWavelength(607);
    assertThatThrownBy(() -> RamanExtinction.invert(two, DEFAULTS))
        .hasMessageContaining("at least 3 bins");
  }
}
