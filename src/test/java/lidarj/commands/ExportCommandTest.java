package lidarj.commands;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.core.Geometry;
import lidarj.core.Grid;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.Tomogram;
import lidarj.core.raster.Raster;
import lidarj.imagej.LidarImages;
import lidarj.imagej.Tomograms;
import lidarj.imagej.file.ImageImports;
import lidarj.testing.Damage;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
  private static final double T = 1_339_804_771.25;
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir private Path folder;

  /** Everything that an image can hold. The stored files of format 1 were made from this. */
  static LidarImage image() {
    return LidarImage.ofProfiles(
            new Geometry(-7.49481145, 14.9896229, 3, 30.5, 974.25),
            new double[] {1.2345678e-12, Double.NaN, -3},
            new double[] {0, 1e37, 2},
            new double[] {4, 5, 6},
            new double[] {7, 8, 9})
        .withTimes(TimeAxis.clock(T, T, Double.NaN, T - 3610.1))
        .withWavelength(354.717)
        .withQuantity(Quantity.PARTICLE_EXTINCTION, "1/m")
        .withSeries(LidarImage.SHOTS, 600, 601, Double.NaN, 599)
        .withSeries("extinction", 1, 2, 3, 0.1)
        .withSeries("range", 4, 3, 2, 1)
        .withAttribute("channel", "BC0")
        .withAttribute("site / Größe__00", "São Paulo, \"roof\"\n=1+1")
        .withStep(
            "run(\"Open Lidar Data...\", \"path=[été/夜]\");\nrun(\"Fernald Inversion...\", \"lidar_ratio=28\");");
  }

  static Tomogram tomogram() {
    return new Tomogram(
        new Grid(-100.1, 15_000.3, 500, 10_000.7, 3, 2),
        "differential absorption",
        "1/m",
        List.of(
            new Tomogram.Slice("frame 1", new float[] {1, 2, 3, 4, 5, Float.NaN}),
            new Tomogram.Slice("frame № 2", new float[] {7e-5f, 8, 9, 10, 11, -12})),
        List.of("run(\"DIAL Tomography...\", \"columns=3\");"));
  }

  private Path export(String name) {
    Path file = folder.resolve(name);
    Macros.more("run('Export Lidar Data...', 'path=[%s]');", file);
    return file;
  }

  private static void open(Path file) {
    Macros.run("run('Open Lidar Data...', 'path=[%s]');", file);
  }

  private static void assertOpensAs(Path file, LidarImage image) {
    open(file);
    LidarImage back = Macros.current();
    assertThat(IJ.getImage().getTitle()).isEqualTo(file.getFileName().toString());
    assertThat(Raster.pixelsOf(back)).containsExactly(Raster.pixelsOf(image));
    assertThat(back.geometry()).isEqualTo(image.geometry());
    assertThat(back.times().toArray()).containsExactly(image.times().toArray());
    assertThat(back.times().isClock()).isEqualTo(image.times().isClock());
    assertThat(
            List.of(
                back.wavelength(),
                back.quantity(),
                back.unit(),
                back.attributes(),
                back.seriesNames()))
        .isEqualTo(
            List.of(
                image.wavelength(),
                image.quantity(),
                image.unit(),
                image.attributes(),
                image.seriesNames()));
    for (String name : image.seriesNames()) {
      assertThat(back.series(name).orElseThrow()).containsExactly(image.series(name).orElseThrow());
    }
    assertOneMoreStep(back.history(), image.history());
  }

  private static void assertOpensAs(Path file, Tomogram tomogram) {
    open(file);
    Tomogram back = Tomograms.find(IJ.getImage()).orElseThrow();
    assertThat(List.of(back.grid(), back.quantity(), back.unit()))
        .isEqualTo(List.of(tomogram.grid(), tomogram.quantity(), tomogram.unit()));
    assertThat(back.slices())
        .zipSatisfy(
            tomogram.slices(),
            (slice, saved) -> {
              assertThat(slice.label()).isEqualTo(saved.label());
              assertThat(slice.pixels()).containsExactly(saved.pixels());
            });
    assertOneMoreStep(back.history(), tomogram.history());
  }

  private static void assertOneMoreStep(List<String> history, List<String> saved) {
    assertThat(history.subList(0, history.size() - 1)).isEqualTo(saved);
    assertThat(history).last().asString().startsWith("run(\"Open Lidar Data...\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.nc", "out.tif", "OUT.TIFF"})
  void anImageOpensAgainWithAllThatItHeld(String name) {
    LidarImage bare =
        LidarImage.ofProfiles(Geometry.vertical(0.1, 1), new double[] {Double.POSITIVE_INFINITY});
    double none = Double.NaN;
    for (LidarImage image :
        List.of(
            image(),
            bare,
            image().withTimes(TimeAxis.clock(none, none, none, none)),
            image().withTimes(TimeAxis.clock(T, T + 3e6, T + 6e6, T + 9e6)),
            image().withTimes(TimeAxis.elapsed(-1e-4, 0, 1e-4, 2e-4)))) {
      Macros.start("a", image);
      assertOpensAs(export(name), image);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.nc", "out.tif"})
  void aTomogramOpensAgainWithAllThatItHeld(String name) {
    Tomogram whole = tomogram();
    for (Tomogram tomogram :
        List.of(whole, new Tomogram(whole.grid(), "x", "", whole.slices().subList(0, 1)))) {
      Macros.run("");
      Tomograms.wrap("ozone", tomogram).show();
      assertOpensAs(export(name), tomogram);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel=a",
        "wavelength=532",
        "zenith=0",
        "altitude=5",
        "signal=raw",
        "quantity=extinction"
      })
  void aTomogramTakesNoKeyOfProfiles(String option) {
    for (String name : List.of("tomogram.nc", "tomogram.tif")) {
      assertThat(
              Macros.failure(
                  "run('Open Lidar Data...', 'path=[%s] %s');", STORED.resolve(name), option))
          .contains(name + " holds a tomogram", "'" + option.replaceFirst("=.*", "'"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nc", "tif"})
  void filesOfFormatOneStillOpen(String ending) {
    assertOpensAs(STORED.resolve("image." + ending), image());
    assertOpensAs(STORED.resolve("tomogram." + ending), tomogram());
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.nc", "out.tif"})
  void aCropIsSavedWithItsOwnAxes(String name) {
    Macros.run(
        "run('Simulate Lidar Data...', 'scene=fog profiles=200'); makeRectangle(3, 20, 150, 50); run('Crop');");
    LidarImage crop = Macros.current();
    assertOpensAs(export(name), crop);
  }

  @Test
  void aProgramSavesAndOpensTiff() {
    LidarImages.save(image(), folder.resolve("a.tif"));
    assertThat(LidarImages.open(folder.resolve("a.tif")).geometry()).isEqualTo(image().geometry());
    Tomograms.save(tomogram(), folder.resolve("b.tif"));
    assertThat(Tomograms.open(folder.resolve("b.tif")).grid()).isEqualTo(tomogram().grid());
  }

  @Test
  void imageJOpensTheTiffItself() {
    Macros.start("a", image());
    Macros.run("open('%s');", export("out.tif"));
    assertThat(Macros.current().geometry()).isEqualTo(image().geometry());
  }

  @Test
  void aTomogramsTableIsItsCurrentSlice() {
    Macros.run("");
    Tomograms.wrap(
            "ozone", new Tomogram(new Grid(-100, 200, 2000, 3, 2), "a", "1/m", tomogram().slices()))
        .show();
    Macros.more("setSlice(1);");
    assertThat(export("out.csv"))
        .hasContent("height_m,x_-50,x_50,x_150\n500,4.0,5.0,NaN\n1500,1.0,2.0,3.0\n");
  }

  @Test
  void aTableKeepsQuantityWavelengthAndTimes() {
    Macros.start("a", image());
    open(export("out.csv"));
    LidarImage back = Macros.current();
    assertThat(Raster.pixelsOf(back)).containsExactly(Raster.pixelsOf(image()));
    assertThat(back.times().toArray()).containsExactly(image().times().toArray());
    assertThat(List.of(back.quantity(), back.unit(), back.wavelength()))
        .isEqualTo(List.of(Quantity.PARTICLE_EXTINCTION, "1/m", 354.717));
  }

  @Test
  void aNameThatLooksLikeAFormulaStaysText() throws IOException {
    Macros.start(
        "=a",
        LidarImage.ofProfiles(Geometry.vertical(10, 2), new double[] {-1, 2}, new double[] {3, 4})
            .withTimes(TimeAxis.elapsed(-30, 0.5)));
    Path file = export("out.csv");
    assertThat(Files.readAllLines(file)).startsWith("range_m,'-30s,0.5s", "5,-1.0,3.0");
    open(file);
    assertThat(Macros.current().times().toArray()).containsExactly(-30, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"image.nc", "tomogram.nc", "image.tif", "tomogram.tif"})
  void aNewerFormatIsRefused(String name) throws IOException {
    String stored = Files.readString(STORED.resolve(name), StandardCharsets.ISO_8859_1);
    // The netCDF attribute is an integer, and TIFF's properties are UTF-16.
    String newer =
        stored
            .replaceFirst("(?s)(lidarj_format_version.{14})\u0001", "$1\u0002")
            .replaceFirst("(f\0o\0r\0m\0a\0t\0)1", "$12");
    Path file = Files.writeString(folder.resolve(name), newer, StandardCharsets.ISO_8859_1);
    assertThat(Macros.failure("run('Open Lidar Data...', 'path=[%s]');", file))
        .contains(name, "newer LidarJ");
  }

  @Test
  void refusesWhatItCannotWriteOrOpen() {
    String simulate = "run('Simulate Lidar Data...', 'scene=fog profiles=2');";
    assertThat(
            Macros.failure(simulate + "run('Export Lidar Data...', 'path=[%s/a.xlsx]');", folder))
        .contains("'path'", ".csv, .nc or .tif");
    String plain = "newImage('plain', '32-bit ramp', 4, 4, 1);";
    assertThat(Macros.failure(plain + "run('Export Lidar Data...', 'path=[%s/a.tif]');", folder))
        .contains("no lidar geometry");
    assertThat(folder).isEmptyDirectory();
    assertThat(
            Macros.failure(
                plain + "save('%1$s/b.tif'); run('Open Lidar Data...', 'path=[%1$s/b.tif]');",
                folder))
        .contains("b.tif", "Set Lidar Geometry");
    assertThat(
            Macros.failure(
                "run('Open Lidar Data...', 'path=[%s] channel=BT9');", STORED.resolve("image.tif")))
        .contains("no channel 'BT9'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"image.nc", "tomogram.nc", "image.tif", "tomogram.tif"})
  void aCutOrCorruptFileEndsInAnImageOrAMessage(String name) throws IOException {
    Damage.check(
        Files.readAllBytes(STORED.resolve(name)),
        folder.resolve(name),
        file -> ImageImports.read(file, "").wrap());
  }
}
