package lidarj.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.inversion.Automatic;
import lidarj.inversion.Fernald;
import lidarj.preprocess.Background;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import lidarj.testing.SkyModel;
import lidarj.testing.SkyScore;
import org.junit.jupiter.api.Test;

/** The defaults on whole skies: few good profiles may be wrong, and most must be served. */
class SkiesTest {
  private static final int SEEDS = 4;

  /** A truth file's columns. */
  private static final int FROM = 1;

  private static final int TO = 2;
  private static final int BAND = 3;
  private static final int COLUMN = 4;
  private static final int RETRIEVABLE = 5;

  @Test
  void theSharedSkiesComeOutRight() throws IOException {
    SkyScore automatic = new SkyScore();
    SkyScore fernald = new SkyScore();
    List<Path> files;
    try (Stream<Path> all = Files.list(Shared.data("../skies"))) {
      files = all.filter(file -> file.toString().endsWith(".nc")).sorted().toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      Macros.run(
          "run('Open Lidar Data...', 'path=[%s]'); run('Preprocess Lidar Signal...', ' '); rename('x');",
          file);
      Macros.more("run('Automatic Lidar Inversion...', ' ');");
      score(automatic, file, true);
      Macros.more("selectImage('x'); run('Fernald Inversion...', ' ');");
      score(fernald, file, !file.toString().contains("fog"));
    }
    System.out.println(
        "Shared skies, Automatic: " + automatic + "\nShared skies, Fernald: " + fernald);
    for (SkyScore score : List.of(automatic, fernald)) {
      assertThat(score.wrong).isLessThanOrEqualTo(score.good / 100);
      assertThat(score.served).isGreaterThanOrEqualTo(score.retrievable * 95 / 100);
    }
  }

  /** The whole band counts, so a result that stops inside the aerosol is wrong. */
  private static void score(SkyScore score, Path sky, boolean expected) throws IOException {
    LidarImage image = Macros.current();
    Retrieval result = new Retrieval(image, image.table().orElseThrow());
    List<String> rows = Files.readAllLines(Path.of(sky.toString().replace(".nc", "-truth.csv")));
    for (int p = 0; p < image.profiles(); p++) {
      double[] truth =
          Stream.of(rows.get(p + 1).replace("nan", "NaN").split(","))
              .mapToDouble(Double::parseDouble)
              .toArray();
      score.add(
          result,
          p,
          new Span(truth[FROM], truth[TO]),
          truth[BAND],
          truth[COLUMN],
          expected && truth[RETRIEVABLE] == 1,
          true);
    }
  }

  /** Set the property "skies" to a number of seeds for the figures in docs/scene.md. */
  @Test
  void otherInstrumentsUnderOtherSkiesComeOutRight() {
    SkyScore automatic = new SkyScore();
    SkyScore fernald = new SkyScore();
    int seeds = Integer.getInteger("skies", SEEDS);
    for (SkyModel.Kind kind : SkyModel.Kind.values()) {
      for (int seed = 1000; seed < 1000 + seeds; seed++) {
        SkyModel sky = new SkyModel(kind, seed);
        LidarImage signal =
            kind.isCeilometer() ? sky.signal : Background.subtractMean(sky.signal, Span.AUTOMATIC);
        automatic.add(sky, Automatic.invert(signal, Automatic.Parameters.DEFAULTS));
        if (kind != SkyModel.Kind.CEILOMETER_FOG) {
          fernald.add(sky, Fernald.invert(signal, Fernald.Parameters.DEFAULTS));
        }
      }
    }
    System.out.println(
        "Random skies, Automatic: " + automatic + "\nRandom skies, Fernald: " + fernald);
    for (SkyScore score : List.of(automatic, fernald)) {
      assertThat(score.wrong).isLessThanOrEqualTo(score.good * 3 / 100);
      assertThat(score.served).isGreaterThanOrEqualTo(score.retrievable * 85 / 100);
    }
  }
}
