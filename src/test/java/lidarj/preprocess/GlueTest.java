package lidarj.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;

class GlueTest {
  private static final Geometry GEOMETRY = Geometry.vertical(7.5, 1000);
  private static final double[] TRUTH =
      IntStream.range(0, 1000)
          .mapToDouble(bin -> 400 * Math.exp(-bin / 90.0) * -Math.expm1(-(bin + 1) / 5.0))
          .toArray();

  private static LidarImage channel(String unit, DoubleUnaryOperator response) {
    return LidarImage.ofProfiles(GEOMETRY, Arrays.stream(TRUTH).map(response).toArray())
        .withQuantity(Quantity.SIGNAL, unit);
  }

  @Test
  void restoresWhatEachChannelLoses() {
    Retrieval glued =
        Glue.join(
            channel("mV", rate -> Math.max(0.2, rate) / 40 + 2),
            channel("MHz", rate -> rate > 100 ? Double.NaN : Math.min(30, rate)),
            Glue.Parameters.DEFAULTS);
    assertThat(Errors.worst(glued.image().profile(0), TRUTH)).isLessThan(1e-4);
    assertThat(glued.table().number("gain", 0)).isCloseTo(40, within(1e-3));
  }

  @Test
  void countsWithTheirShotsAreARate() {
    LidarImage rate = channel("MHz", each -> Math.min(30, each)).withSeries(LidarImage.SHOTS, 600);
    double open = 600 * rate.geometry().binWidth() / 149.896229;
    LidarImage counts =
        channel("counts", each -> open * Math.min(30, each)).withSeries(LidarImage.SHOTS, 600);
    LidarImage glued =
        Glue.join(channel("mV", each -> each / 40), counts, Glue.Parameters.DEFAULTS).image();
    assertThat(glued.unit()).isEqualTo("MHz");
    assertThat(Errors.worst(glued.profile(0), TRUTH)).isLessThan(1e-4);
  }

  @Test
  void aBrightSkyLeavesNoWindow() {
    Retrieval glued =
        Glue.join(
            channel("mV", rate -> rate),
            channel("MHz", rate -> rate).withSeries(LidarImage.BACKGROUND, 20),
            Glue.Parameters.DEFAULTS);
    assertThat(glued.table().status(0)).contains("rate_to");
    assertThat(glued.image().profile(0)).containsOnly(Double.NaN);
  }

  @Test
  void refusesChannelsThatAreNoPair() {
    LidarImage analog = channel("mV", rate -> rate).withWavelength(355);
    LidarImage photon = channel("MHz", rate -> rate);
    assertThatThrownBy(() -> Glue.join(photon, analog, Glue.Parameters.DEFAULTS))
        .hasMessageContaining("swapped");
    assertThatThrownBy(
            () -> Glue.join(analog, photon.withWavelength(387), Glue.Parameters.DEFAULTS))
        .hasMessageContainingAll("355 nm", "387 nm");
    assertThatThrownBy(() -> Glue.join(analog, Averaging.bins(photon, 2), Glue.Parameters.DEFAULTS))
        .hasMessageContainingAll("1000 bins", "500 bins");
  }

  @Test
  void joinsManausWithoutAStep() {
    Macros.run(
        """
        run('Open Lidar Data...', 'path=[%1$s] channel=BT0');
        run('Preprocess Lidar Signal...', 'average_profiles=0'); rename('a');
        run('Open Lidar Data...', 'path=[%1$s] channel=BC0');
        run('Preprocess Lidar Signal...', 'dead_time=3.7 average_profiles=0'); rename('p');
        run('Glue Lidar Channels...', 'analog=a photon=p');
        """,
        Shared.data("licel/manaus-2012-06-16-cirrus"));
    double[] glued = Macros.current().profile(0);
    double[] photon = Macros.titled("p").profile(0);
    double[] scaled =
        Arrays.stream(Macros.titled("a").profile(0))
            .map(
                value ->
                    Macros.results().getValue("gain", 0) * value
                        + Macros.results().getValue("offset", 0))
            .toArray();
    assertThat(Errors.worst(glued, scaled, bin -> bin > 40 && bin < 400)).isLessThan(1e-5);
    assertThat(Arrays.copyOfRange(glued, 1200, 4000))
        .containsExactly(Arrays.copyOfRange(photon, 1200, 4000));
    // Over 300 m, the two channels agree wherever the blend passes from one to the other.
    double worst =
        IntStream.range(300, 1200)
            .filter(bin -> glued[bin] > 5 && glued[bin] < 10)
            .mapToObj(bin -> new Bins(bin - 20, bin + 19))
            .mapToDouble(bins -> Math.abs(bins.sum(scaled) / bins.sum(photon) - 1))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(0.01);
  }
}
