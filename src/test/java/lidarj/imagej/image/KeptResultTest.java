package lidarj.imagej.image;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Status;
import lidarj.core.raster.Raster;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a result carries beside its pixels, through ImageJ's edits and through files. */
class KeptResultTest {
  private static final String CROP = "makeRectangle(1, 5, 2, 20);";
  private static final String REOPEN =
      "run('Export Lidar Data...', 'path=[%1$s]'); close('*');"
          + "run('Open Lidar Data...', 'path=[%1$s]');";

  @TempDir private Path folder;

  private static LidarImage ramp(double scale) {
    double[][] profiles = new double[4][30];
    IntStream.range(0, 4).forEach(p -> Arrays.setAll(profiles[p], b -> scale * (100 * p + b + 1)));
    return LidarImage.ofProfiles(Geometry.vertical(10, 30), profiles)
        .withQuantity(Quantity.LIDAR_RATIO, "sr");
  }

  private static LidarImage result() {
    return ramp(1)
        .withUncertainty(ramp(0.5))
        .withTable(
            ProfileTable.of(List.of("ok", Status.doubt("ok", "τ is < 0"), "no signal", "ok"))
                .with("lidar_ratio", p -> p == 2 ? Double.NaN : 0.1 + p)
                .with("lidar_ratio_uncertainty", p -> 2 * p)
                .withWords("method", p -> p == 2 ? "" : "fernald")
                .withWords("remark", p -> "")
                .withQuality());
  }

  private static List<String> rows(ProfileTable table) {
    return IntStream.range(0, table.size())
        .mapToObj(
            p ->
                table.status(p)
                    + table.columns().stream()
                        .map(c -> c + (table.isNumeric(c) ? table.number(c, p) : table.word(c, p)))
                        .toList())
        .toList();
  }

  private static void assertKept(int firstProfile, int profiles) {
    LidarImage back = Macros.current();
    assertThat(rows(back.table().orElseThrow()))
        .isEqualTo(rows(result().table().orElseThrow().crop(firstProfile, profiles)));
    float[] halves = Raster.pixelsOf(back).clone();
    IntStream.range(0, halves.length).forEach(i -> halves[i] /= 2);
    assertThat(Raster.pixelsOf(back.uncertainty().orElseThrow())).containsExactly(halves);
    assertThat(String.join("\n", back.history())).doesNotContain("changed the pixels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.nc", "a.tif"})
  void tableAndUncertaintyComeBackFromAFile(String name) {
    Macros.start("a", result());
    Macros.more(REOPEN, folder.resolve(name));
    assertKept(0, 4);
  }

  @ParameterizedTest
  @CsvSource({"Crop, a.nc", "Crop, a.tif", "Duplicate..., a.nc"})
  void aCropKeepsItsPart(String command, String name) {
    Macros.start("a", result());
    Macros.more(CROP + "run('%s', 'title=b');", command);
    assertKept(1, 2);
    Macros.more(REOPEN, folder.resolve(name));
    assertKept(1, 2);
  }

  @Test
  void imageJOpensTheTiffWithBoth() {
    Macros.start("a", result());
    Macros.more(
        "run('Export Lidar Data...', 'path=[%1$s]'); close('*'); open('%1$s');",
        folder.resolve("a.tif"));
    assertThat(IJ.getImage().getStackSize()).isOne();
    assertKept(0, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run('Multiply...', 'value=2');",
        "run('Smooth');",
        "setPixel(3, 7, 0);",
        "run('Translate...', 'x=1 y=0');",
        CROP + "run('Crop'); run('Add...', 'value=1');",
        "run('Flip Vertically'); run('Set Lidar Geometry...', 'bin_width=10');"
      })
  void anEditIsInTheHistoryOnceAndEndsTheUncertainty(String edit) {
    Macros.start("a", result());
    Macros.more(edit + REOPEN, folder.resolve("a.tif"));
    assertThat(Macros.current().history())
        .filteredOn(s -> s.contains("changed the pixels"))
        .hasSize(1);
    assertThat(Macros.current().uncertainty()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Ocean, WATER", "Cirrus, CLOUD", "Fernald, AIR"})
  void whatWasStoredBeforeImagesHadAMatterGetsIt(String method, Matter matter) throws IOException {
    Macros.start("a", ramp(1).withStep("run(\"" + method + " Inversion...\", \" \");"));
    Path file = folder.resolve("a.nc");
    Macros.more(REOPEN, file);
    assertThat(Matter.of(Macros.current())).isEqualTo(Matter.AIR);

    IJ.getImage().setProp("lidarj.fingerprint", null);
    assertThat(Matter.of(Macros.current())).isEqualTo(matter);

    String stored = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file, stored.replace("lidarj_matter", "other__matter"), StandardCharsets.ISO_8859_1);
    Macros.run("run('Open Lidar Data...', 'path=[%s]');", file);
    assertThat(Matter.of(Macros.current())).isEqualTo(matter);
  }
}
