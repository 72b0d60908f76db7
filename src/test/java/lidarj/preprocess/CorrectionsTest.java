package lidarj.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionsTest {
  @TempDir private Path folder;

  private static LidarImage rates(double... values) {
    return LidarImage.ofProfiles(Geometry.vertical(10, values.length), values)
        .withQuantity(Quantity.SIGNAL, "MHz");
  }

  @ParameterizedTest
  @CsvSource({"NON_PARALYSABLE, 62.500", "PARALYSABLE, 64.793"})
  void deadTimeMatchesTheCheckValues(DeadTime.Model model, double expected) {
    double[] corrected = DeadTime.correct(rates(50, 0, 260), 4, model).profile(0);
    assertThat(corrected).containsExactly(new double[] {expected, 0, Double.NaN}, within(1e-3));
  }

  @Test
  void countsAreTurnedIntoARateByTheirShots() {
    double counts = 50 * 1000 * 2 * 10 / 299.792458;
    LidarImage signal =
        rates(counts).withQuantity(Quantity.SIGNAL, "counts").withSeries(LidarImage.SHOTS, 1000);
    assertThat(DeadTime.correct(signal, 4, DeadTime.Model.NON_PARALYSABLE).profile(0)[0])
        .isCloseTo(1.25 * counts, within(0.01));
  }

  @Test
  void deadTimeIsRefusedWhereItCannotApply() {
    for (LidarImage signal :
        List.of(
            rates(1).withQuantity(Quantity.SIGNAL, "mV"),
            rates(1).withQuantity(Quantity.SIGNAL, "counts"),
            rates(1).withSeries(LidarImage.BACKGROUND, 1))) {
      assertThatThrownBy(() -> DeadTime.correct(signal, 4, DeadTime.Model.PARALYSABLE))
          .hasMessageContaining("'dead_time'");
    }
  }

  @Test
  void aShiftMovesTheSignalTowardTheLidar() {
    assertThat(BinShift.apply(rates(1, 2, 4), 1).profile(0)).containsExactly(2, 4, Double.NaN);
    assertThat(BinShift.apply(rates(1, 2, 4), -0.5).profile(0)).containsExactly(Double.NaN, 1.5, 3);
    assertThatThrownBy(() -> BinShift.apply(rates(1, 2, 4), 3)).hasMessageContaining("'bin_shift'");
  }

  @Test
  void theCommandUndoesEveryErrorInOrder() throws IOException {
    // Truth 40, 20, 8, 0, 0; overlap 0.01, 0.5, 1; a ripple of 1 in bin 2; a background of 2; one
    // bin late.
    double[] recorded =
        DoubleStream.of(2, 2.4, 12, 11, 2, 2).map(rate -> rate / (1 + rate * 4e-3)).toArray();
    Path dark =
        Files.writeString(folder.resolve("dark.txt"), "5 7\n15 7\n25 7\n35 8\n45 7\n55 7\n");
    Path overlap =
        Files.writeString(
            folder.resolve("overlap.txt"), "range_m overlap\n5 0.01\n10 0.25\n20 0.75\n25 1\n");
    Macros.start("x", rates(recorded));
    Macros.more(
        "run('Preprocess Lidar Signal...', 'dead_time=4 bin_shift=1 background_from=30 background_to=50 dark=[%s] overlap=[%s]');",
        dark, overlap);
    assertThat(Macros.current().profile(0))
        .containsExactly(new double[] {Double.NaN, 20, 8, 0, 0, Double.NaN}, within(1e-4));
  }

  @Test
  void refusesADarkOrOverlapThatDoesNotFit() {
    assertThatThrownBy(() -> Dark.subtract(rates(1, 2, 3), rates(1, 2)))
        .hasMessageContainingAll("'dark'", "2 bins", "3 bins");
    assertThatThrownBy(
            () -> Overlap.correct(rates(1), new double[] {0, 9}, new double[] {0, 100}, 0.05))
        .hasMessageContaining("'overlap'");
  }

  @Test
  void theDarkFilesGiveTheSignalsOwnChannel() {
    Path dark = Shared.data("licel/sao-paulo-2017-09-28-dark");
    Macros.run(
        "run('Open Lidar Data...', 'path=[%1$s] channel=BT1'); run('Preprocess Lidar Signal...', 'average_profiles=0 dark=[%1$s]');",
        dark);
    assertThat(Arrays.stream(Macros.current().profile(0)).map(Math::abs).max().orElseThrow())
        .isLessThan(1e-5);
  }
}
