package lidarj.plot.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Raster;
import lidarj.plot.chart.Shown;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;

class CellsTest {
  /** An image of 400 profiles a second apart and 200 bins of 1 m, with one sample that is not 0. */
  private static Shown spot(Quantity quantity) {
    Raster raster = new Raster(400, 200);
    raster.set(101, 61, 4);
    return Shown.of(
        LidarImage.of(raster.asImg(), Geometry.vertical(1, 200)).withQuantity(quantity, "1"),
        false);
  }

  private static Cells cells(Shown shown, Viewport viewport, int columns, int rows) {
    return new Cells(shown, Optional.empty(), viewport, columns, rows);
  }

  @Test
  void noSampleFallsBetweenThePixels() {
    Shown shown = spot(Quantity.EXTINCTION);
    Cells cells = cells(shown, Viewport.whole(shown), 200, 100);
    assertThat(cells.row(30)[50]).isEqualTo(1);
    assertThat(cells.values().sum()).isEqualTo(1);
  }

  @Test
  void classesAreNotAveraged() {
    Shown shown = spot(Quantity.LAYERS);
    assertThat(cells(shown, Viewport.whole(shown), 200, 100).row(30)[50]).isEqualTo(4);
  }

  @Test
  void aZoomedSampleCoversItsOwnSecondAndMetre() {
    Viewport close = new Viewport(new Range(100, 104), new Range(60, 64));
    Cells cells = cells(spot(Quantity.EXTINCTION), close, 40, 40);
    assertThat(cells.values().filter(value -> value == 4).count()).isEqualTo(100);
    assertThat(cells.row(10)[5]).isEqualTo(4);
    assertThat(cells.row(19)[14]).isEqualTo(4);
  }

  @Test
  void eachAxisZoomsAndMovesByItselfAndStaysInsideTheImage() {
    Shown shown = spot(Quantity.EXTINCTION);
    Viewport whole = Viewport.whole(shown);
    Viewport zoomed = whole.zoomed(shown, 0, 50, 1, 4);
    assertThat(zoomed).isEqualTo(new Viewport(whole.across(), new Range(37.5, 87.5)));
    assertThat(zoomed.moved(shown, 30, 1000))
        .isEqualTo(new Viewport(whole.across(), new Range(150, 200)));
    assertThat(zoomed.zoomed(shown, 0, 0, 0.01, 0.01)).isEqualTo(whole);
    assertThat(whole.zoomed(shown, 7, 7, 1e9, 1e9).across().getLength()).isCloseTo(2, within(1e-9));
  }
}
