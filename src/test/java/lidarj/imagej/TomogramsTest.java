package lidarj.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lidarj.core.Grid;
import lidarj.core.Tomogram;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TomogramsTest {
  /** Centred on x = 0, where a flip leaves the origin alone, with cells that TIFF rounds. */
  private static final Grid GRID = new Grid(-10800, 10800, 10001, 6, 5);

  private static Tomogram start(int slices) {
    List<Tomogram.Slice> fields = new ArrayList<>();
    for (int s = 0; s < slices; s++) {
      float[] pixels = new float[GRID.cells()];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = 100f * s + i;
      }
      fields.add(new Tomogram.Slice("frame " + (s + 1), pixels));
    }
    Tomogram tomogram =
        new Tomogram(GRID, "number density", "1/m^3", fields).withStep("first\nsecond");
    Macros.run("");
    Tomograms.wrap("ozone", tomogram).show();
    return tomogram;
  }

  private static Tomogram current() {
    return Tomograms.find(IJ.getImage()).orElseThrow();
  }

  @Test
  void sharesPixelsAndShowsMetresUnderTheCursor() {
    Tomogram tomogram = start(3);
    ImagePlus shown = IJ.getImage();
    assertThat(shown.getProcessor().getPixels())
        .isSameAs(tomogram.slices().get(2).pixels())
        .isSameAs(current().slices().get(2).pixels());
    assertThat(shown.getProcessor().getf(1, 4)).isEqualTo(tomogram.value(2, 1, 0));
    assertThat(shown.getCalibration().getX(1)).isCloseTo(-5400, within(1e-9));
    assertThat(shown.getCalibration().getY(4, 5)).isCloseTo(1000.1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void survivesTiff(int slices, @TempDir Path folder) {
    Tomogram tomogram = start(slices);
    Macros.more("saveAs('tiff', '%1$s'); close(); open('%1$s');", folder.resolve("ozone.tif"));
    assertThat(current()).usingRecursiveComparison().isEqualTo(tomogram);
  }

  @ParameterizedTest
  @CsvSource({
    "Crop, 2, 1, 3",
    "Duplicate..., 2, 1, 3",
    "Crop, 0, 0, 3",
    "Crop, 1, 2, 1",
    "Duplicate..., 3, 0, 1"
  })
  void aCropKeepsItsPlace(String command, int left, int top, int slices) {
    Tomogram whole = start(slices);
    Macros.more("makeRectangle(%d, %d, 2, 3); run('%s', 'duplicate');", left, top, command);
    Tomogram part = current();
    assertThat(part.grid().x(1)).isCloseTo(GRID.x(left + 1), within(1e-9));
    assertThat(part.grid().height(0)).isCloseTo(GRID.height(2 - top), within(1e-9));
    assertThat(part.value(slices - 1, 1, 0)).isEqualTo(whole.value(slices - 1, left + 1, 2 - top));
  }

  @Test
  void aSingleSliceKeepsItsLabel() {
    start(3);
    Macros.more("setSlice(2); run('Duplicate...', 'title=one');");
    assertThat(current().slices()).extracting(Tomogram.Slice::label).containsExactly("frame 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run('Flip Vertically', 'stack');",
        "run('Flip Horizontally', 'stack');",
        "run('Rotate 90 Degrees Left');",
        "run('8-bit');",
        "run('Size...', 'width=6 height=15 depth=2');",
        "run('Scale...', 'x=2 y=2 z=1 process create');",
        "run('Canvas Size...', 'width=4 height=5 position=Center');"
      })
  void otherEditsLoseTheGeometryAloud(String edit) {
    start(2);
    Macros.more(edit);
    assertThatThrownBy(TomogramsTest::current).hasMessageContaining("is lost");
  }

  @Test
  void otherImagesAreNoTomograms() {
    Macros.run("newImage('plain', '32-bit black', 4, 10, 1);");
    assertThat(Tomograms.find(IJ.getImage())).isEmpty();
    start(1);
    Macros.more("run('Set Lidar Geometry...', 'bin_width=15');");
    assertThat(Tomograms.find(IJ.getImage())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"format, 2, newer LidarJ", "grid, 1 2, damaged", "lean, x, damaged"})
  void refusesWhatItCannotRead(String name, String value, String message) {
    start(1);
    IJ.getImage().setProp("lidarj-tomogram." + name, value);
    assertThatThrownBy(TomogramsTest::current).hasMessageContaining(message);
  }
}
