package lidarj.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.testing.Macros;
import org.jfree.chart.ChartRenderingInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesPlotTest {
  private static final String FOG =
      "run('Simulate Lidar Data...', 'scene=fog profiles=6'); run('Klett Inversion...', ' ');";

  @TempDir private Path folder;

  @Test
  void aValueLiesAtItsTimeAndADoubtfulOneIsHollow() {
    ProfileTable table =
        ProfileTable.of(List.of(Status.OK, Status.doubt(Status.OK, "why")))
            .with("optical_depth", p -> p == 0 ? 0.2 : 0.6);
    ChartRenderingInfo layout = new ChartRenderingInfo();
    BufferedImage pixels =
        SeriesPlot.of(table, TimeAxis.clock(0, 60), "optical_depth")
            .limits(0, 1)
            .draw()
            .render(2, layout);
    Rectangle2D frame = layout.getPlotInfo().getSubplotInfo(0).getDataArea();
    assertThat(at(pixels, frame, 0.25, 0.2, 0)).isEqualTo(0x0072b2);
    assertThat(at(pixels, frame, 0.75, 0.6, 3)).isEqualTo(0x0072b2);
    assertThat(at(pixels, frame, 0.75, 0.6, 1.5)).isNotEqualTo(0x0072b2);
    assertThat(at(pixels, frame, 0.5, 0.4, 0)).as("no line between").isNotEqualTo(0x0072b2);
  }

  @Test
  void theCommandGivesEachKindOfColumnItsPanel() throws IOException {
    Path svg = folder.resolve("series.svg");
    Path png = folder.resolve("series.png");
    Macros.run(
        FOG
            + "run('Plot Lidar Series...', 'path=[%s]'); run('Slant Visibility...', ' ');"
            + "run('Plot Lidar Series...', 'columns=[cloud_base_m, visual_reference_altitude_m] path=[%s]');",
        png,
        svg);
    assertThat(ImageIO.read(png.toFile()).getHeight()).isEqualTo(680);
    assertThat(svg)
        .content()
        .contains(">cloud base<", ">visual reference altitude<", ">Height (m)<", ">Time (");
  }

  @Test
  void aPictureIsSavedByItsEnding() {
    ProfileTable table = ProfileTable.of(List.of(Status.OK)).with("x", p -> 1);
    Picture picture = SeriesPlot.of(table, TimeAxis.regular(1, 1), "x").draw();
    assertThatThrownBy(() -> picture.save(folder.resolve("a.jpg")))
        .hasMessageContaining(".png or .svg");
    assertThat(folder).isEmptyDirectory();
    picture.save(folder.resolve("a.SVG"));
    assertThat(folder.resolve("a.SVG")).content().contains("<svg");
  }

  @Test
  void theResultsTableGivesItsOwnClock() {
    Path svg = folder.resolve("series.svg");
    Macros.run(
        FOG
            + "run('Clear Results'); setResult('time', 0, '2021-09-08T12:00:00Z'); setResult('x', 0, 1);"
            + "setResult('time', 1, '2021-09-08T13:00:00Z'); setResult('x', 1, 2);"
            + "run('Plot Lidar Series...', 'columns=x path=[%s]');",
        svg);
    assertThat(svg).content().contains("Time (UTC), 8 Sep 2021", ">12:30<");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "|columns=optical_depth|Give 'path'",
        "|path=%s/a.pdf|ends in .png or .svg",
        "|columns=status path=%s/a.png|no column of numbers called 'status'. It has: optical_depth",
        "run('Clear Results');|path=%s/a.png|holds no numbers"
      })
  void badKeysAreRefused(String before, String options, String message) {
    assertThat(
            Macros.failure(
                FOG + "%srun('Plot Lidar Series...', '%s');",
                before == null ? "" : before,
                options.replace("%s", folder.toString())))
        .contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  private static int at(
      BufferedImage pixels, Rectangle2D frame, double across, double up, double aside) {
    double x = frame.getX() + across * frame.getWidth() + aside;
    double y = frame.getMaxY() - up * frame.getHeight();
    return pixels.getRGB((int) (2 * x), (int) (2 * y)) & 0xffffff;
  }
}
