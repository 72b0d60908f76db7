package lidarj.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Raster;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LidarImagesTest {
  private static final Geometry GEOMETRY = new Geometry(11.25, 7.5, 30, 12, 345);

  private static LidarImage start() {
    double[][] profiles = new double[6][30];
    for (int p = 0; p < profiles.length; p++) {
      int column = p;
      Arrays.setAll(profiles[p], bin -> 1000 * column + bin + 1);
    }
    LidarImage image =
        LidarImage.ofProfiles(GEOMETRY, profiles)
            .withWavelength(354.7)
            .withTimes(
                TimeAxis.clock(
                    1e9, 1e9 + 3600, 1e9 + 7200, 1e9 + 10800.25, Double.NaN, 1e9 + 50000))
            .withSeries(LidarImage.SHOTS, 1, 2, 3, 4, 5, 6)
            .withAttribute("site", "São Paulo, Łódź &#38;")
            .withStep("first")
            .withStep("second");
    Macros.start("night", image);
    return image;
  }

  @Test
  void sharesPixelsAndShowsMetresUnderTheCursor() {
    LidarImage image = start();
    ImagePlus shown = IJ.getImage();
    assertThat(shown.getProcessor().getPixels())
        .isSameAs(Raster.pixelsOf(image))
        .isSameAs(Raster.pixelsOf(Macros.current()));
    assertThat(shown.getProcessor().getf(0, 29)).isEqualTo(1);
    assertThat(shown.getCalibration().getY(29, 30)).isEqualTo(11.25);
  }

  @Test
  void survivesTiff(@TempDir Path folder) {
    LidarImage image = start();
    Macros.more("saveAs('tiff', '%1$s'); close(); open('%1$s');", folder.resolve("night.tif"));
    LidarImage back = Macros.current();
    assertThat(back.geometry()).isEqualTo(GEOMETRY);
    assertThat(back.times().toArray()).containsExactly(image.times().toArray());
    assertThat(back.wavelength()).isEqualTo(354.7);
    assertThat(back.attributes()).isEqualTo(image.attributes());
    assertThat(back.history()).containsExactly("first", "second");
  }

  @ParameterizedTest
  @CsvSource({"Crop, 2, 5", "Duplicate..., 2, 5", "Crop, 0, 0"})
  void aCropKeepsItsRangesAndTimes(String command, int left, int top) {
    LidarImage image = start();
    Macros.more("makeRectangle(%d, %d, 2, 10); run('%s', ' ');", left, top, command);
    LidarImage part = Macros.current();
    assertThat(part.geometry().firstRange()).isEqualTo(GEOMETRY.range(20 - top));
    assertThat(part.profile(0)[0]).isFinite().isEqualTo(image.profile(left)[20 - top]);
    assertThat(part.times().seconds(1)).isFinite().isEqualTo(image.times().seconds(left + 1));
    assertThat(part.series(LidarImage.SHOTS).orElseThrow()).containsExactly(left + 1, left + 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run('Flip Vertically');",
        "run('Flip Horizontally');",
        "run('Rotate 90 Degrees Left');",
        "run('8-bit');",
        "run('Size...', 'width=6 height=15');",
        "run('Scale...', 'x=1 y=0.5 create');",
        "run('Canvas Size...', 'width=6 height=20 position=Center');",
        "imageCalculator('Add create', 'night', 'night');"
      })
  void otherEditsLoseTheGeometryAloud(String edit) {
    start();
    assertThatThrownBy(() -> Macros.more(edit + "run('Klett Inversion...');"))
        .hasMessageContaining("Set Lidar Geometry...");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void anyGreyImageCanBeGivenAGeometry(int bits) {
    Macros.run(
        "newImage('plain', '%d-bit black', 4, 10, 1); setPixel(0, 9, 200);"
            + "run('Set Lidar Geometry...', 'bin_width=15 time_step=10 wavelength=532 zenith=30 signal=range-corrected');",
        bits);
    LidarImage image = Macros.titled("plain");
    assertThat(image.geometry()).isEqualTo(new Geometry(7.5, 15, 10, 30, 0));
    assertThat(image.profile(0)[0]).isEqualTo(200);
    assertThat(image.times().seconds(3)).isEqualTo(30);
    assertThat(image.quantity()).isEqualTo(Quantity.RANGE_CORRECTED_SIGNAL);
  }

  @Test
  void settingOneValueKeepsTheOthers() {
    LidarImage image = start();
    Macros.more("run('Set Lidar Geometry...', 'wavelength=532');");
    assertThat(Macros.current().geometry()).isEqualTo(GEOMETRY);
    assertThat(Macros.current().times().toArray()).containsExactly(image.times().toArray());
    assertThat(Macros.current().wavelength()).isEqualTo(532);
  }

  @Test
  void refusesANewerFormat() {
    start();
    IJ.getImage().setProp("lidarj.format", "2");
    assertThatThrownBy(Macros::current).hasMessageContaining("newer LidarJ");
  }
}
