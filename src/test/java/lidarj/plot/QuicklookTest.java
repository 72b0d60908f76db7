package lidarj.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Grid;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.Tomogram;
import lidarj.core.raster.Strip;
import lidarj.core.util.ColourTable;
import lidarj.io.LidarFiles;
import lidarj.plot.axis.Caption;
import lidarj.plot.axis.Clock;
import lidarj.plot.axis.Ruler;
import lidarj.plot.axis.Scale;
import lidarj.plot.axis.TimeRuler;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Shown;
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
  private static final int GAP = 0xffffff;
  private static final int MISSING = 0xc8c8c8;

  @TempDir private Path folder;

  /** A quicklook whose colours are read at shares of its frame, from the bottom left. */
  private record Drawn(BufferedImage pixels, Rectangle2D frame) {
    static Drawn toOne(LidarImage image) {
      return of(Quicklook.of(image).limits(0, 1));
    }

    static Drawn of(Quicklook quicklook) {
      ChartRenderingInfo layout = new ChartRenderingInfo();
      BufferedImage pixels = quicklook.draw().render(2, layout);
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
    Drawn drawn = Drawn.toOne(image);
    assertThat(drawn.at(0.05, 0.48)).isEqualTo(BRIGHTEST);
    assertThat(drawn.at(0.05, 0.52)).isEqualTo(DARKEST);
    assertThat(drawn.at(0.25, 0.25)).isEqualTo(MISSING);
    assertThat(drawn.at(0.29, 0.75)).isEqualTo(BRIGHTEST);
    assertThat(drawn.at(0.31, 0.75)).isEqualTo(GAP);
    assertThat(drawn.at(0.89, 0.25)).isEqualTo(GAP);
    assertThat(drawn.at(0.91, 0.25)).isEqualTo(BRIGHTEST);
  }

  @Test
  void aLogarithmicScalePutsTheGeometricMeanHalfwayAndNegativesAtTheBottom() {
    Drawn drawn =
        Drawn.of(
            Quicklook.of(extinction(new double[] {1.01e-3, -1}))
                .logarithmic(true)
                .limits(1e-5, 1e-1));
    assertThat(drawn.at(0.5, 0.25)).isEqualTo(ColourTable.rgb(128 / 255.0));
    assertThat(drawn.at(0.5, 0.75)).isEqualTo(DARKEST);
  }

  @Test
  void aDownwardBeamHasTheLidarAtTheTop() {
    LidarImage image = extinction(new double[] {1, 0});
    Drawn drawn = Drawn.toOne(image.withGeometry(image.geometry().withBeam(180, 0)));
    assertThat(drawn.at(0.5, 0.75)).isEqualTo(BRIGHTEST);
  }

  @Test
  void aMarkLiesAtItsHeightAndTimeEvenOnATiltedBeamAndOtherProfiles() {
    double[] dark = new double[100];
    LidarImage image =
        extinction(dark, dark, dark, dark)
            .withTimes(TimeAxis.clock(NOON, NOON + 60, NOON + 120, NOON + 180));
    ProfileTable table =
        ProfileTable.of(List.of(Status.OK, Status.OK))
            .with("cloud_base_m", p -> p == 0 ? 100 : Double.NaN)
            .with("to_m", p -> 800);
    TimeAxis halves = TimeAxis.clock(NOON + 30, NOON + 150);
    Drawn drawn =
        Drawn.of(
            Quicklook.of(image.withGeometry(image.geometry().withBeam(60, 0)))
                .limits(0, 1)
                .mark(table, halves, "cloud_base_m")
                .mark(table, halves, "to_m"));
    assertThat(drawn.at(0.45, 100 / 500.0)).isEqualTo(0xff2020);
    assertThat(drawn.at(0.55, 100 / 500.0)).isEqualTo(DARKEST);
    assertThat(drawn.at(0.9, 800 / 1000.0)).isEqualTo(0x000000);
  }

  @Test
  void aTableOfAnotherTimeIsRefused() {
    LidarImage image = extinction(new double[9]).withTimes(TimeAxis.clock(NOON));
    ProfileTable table = ProfileTable.of(List.of(Status.OK)).with("base_m", p -> 20);
    assertThatThrownBy(Quicklook.of(image).mark(table, TimeAxis.clock(0), "base_m")::draw)
        .hasMessageContaining("another time");
  }

  @Test
  void theStripShowsTheQualityOfEachProfile() {
    double[] values = {0, 1};
    List<String> status = List.of(Status.OK, Status.doubt(Status.OK, "why"), Status.NO_SIGNAL);
    Drawn drawn =
        Drawn.toOne(
            extinction(values, values, values).withTable(ProfileTable.of(status).withQuality()));
    double above = 1 + 6 / drawn.frame().getHeight();
    assertThat(List.of(drawn.at(0.3, above), drawn.at(0.4, above), drawn.at(0.7, above)))
        .containsExactly(0x009e73, 0xf0b400, 0x8c1c13);
  }

  @Test
  void aTimeWindowEndsAtTheGivenTimesEvenBeyondTheData() {
    LidarImage image =
        extinction(new double[] {0}, new double[] {1}, new double[] {0})
            .withTimes(TimeAxis.clock(NOON + 30, NOON + 90, NOON + 150));
    Instant noon = Instant.ofEpochSecond((long) NOON);
    Drawn drawn =
        Drawn.of(
            Quicklook.of(image)
                .limits(0, 1)
                .start(noon.plusSeconds(60))
                .end(noon.plusSeconds(240)));
    assertThat(List.of(drawn.at(0.3, 0.5), drawn.at(0.36, 0.5), drawn.at(0.7, 0.5)))
        .containsExactly(BRIGHTEST, DARKEST, GAP);
    assertThatThrownBy(Quicklook.of(image).end(noon)::draw).hasMessageContaining("No profile");
  }

  @Test
  void aTomogramHasItsTopLayerAtTheTop() {
    Tomogram tomogram =
        new Tomogram(
            new Grid(0, 2000, 1000, 2, 2),
            "absorption",
            "1/m",
            List.of(new Tomogram.Slice("frame 1", new float[] {5, 4, 4, 4})));
    Drawn drawn = Drawn.of(Quicklook.of(tomogram, 0));
    assertThat(List.of(drawn.at(0.45, 0.55), drawn.at(0.55, 0.55), drawn.at(0.45, 0.45)))
        .containsExactly(BRIGHTEST, DARKEST, DARKEST);
  }

  @Test
  void aResultIsScreenedByItsUncertainty() {
    LidarImage result =
        extinction(new double[] {1, 1}).withUncertainty(extinction(new double[] {0.1, 0.9}));
    Drawn drawn = Drawn.of(Quicklook.of(result).limits(0, 1).screen(true));
    assertThat(List.of(drawn.at(0.5, 0.25), drawn.at(0.5, 0.75)))
        .containsExactly(BRIGHTEST, MISSING);
  }

  @Test
  void aMeanNamesOnlyTheProfilesWithValuesAndBothDates() {
    double[] none = {Double.NaN};
    LidarImage image =
        extinction(none, new double[] {1}, none)
            .withTimes(TimeAxis.clock(NOON, NOON + 30_000, NOON + 60_000));
    assertThat(Shown.of(image, true).describe(new Strip(0, 3)))
        .isEqualTo("Mean of 1 with values among profiles 1–3");
    assertThat(Clock.describe(image.times(), 0, 2))
        .isEqualTo("8 Sep 2021 12:00:00 to 9 Sep 2021 04:40:00 UTC");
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

  @Test
  void theEprofileDayShowsItsAerosolAndItsCloud() {
    LidarImage day =
        LidarFiles.open(Shared.data("ceilometer/e-profile-l2/L2_0-20000-006735_A20210908.nc"));
    Drawn drawn = Drawn.of(Quicklook.of(day));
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
  void aTickReadsInTheUnitOfTheLimits() {
    Ruler ruler = Scale.LINEAR.ruler(new Caption("particle backscatter", "1/(m sr)"));
    Range range = new Range(-1e-6, 4e-6);
    assertThat(ruler.label(range)).isEqualTo("Particle backscatter (m⁻¹ sr⁻¹)");
    assertThat(ruler.marks(range, 4))
        .filteredOn(mark -> mark.text().equals("2×10⁻⁶"))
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
      int colour = Drawn.of(Quicklook.of(image).logarithmic(scale == Scale.LOG)).at(0.5, 0.5);
      assertThat(colour == MISSING).isEqualTo(!Double.isFinite(value));
      assertThat(colour).isNotEqualTo(GAP);
    }
  }

  @Test
  void theManausCirrusStandsOutByDefault() {
    LidarImage night = LidarFiles.open(Shared.data("licel/manaus-2012-06-16-cirrus"), "BC0");
    Drawn drawn = Drawn.of(Quicklook.of(night));
    DoubleUnaryOperator green = km -> new Color(drawn.at(0.3, km / 20)).getGreen();
    assertThat(green.applyAsDouble(13.2) - green.applyAsDouble(11.2)).isBetween(30.0, 255.0);
    assertThat(green.applyAsDouble(13.2) - green.applyAsDouble(16)).isBetween(80.0, 255.0);
  }

  @Test
  void theCommandTakesATimeOfDayAndMarksTheResultsTable() {
    double[] values = {0, 1};
    Path file = folder.resolve("look.svg");
    Macros.start(
        "day",
        extinction(values, values, values)
            .withTimes(TimeAxis.clock(NOON, NOON + 3600, NOON + 7200)));
    Macros.more(
        "run('Clear Results'); for (i = 0; i < 3; i++) setResult('cloud_base_m', i, 10);"
            + "run('Lidar Quicklook...', 'start=13:00 end=14:00 mark=cloud_base_m colours=grey path=[%s]');",
        file);
    assertThat(file)
        .content()
        .contains(">13:30<", ">cloud base<", "data:image/png")
        .doesNotContain(">12:30<");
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
        "path=%s/a.png mark=absent|'mark' takes columns of the Results table",
        "path=%s/a.png start=noon|'start' takes a time",
        "path=%s/a.png end=12:00|has no clock",
        "path=%s/a.png colours=pink|'colours' takes one of standard",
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
