package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import org.junit.jupiter.api.Assumptions;

/** The cases and real files in ../shared, which a user's machine does not have. */
public final class Shared {
  private static final Path ROOT = Path.of("../shared").toAbsolutePath().normalize();

  private Shared() {}

  /** A file under data/. */
  public static Path data(String name) {
    return resolve("data/" + name);
  }

  /** One of Hohenpeissenberg's preprocessed signals, by the numbers in its name. */
  public static Path hohenpeissenberg(String product) {
    return data(
        "scc/hohenpeissenberg-2018-10-17/hpb_"
            + product
            + "_201810172100_201810172300_20181017oh00_elpp_v5.3.0.nc");
  }

  /** A table under cases/, named without ".csv". */
  public static Path caseFile(String name) {
    return resolve("cases/" + name + ".csv");
  }

  /** A case's values, read without the product's reader. */
  public static double[] caseValues(String name) {
    return column(caseFile(name), 1);
  }

  /** A case as a raw signal on a vertical beam. */
  public static LidarImage caseSignal(String name) {
    double[] ranges = column(caseFile(name), 0);
    return LidarImage.ofProfiles(
        Geometry.vertical(ranges[1] - ranges[0], ranges.length), caseValues(name));
  }

  /** A column of a plain table with one header row. */
  public static double[] column(Path table, int index) {
    try (Stream<String> lines = Files.lines(table)) {
      return lines
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.strip().split("[,\\s]+")[index]))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a reader must find in a sample. */
  public static JsonObject reference(String sample) {
    try {
      return JsonParser.parseString(Files.readString(data("reference-values.json")))
          .getAsJsonObject()
          .getAsJsonObject(sample);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Skips the test, and says so, where something is absent. Under .ci/run it fails instead. */
  public static void require(boolean present, String what) {
    if ("true".equals(System.getenv("LIDARJ_SKIP_NO_TEST"))) {
      assertThat(present).as(what + " is present").isTrue();
    }
    if (!present) {
      System.out.println("Skipping a test: " + what + " is absent.");
    }
    Assumptions.assumeTrue(present, what + " is absent");
  }

  private static Path resolve(String name) {
    require(Files.isDirectory(ROOT), "../shared");
    return ROOT.resolve(name);
  }
}
