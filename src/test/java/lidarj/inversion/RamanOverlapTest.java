package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.Quality;
import lidarj.core.Retrieval;
import lidarj.imagej.image.ImageConversion;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RamanOverlapTest {
  private static final RamanOverlap.Parameters DEFAULTS = RamanOverlap.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(15, 1200);
  private static final DoubleUnaryOperator OVERLAP = RamanNight.overlap(900, 2);

  /** Denser near the ground than where the overlap is full, which no extrapolation can know. */
  private static final DoubleUnaryOperator HAZE =
      r ->
          RamanNight.slab(1.5e-4, -1000, 500).applyAsDouble(r)
              + RamanNight.slab(1e-4, -1000, 3500).applyAsDouble(r);

  private static final RamanScene CLEAR = new RamanScene(BEAM, 532, HAZE, 65, 1);
  private static final RamanScene CLOUDY =
      new RamanScene(BEAM, 532, RamanScene.layer(3e-2, 1500, 60), 19, 0);

  @ParameterizedTest
  @CsvSource({"355, 35, NaN", "355, 35, 35", "532, 65, NaN", "532, 65, 65"})
  void recoversTheOverlapWithAGivenOrAMeasuredLidarRatio(double laser, double truth, double given) {
    RamanNight night = night(Collections.nCopies(20, new RamanScene(BEAM, laser, HAZE, truth, 1)));
    Retrieval result =
        RamanOverlap.estimate(night.elastic(), night.raman(), DEFAULTS.withLidarRatio(given));
    assertThat(worst(result)).isBetween(0.0, 0.02);
    assertThat(result.table().number("lidar_ratio", 0)).isCloseTo(truth, withinPercentage(5));
    assertThat(result.table().number("full_overlap_m", 0)).isCloseTo(900, withinPercentage(20));
    assertThat(result.table().quality(0)).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"40, higher", "90, lower"})
  void doubtsAWrongLidarRatio(double given, String advice) {
    RamanNight night = night(List.of(CLEAR));
    assertThat(
            RamanOverlap.estimate(night.elastic(), night.raman(), DEFAULTS.withLidarRatio(given))
                .table()
                .status(0))
        .contains("doubtful", "give a " + advice);
  }

  @Test
  void leavesOutCloudyProfiles() {
    List<RamanScene> skies = new ArrayList<>(Collections.nCopies(12, CLEAR));
    skies.addAll(3, Collections.nCopies(4, CLOUDY));
    Retrieval result =
        RamanOverlap.estimate(night(skies).elastic(), night(skies).raman(), DEFAULTS);
    assertThat(result.table().number("profiles", 0)).isEqualTo(12);
    assertThat(worst(result)).isBetween(0.0, 0.02);
  }

  @Test
  void refusesAnOvercastNightAndAReferenceInTheOverlapZone() {
    RamanNight overcast = night(List.of(CLOUDY));
    assertThatThrownBy(() -> RamanOverlap.estimate(overcast.elastic(), overcast.raman(), DEFAULTS))
        .hasMessageContaining("Choose a clear night");
    RamanNight clear = night(List.of(CLEAR));
    assertThatThrownBy(
            () ->
                RamanOverlap.estimate(
                    clear.elastic(), clear.raman(), DEFAULTS.withReference(300, 900)))
        .hasMessageContaining("within the overlap zone");
  }

  @Test
  void preprocessTakesTheTableAndTheHazeNearTheGroundAppears(@TempDir Path folder) {
    RamanNight night = night(Collections.nCopies(10, CLEAR));
    Macros.start("green", night.elastic());
    ImageConversion.wrap("red", night.raman()).show();
    Macros.more(
        """
        run('Estimate Overlap...', 'elastic=green raman=red path=[%s]');
        selectImage('red');
        run('Preprocess Lidar Signal...', 'background=none overlap=[%1$s] average_profiles=0');
        run('Raman Extinction...', 'window=105');
        """,
        folder.resolve("overlap.csv"));
    assertThat(RamanScene.mean(Macros.current(), 200, 350)).isCloseTo(2.4e-4, withinPercentage(10));
    assertThat(Macros.results().getValue("optical_depth", 0)).isCloseTo(0.425, withinPercentage(5));
    assertThatThrownBy(
            () ->
                Macros.more(
                    "run('Estimate Overlap...', 'elastic=green raman=red path=[%s]');",
                    folder.resolve("overlap.nc")))
        .hasMessageContaining("must end in .csv");
  }

  private static RamanNight night(List<RamanScene> skies) {
    return new RamanNight(OVERLAP, 30000, 2, skies);
  }

  /** Wherever Preprocess would use it. */
  private static double worst(Retrieval result) {
    double[] truth =
        IntStream.range(0, BEAM.bins())
            .mapToDouble(bin -> OVERLAP.applyAsDouble(BEAM.range(bin)))
            .toArray();
    return Errors.worst(result.image().profile(0), truth, bin -> truth[bin] > 0.05);
  }
}
