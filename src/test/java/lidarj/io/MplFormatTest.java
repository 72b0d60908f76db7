package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import lidarj.core.LidarImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MplFormatTest {
  @TempDir private Path folder;

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("1.mpl"), bytes);
  }

  @Test
  void aLidarWithoutScannerOrGpsPointsUpFromSeaLevel() throws IOException {
    LidarImage image = LidarFiles.open(write(InstrumentFiles.mpl(4, 0, 0)), "532 co");
    assertThat(image.profile(1)).containsExactly(1000, 1001, 1002, 1003);
    assertThat(image.geometry().zenith()).isZero();
    assertThat(image.geometry().altitude()).isZero();
    assertThat(image.geometry().range(2)).isCloseTo(7.4948, within(1e-4));
  }

  @Test
  void reportsAScanACutRecordAndTheCrossPolarisedDefault() throws IOException {
    byte[] whole = InstrumentFiles.mpl(4, 60, 30, 10);
    Path file = write(Arrays.copyOf(whole, whole.length - 1));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(file)))
        .contains("zenith angle changes", "last record is cut off", "cross-polarised");
    assertThat(LidarFiles.open(file).series("zenith").orElseThrow()).containsExactly(30, 60);
  }

  @Test
  void refusesRecordsThatDiffer() throws IOException {
    Path file = write(InstrumentFiles.mpl(4, 90));
    Files.write(file, InstrumentFiles.mpl(5, 90), StandardOpenOption.APPEND);
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("1.mpl", "record 2");
  }

  @ParameterizedTest
  @CsvSource({"58, 2000000000, limit", "58, 500000, cut off", "124, 0, file version"})
  void refusesAHeaderThatCannotBeTrue(int offset, int value, String message) throws IOException {
    Path file = write(InstrumentFiles.mplRecord(0, 4, 90).putInt(offset, value).array());
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("1.mpl", message);
  }
}
