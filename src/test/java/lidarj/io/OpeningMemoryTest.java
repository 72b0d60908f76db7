package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens long series in a Java whose whole heap is less than three times the image. */
class OpeningMemoryTest {
  private static final int PROFILES = 1024;
  private static final int BINS = LongSeries.BINS;
  private static final int HEAP_MEGABYTES = 3 * PROFILES * BINS * Float.BYTES / (1 << 20) - 2;

  @TempDir private Path folder;

  /** Prints the size of each series, or the reason why it is refused. */
  public static void main(String[] paths) {
    for (String path : paths) {
      try {
        System.out.println(size(LidarFiles.open(Path.of(path))));
      } catch (LidarException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private static String size(LidarImage image) {
    return image.profiles() + " x " + image.bins();
  }

  private List<String> open(String... paths) throws IOException, InterruptedException {
    Stream<String> java =
        Stream.of(
            Jvm.JAVA,
            "-XX:+UseSerialGC",
            "-Xmn4m",
            "-XX:TieredStopAtLevel=1",
            "-Xmx" + HEAP_MEGABYTES + "m",
            "-cp",
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator)),
            OpeningMemoryTest.class.getName());
    Jvm.Exit exit = Jvm.run(folder, Stream.concat(java, Stream.of(paths)).toList());
    assertThat(exit.code()).as(exit.err()).isZero();
    return exit.out().lines().toList();
  }

  @Test
  void longSeriesOfEveryFormat() throws IOException, InterruptedException {
    String[] paths =
        LongSeries.write(folder, PROFILES).stream().map(Path::toString).toArray(String[]::new);
    assertThat(open(paths)).hasSize(5).containsOnly(PROFILES + " x " + BINS);
  }

  @Test
  void claimsAreRefusedBeforeAnythingIsAllocated() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("huge"), InstrumentFiles.licelHeader(0, 2_000_000_000) + "\n\0\0\0\0");
    Files.writeString(
        folder.resolve("short"), InstrumentFiles.licelHeader(0, 900_000) + "\n\0\0\0\0");
    Files.write(folder.resolve("long"), InstrumentFiles.mpl(BINS, new float[3 * PROFILES]));
    List<String> messages = open("huge", "short", "long");
    assertThat(messages.get(0)).contains("huge", "2000000000 bins");
    assertThat(messages.get(1)).contains("short", "cut off");
    assertThat(messages.get(2)).contains("long", "needs 48 MB");
  }
}
