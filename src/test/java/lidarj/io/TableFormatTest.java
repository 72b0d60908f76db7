package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Raster;
import lidarj.io.file.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFormatTest {
  @TempDir private Path folder;

  @Test
  void anExportOpensWithTheSameValuesAndTimes() throws IOException {
    LidarImage image =
        LidarImage.ofProfiles(
                Geometry.vertical(7.5, 2),
                new double[] {1.2345678e-12, Double.NaN},
                new double[] {-3, 1e15})
            .withTimes(TimeAxis.clock(0, 30.5));
    Path file = folder.resolve("new/out.csv");
    Exports.write(image, file);
    assertThat(Files.readAllLines(file))
        .hasSize(3)
        .first()
        .isEqualTo("range_m,1970-01-01T00:00:00Z,1970-01-01T00:00:30.500Z");
    LidarImage back = LidarFiles.open(file);
    assertThat(Raster.pixelsOf(back)).containsExactly(Raster.pixelsOf(image));
    assertThat(back.geometry()).isEqualTo(image.geometry());
    assertThat(back.times().toArray()).containsExactly(0, 30.5);
  }

  @Test
  void aColumnIsAChannel() throws IOException {
    Path file = Files.writeString(folder.resolve("t.txt"), "range a b\n5 1 2\n15 3 4\n");
    assertThat(LidarFiles.open(file, "b").profile(0)).containsExactly(2, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5 1;15 x;25 3|line 2",
        "5 1 1;15 2 2;25 3|line 3",
        "5 1;15 2;45 3|even steps",
        "just words|no table"
      })
  void namesWhatIsWrong(String lines, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.txt"), lines.replace(';', '\n'));
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("bad.txt", message);
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContainingAll("out.csv", "No space");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
    assertThat(file).hasContent("old");
  }
}
