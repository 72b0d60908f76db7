package lidarj.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Strip;
import lidarj.core.util.ColourTable;
import lidarj.io.LidarFiles;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuicklookTest {
  private static final double NOON = Instant.parse("2021-09-08T12:00:00Z").getEpochSecond();
  private static final int DARKEST = ColourTable.rgb(0);
  private static final int BRIGHTEST = ColourTable.rgb(1);
  private static final View UNIT = new View(Span.AUTOMATIC, Scale.LINEAR, 0, 1);

  @TempDir private Path folder;

  /** A quicklook whose colours are read at shares of its frame, from the bottom left. */
  private record Drawn(BufferedImage pixels, Rectangle2D frame) {
    static Drawn of(LidarImage image, View view) {
      ChartRenderingInfo layout = new ChartRenderingInfo();
      BufferedImage pixels = Quicklook.of("test", Shown.of(image, true), view).render(layout);
      return new Drawn(pixels, layout.getPlotInfo().getDataArea());
    }

    int at(double across, double up) {
      double x = frame.getMinX() + across * frame.getWidth();
      double y = frame.getMaxY() - up * frame.getHeight();
      return pixels.getRGB((int) (2 * x), (int) (2 * y)) & 0xffffff;
    }
  }

  private static LidarImage extinction(double[]... profiles) {
    return LidarImage.ofProfiles(Geometry.vertical(10, profiles[0].length), profiles)
        .withQuantity(Quantity.EXTINCTION, "1/m");
  }

  private static LidarImage signal(int bins, double width, DoubleUnaryOperator atRange) {
    Geometry geometry = Geometry.vertical(width, bins);
    return LidarImage.ofProfiles(
        geometry,
        IntStream.range(0, bins)
            .mapToDouble(b -> atRange.applyAsDouble(geometry.range(b)))
            .toArray());
  }

  @Test
  void valuesLieAtTheirTimeAndHeightAndGapsAndNansShow() {
    double[] low = {1, 0};
    LidarImage image =
        extinction(low, low, new double[] {Double.NaN, 1}, low)
            .withTimes(TimeAxis.clock(NOON, NOON + 60, NOON + 120, NOON + 540));
    Drawn drawn = Drawn.of(image, UNIT);
    assertThat(drawn.at(0.05, 0.48)).isEqualTo(BRIGHTEST);
    assertThat(drawn.at(0.05, 0.52)).isEqualTo(DARKEST);
    assertThat(drawn.at(0.25, 0.25)).isEqualTo(Quicklook.MISSING);
    assertThat(drawn.at(0.29, 0.75)).isEqualTo(BRIGHTEST);
    assertThat(drawn.at(0.31, 0.75)).isEqualTo(Quicklook.GAP);
    assertThat(drawn.at(0.89, 0.25)).isEqualTo(Quicklook.GAP);
    assertThat(drawn.at(0.91, 0.25)).isEqualTo(BRIGHTEST);
  }

  @Test
  void aLogarithmicScalePutsTheGeometricMeanHalfwayAndNegativesAtTheBottom() {
    Drawn drawn =
        Drawn.of(
            extinction(new double[] {1.01e-3, -1}),
            new View(Span.AUTOMATIC, Scale.LOG, 1e-5, 1e-1));
    assertThat(drawn.at(0.5, 0.25)).isEqualTo(ColourTable.rgb(128 / 255.0));
    assertThat(drawn.at(0.5, 0.75)).isEqualTo(DARKEST);
  }

  @Test
  void aDownwardBeamHasTheLidarAtTheTop() {
    LidarImage image = extinction(new double[] {1, 0});
    Drawn drawn = Drawn.of(image.withGeometry(image.geometry().withBeam(180, 0)), UNIT);
    assertThat(drawn.at(0.5, 0.75)).isEqualTo(BRIGHTEST);
  }

  @Test
  void noSampleFallsBetweenThePixels() {
    Raster raster = new Raster(2 * Cells.COLUMNS, 1280);
    raster.set(1001, 601, 4);
    LidarImage image = LidarImage.of(raster.asImg(), Geometry.vertical(1, 1280));
    Cells cells = new Cells(Shown.of(image, false), new Bins(0, 1279), new Timeline(image.times()));
    assertThat(cells.mean(500, 300)).isEqualTo(1);
    assertThat(cells.values().sum()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, raw signal × range²", "50, (raw signal − far-range mean) × range²"})
  void aRawSignalIsCorrectedAndSaysSo(double background, String note) {
    Shown shown = Shown.of(signal(1000, 100, r -> 1e6 / (r * r) + background), true);
    assertThat(shown.mean(new Strip(0, 1)).profile(0)[10]).isCloseTo(1e6, withinPercentage(0.1));
    assertThat(shown.notes()).containsExactly(note);
    assertThat(shown.label()).isEqualTo("Range-corrected signal (arb. units)");
  }

  @Test
  void anOpenFarEndStopsAtTheCeilingOrTheLastValue() {
    Shown tall = Shown.of(signal(1000, 100, r -> 1), false);
    assertThat(tall.bins(Span.AUTOMATIC)).isEqualTo(new Bins(0, 199));
    assertThat(tall.bins(new Span(Double.NaN, 50e3))).isEqualTo(new Bins(0, 499));
    Shown cut = Shown.of(signal(1000, 100, r -> r < 3000 ? 1 : Double.NaN), false);
    assertThat(cut.bins(Span.AUTOMATIC)).isEqualTo(new Bins(0, 29));
  }

  @ParameterizedTest
  @CsvSource({"-1, 100, 150", "300, 375, 410", "470, 480, 480"})
  void farNoiseIsLeftOutButNotTheSmallestCloudInIt(int cloudBin, int least, int most) {
    Random noise = new Random(1);
    double[][] profiles = new double[480][480];
    for (double[] profile : profiles) {
      Arrays.setAll(profile, bin -> noise.nextGaussian() + (bin < 100 ? 1.5 : 0));
    }
    if (cloudBin >= 0) {
      profiles[77][cloudBin] = 20;
    }
    LidarImage image = LidarImage.ofProfiles(Geometry.vertical(10, 480), profiles);
    Cells cells = new Cells(Shown.of(image, false), new Bins(0, 479), new Timeline(image.times()));
    assertThat(NoiseCeiling.below(cells).count()).isBetween(least, most);
  }

  @Test
  void theEprofileDayShowsItsAerosolAndItsCloud() {
    LidarImage day =
        LidarFiles.open(Shared.data("ceilometer/e-profile-l2/L2_0-20000-006735_A20210908.nc"));
    Drawn drawn = Drawn.of(day, View.of(Scale.LOG));
    IntUnaryOperator green = rgb -> new Color(rgb).getGreen();
    assertThat(green.applyAsInt(drawn.at(0.85, 0.05)) - green.applyAsInt(drawn.at(0.45, 0.05)))
        .as("the evening's haze over the morning's")
        .isGreaterThan(25);
    assertThat(IntStream.range(1, 100).map(up -> drawn.at(0.95, up / 100.0))).contains(BRIGHTEST);
  }

  @Test
  void theClockIsLabelledAtRoundTimesOnBothSidesOfAJump() {
    double[] seconds =
        IntStream.range(0, 120).mapToDouble(p -> NOON + 60 * p - (p < 60 ? 0 : 4 * 3600)).toArray();
    Timeline timeline = new Timeline(TimeAxis.clock(seconds));
    TimeRuler ruler = new TimeRuler(timeline, true);
    List<Ruler.Mark> marks =
        ruler.marks(timeline.range(), 6).stream().filter(Ruler.Mark::isMajor).toList();
    assertThat(marks).map(Ruler.Mark::text).containsExactly("12:00", "12:30", "09:00", "09:30");
    assertThat(marks.get(3).position()).isBetween(timeline.start(90), timeline.end(90));
    assertThat(ruler.label(timeline.range())).isEqualTo("Time (UTC), 8 Sep 2021");
  }

  @Test
  void aCommonPowerOfTenGoesIntoTheLabel() {
    Ruler ruler = Scale.LINEAR.ruler(new Caption("particle backscatter", "1/(m sr)"));
    Range range = new Range(-1e-6, 4e-6);
    assertThat(ruler.label(range)).isEqualTo("Particle backscatter (10⁻⁶ m⁻¹ sr⁻¹)");
    assertThat(ruler.marks(range, 4))
        .filteredOn(mark -> mark.text().equals("2"))
        .singleElement()
        .satisfies(mark -> assertThat(mark.position()).isCloseTo(2e-6, within(1e-15)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0, -3, 1e-30, Double.POSITIVE_INFINITY})
  void aConstantImageWithoutTimesIsDrawn(double value) {
    double[] profile = {value};
    LidarImage image =
        extinction(profile, profile).withTimes(TimeAxis.clock(Double.NaN, Double.NaN));
    for (Scale scale : Scale.values()) {
      int colour = Drawn.of(image, View.of(scale)).at(0.5, 0.5);
      assertThat(colour == Quicklook.MISSING).isEqualTo(!Double.isFinite(value));
      assertThat(colour).isNotEqualTo(Quicklook.GAP);
    }
  }

  @Test
  void theManausCirrusStandsOutByDefault() {
    LidarImage night = LidarFiles.open(Shared.data("licel/manaus-2012-06-16-cirrus"), "BC0");
    Drawn drawn = Drawn.of(night, View.of(Scale.LOG));
    DoubleUnaryOperator green = km -> new Color(drawn.at(0.3, km / 20)).getGreen();
    assertThat(green.applyAsDouble(13.2) - green.applyAsDouble(11.2)).isGreaterThan(30);
    assertThat(green.applyAsDouble(13.2) - green.applyAsDouble(16)).isGreaterThan(80);
  }

  @Test
  void theCommandWritesAFileAndLeavesTheImageCurrent() throws IOException {
    Path file = folder.resolve("new/look.png");
    assertThat(
            Macros.run(
                "run('Simulate Lidar Data...', 'scene=fog profiles=5');"
                    + "run('Lidar Quicklook...', 'scale=linear min=0 max=1e9 to=300 path=[%s]');"
                    + "print(getTitle());",
                file))
        .isEqualToIgnoringWhitespace("fog");
    assertThat(ImageIO.read(file.toFile()).getWidth()).isEqualTo(2000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "scale=log|Give 'path'",
        "path=%s/a.jpg|'path' takes a file name that ends in .png",
        "path=%s/a.png min=0|'min' takes a number above 0",
        "path=%s/a.png max=-1|'max' takes a number above 0",
        "path=%s/a.png min=2 max=1|'max' takes a number above 'min'",
        "path=%s/a.png to=9000|'to' takes a range within the data",
        "path=%s/a.png scale=sqrt|'scale' takes one of log, linear"
      })
  void badKeysAreRefused(String options, String message) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=fog profiles=2'); run('Lidar Quicklook...', '%s');",
                options.replace("%s", folder.toString())))
        .contains(message);
    assertThat(folder).isEmptyDirectory();
  }
}
