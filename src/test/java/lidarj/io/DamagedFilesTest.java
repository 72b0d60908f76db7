package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import lidarj.core.LidarException;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file is cut or corrupted, opening it gives an image or a message that names it. */
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("lidarj.trials", 200);
  private static final byte[] TELLING = InstrumentFiles.bytes("\0\177\200\377 \t\n-.09e");

  @TempDir private Path folder;

  private byte[] whole(String format) throws IOException {
    Path file = folder.resolve("whole");
    return switch (format) {
      case "licel" -> InstrumentFiles.licel(1, 8);
      case "licel export" -> InstrumentFiles.bytes(InstrumentFiles.licelExport(8));
      case "cl31" ->
          InstrumentFiles.bytes(("-2020-04-10 00:00:58\n" + InstrumentFiles.cl31(8)).repeat(2));
      case "ct25k" -> InstrumentFiles.bytes("10/04/2020 00:00:58\n" + InstrumentFiles.ct25k());
      case "mpl" -> InstrumentFiles.mpl(4, 80, 80);
      case "netcdf" ->
          Files.readAllBytes(
              new NetcdfSketch(file, "channel=2 time=2 range=3")
                  .add("range", "range", "m")
                  .add("time", "time", "days since 2020-01-01")
                  .add("zenith", "", "deg", 5)
                  .add("wavelength", "channel", "nm", 355, 532)
                  .add("cbh", "time", "m")
                  .add("beta", "channel time range", "1e-6 m-1 sr-1")
                  .write());
      case "hdf5" -> {
        try (WritableHdfFile out = HdfFile.write(file)) {
          out.putDataset("range", new double[] {10, 20, 30}).putAttribute("units", "m");
          out.putDataset("signal", new float[][] {{1, 2, 3}, {4, 5, 6}});
        }
        yield Files.readAllBytes(file);
      }
      default -> Files.readAllBytes(Shared.data(format));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"licel", "licel export", "cl31", "ct25k", "mpl", "netcdf", "hdf5"})
  void writtenFiles(String format) throws IOException {
    survives(whole(format), TRIALS);
  }

  @Test
  void aCompressedNetcdf4File() throws IOException {
    survives(whole("ceilometer/da10/DA10_ABS_V4610942_20250915T003820Z-trunc.nc"), TRIALS / 10);
  }

  private void survives(byte[] whole, int trials) throws IOException {
    Path file = Files.write(folder.resolve("damaged"), whole);
    assertThat(LidarFiles.open(file).bins()).isGreaterThan(1);
    SplittableRandom random = new SplittableRandom(whole.length);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      Files.write(file, damage(whole, random));
      try {
        for (Channel channel : LidarFiles.channels(file)) {
          assertThat(LidarFiles.open(file, channel.id()).profiles()).isPositive();
        }
      } catch (LidarException e) {
        assertThat(e.getMessage())
            .as("trial " + trial)
            .contains(file.toString())
            .doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static byte[] damage(byte[] whole, SplittableRandom random) {
    int kind = random.nextInt(4);
    int at = random.nextInt(whole.length);
    if (kind == 0) {
      return Arrays.copyOf(whole, at);
    }
    if (kind == 1) {
      // Loses or repeats a stretch.
      int resume = Math.max(0, Math.min(whole.length, at + random.nextInt(-20, 20)));
      return ByteBuffer.allocate(at + whole.length - resume)
          .put(whole, 0, at)
          .put(whole, resume, whole.length - resume)
          .array();
    }
    byte[] bytes = whole.clone();
    for (int hits = random.nextInt(1, 5); hits > 0; hits--) {
      bytes[random.nextInt(bytes.length)] =
          kind == 2 ? (byte) random.nextInt(256) : TELLING[random.nextInt(TELLING.length)];
    }
    return bytes;
  }
}
