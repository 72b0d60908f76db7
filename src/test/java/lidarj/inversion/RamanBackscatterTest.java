package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RamanBackscatterTest {
  private static final RamanBackscatter.Parameters DEFAULTS = RamanBackscatter.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(15, 600);
  private static final RamanScene LAYER =
      new RamanScene(BEAM, 532, RamanScene.layer(2e-4, 1200, 900), 40, 1);

  @ParameterizedTest
  @ValueSource(strings = {"reference_from=9000 reference_to=11000", "", "smooth"})
  void recoversTheAerosolCase(String options) {
    Macros.run(
        """
        run('Open Lidar Data...', 'path=[%s] wavelength=532 zenith=30'); rename('green');
        run('Open Lidar Data...', 'path=[%s] wavelength=607 zenith=30'); rename('red');
        run('Raman Backscatter...', 'elastic=green raman=red window=165 %s');
        """,
        Shared.caseFile("aerosol-elastic"), Shared.caseFile("aerosol-raman"), options);
    double[] truth = Shared.caseValues("aerosol-truth");
    IntPredicate hazy = bin -> truth[bin] > 2e-5;
    assertThat(Macros.current().quantity()).isEqualTo(Quantity.PARTICLE_BACKSCATTER);
    assertThat(Errors.worst(Macros.current().profile(0), over(truth, 50), hazy)).isLessThan(0.02);
    assertThat(Errors.worst(Macros.titled("green extinction").profile(0), truth, hazy))
        .isLessThan(0.02);
    double[] ratio = Macros.titled("green lidar ratio").profile(0);
    assertThat(Errors.worst(ratio, Arrays.stream(truth).map(t -> 50).toArray(), hazy))
        .isLessThan(0.005);
    assertThat(ratio[700]).isNaN();
  }

  @Property(seed = "8", tries = 10)
  void recoversAnyMediumOnAnyBeam(
      @ForAll @DoubleRange(min = 355, max = 1064) double laser,
      @ForAll @DoubleRange(min = 0, max = 75) double zenith,
      @ForAll @DoubleRange(min = 7.5, max = 40) double binWidth,
      @ForAll @DoubleRange(min = 0, max = 2) double angstrom,
      @ForAll boolean residue) {
    double remaining = residue ? 2e-8 : 0;
    DoubleUnaryOperator layer = RamanScene.layer(3e-4, 1500, 900);
    RamanScene scene =
        new RamanScene(
            Geometry.vertical(binWidth, (int) (8000 / binWidth)).withBeam(zenith, 500),
            laser,
            r -> layer.applyAsDouble(r) + 30 * remaining,
            30,
            angstrom);
    Retrieval result =
        RamanBackscatter.invert(
            scene.elastic(),
            scene.raman(),
            new RamanBackscatter.Parameters(
                angstrom, 150, new Span(6000, 7500), remaining, 0, false, Atmosphere.standard()));
    double[] truth = over(scene.truth(), 30);
    assertThat(Errors.worst(result.image().profile(0), truth, bin -> truth[bin] > 1e-6))
        .isLessThan(0.01);
  }

  @Test
  void theLidarRatioHoldsInALayerThinnerThanTheWindow() {
    RamanScene thin = new RamanScene(BEAM, 532, RamanScene.layer(5e-4, 3000, 50), 30, 1);
    Retrieval result =
        RamanBackscatter.invert(
            thin.elastic(), thin.raman(), DEFAULTS.withWindow(450).withReference(6000, 8000));
    assertThat(Errors.between(result.get(Quantity.LIDAR_RATIO), 0, 2830, 3170))
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(30, withinPercentage(3)));
    assertThat(result.image().profile(0)[200])
        .isCloseTo(thin.truth()[200] / 30, withinPercentage(1));
  }

  @Test
  void anOverlapThatBothChannelsShareCancels() {
    UnaryOperator<LidarImage> dimmed =
        image -> {
          double[] signal = image.profile(0);
          Arrays.setAll(
              signal, bin -> signal[bin] * -Math.expm1(-Math.pow(BEAM.range(bin) / 700, 2)));
          return RamanScene.withProfiles(image, signal);
        };
    Retrieval result =
        RamanBackscatter.invert(
            dimmed.apply(LAYER.elastic()),
            dimmed.apply(LAYER.raman()),
            DEFAULTS.withWindow(75).withReference(6000, 8000));
    double worst =
        Errors.worst(
            result.image().profile(0), over(LAYER.truth(), 40), bin -> bin > 15 && bin < 130);
    assertThat(worst).isLessThan(0.06);
  }

  @Test
  void fewPhotonsDoNotBiasIt() {
    Retrieval result =
        RamanBackscatter.invert(
            RamanScene.counted(LAYER.elastic(), 400, 100, 2000, 4),
            RamanScene.counted(LAYER.raman(), 400, 30, 2000, 4),
            DEFAULTS.withReference(3500, 5000));
    double truth = RamanScene.mean(LidarImage.ofProfiles(BEAM, LAYER.truth()), 500, 2000) / 40;
    assertThat(RamanScene.mean(result.image(), 500, 2000)).isCloseTo(truth, withinPercentage(2));
  }

  @Test
  void aBadProfileOrSampleCostsOnlyItself() {
    double[] good = LAYER.elastic().profile(0);
    double[] holed = good.clone();
    holed[80] = Double.NaN;
    holed[450] = Double.NaN;
    double[] raman = LAYER.raman().profile(0);
    Retrieval result =
        RamanBackscatter.invert(
            RamanScene.withProfiles(LAYER.elastic(), new double[600], good, holed),
            RamanScene.withProfiles(LAYER.raman(), raman, new double[600], raman),
            DEFAULTS.withReference(6000, 8000));
    assertThat(result.table().status(0)).startsWith("no elastic signal");
    assertThat(result.table().status(1)).startsWith("no Raman signal");
    assertThat(result.image().profile(1)).containsOnly(Double.NaN);
    assertThat(result.image().profile(2)[80]).isNaN();
    assertThat(
            Errors.worst(
                result.image().profile(2), over(LAYER.truth(), 40), bin -> bin != 80 && bin < 150))
        .isLessThan(0.01);
  }

  @Test
  void saysHowTheImagesDiffer() {
    LidarImage raman = LAYER.raman();
    Map<String, LidarImage> others =
        Map.of(
            "1 profiles of 600 bins, and the Raman image has 2",
                RamanScene.withProfiles(raman, new double[2][600]),
            "bin width: the elastic image has 15 m, and the Raman image has 7.5 m",
                raman.withGeometry(BEAM.withBins(7.5, 7.5, 600)),
            "first bin", raman.withGeometry(BEAM.withBins(22.5, 15, 600)),
            "zenith angle", raman.withGeometry(BEAM.withBeam(5, 0)),
            "altitude", raman.withGeometry(BEAM.withBeam(0, 100)),
            "time of profile 1", raman.withTimes(TimeAxis.clock(3600)),
            "Raman image is at 387 nm", raman.withWavelength(387),
            "needs a lidar signal", raman.withQuantity(Quantity.EXTINCTION, "1/m"));
    LidarImage elastic = LAYER.elastic().withTimes(TimeAxis.clock(0));
    others.forEach(
        (message, other) ->
            assertThatThrownBy(() -> RamanBackscatter.invert(elastic, other, DEFAULTS))
                .hasMessageContaining(message));
  }

  @ParameterizedTest
  @CsvSource({
    "reference_from=9000, Give both",
    "reference_from=9000 reference_to=90000, reference_to",
    "reference_backscatter=-1, reference_backscatter",
    "min_backscatter=-1, min_backscatter",
    "angstrom=-9, angstrom",
    "window=0, window"
  })
  void refuses(String options, String message) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'profiles=1'); run('Raman Backscatter...', 'elastic=aerosol raman=[aerosol raman] %s');",
                options))
        .contains(message);
  }

  private static double[] over(double[] values, double divisor) {
    return Arrays.stream(values).map(value -> value / divisor).toArray();
  }
}
