package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import lidarj.core.LidarException;

/** Cuts and corrupts a file in seeded ways. A reader may succeed, or refuse the file by name. */
public final class Damage {
  private static final int TRIALS = Integer.getInteger("lidarj.trials", 200);

  /** Bytes that mean something to a parser. */
  private static final byte[] TELLING =
      "\0\n\r\t ,;\"#-+.eD9\u007F".getBytes(StandardCharsets.US_ASCII);

  private Damage() {}

  /** Writes damaged copies of sound content to a file, and gives each to the reader. */
  public static void check(byte[] sound, Path file, Consumer<Path> reader) throws IOException {
    reader.accept(Files.write(file, sound));
    int refused = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      Files.write(file, damaged(sound, new SplittableRandom(seed)));
      try {
        reader.accept(file);
      } catch (LidarException e) {
        assertThat(e).as("seed " + seed).hasMessageContaining(file.getFileName().toString());
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isPositive();
  }

  private static byte[] damaged(byte[] sound, SplittableRandom random) {
    if (random.nextInt(4) == 0) {
      return Arrays.copyOf(sound, random.nextInt(sound.length));
    }
    byte[] bytes = sound.clone();
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
    }
    return bytes;
  }
}
