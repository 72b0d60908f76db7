package lidarj.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.imagej.LidarImages;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ProfileChartTest {
  private static final String AEROSOL =
      "run('Simulate Lidar Data...', 'scene=aerosol profiles=6 bins=300');";

  @TempDir private Path folder;

  private Path plot(String options) {
    Path numbers = folder.resolve("numbers.csv");
    Macros.more("run('Plot Lidar Profile...', '%s numbers=[%s]');", options, numbers);
    return numbers;
  }

  /** Profiles a minute apart, each of which holds its own number in every bin. */
  private static LidarImage numbered(int profiles, double step) {
    double[][] values = new double[profiles][];
    Arrays.setAll(values, p -> new double[] {p + 1, p + 1, p == 1 ? Double.NaN : p + 1});
    return LidarImage.ofProfiles(Geometry.vertical(10, 3), values)
        .withQuantity(Quantity.EXTINCTION, "1/m")
        .withTimes(
            TimeAxis.clock(
                IntStream.range(0, profiles).mapToDouble(p -> (p + 0.5) * step).toArray()));
  }

  @Test
  void theProfileIsTheGivenOneOrTheMeanOfTheSelectionOrOfAll() {
    Macros.start("a", numbered(4, 60));
    assertThat(Shared.column(plot("profile=3"), 1)).containsExactly(3, 3, 3);
    assertThat(Shared.column(plot(""), 1))
        .containsExactly(new double[] {2.5, 2.5, 8 / 3.0}, within(1e-6));
    Macros.more("makeRectangle(1, 0, 2, 2);");
    assertThat(Shared.column(plot(""), 0)).containsExactly(15, 25);
    assertThat(Shared.column(plot(""), 1)).containsExactly(2.5, 3);
    Macros.more("makePoint(3, 1);");
    assertThat(Shared.column(plot(""), 1)).containsExactly(4, 4, 4);
  }

  @Test
  void aTitleThatLooksLikeAFormulaStaysText() {
    Macros.start("=1+1", numbered(2, 60));
    assertThat(plot("")).content().startsWith("range_m,'=1+1\n");
  }

  @Test
  void anOverlayIsMatchedByTime() {
    Macros.start("fine, too", numbered(8, 30));
    LidarImages.wrap("coarse", numbered(2, 120)).show();
    LidarImages.wrap("a", numbered(4, 60)).show();
    assertThat(Shared.column(plot("profile=3 overlay=[fine, too]"), 2)).containsOnly(5.5);
    assertThat(Shared.column(plot("profile=1 overlay=[a, coarse]"), 3)).containsOnly(1);
    LidarImages.wrap("long", numbered(20, 60)).show();
    assertThatThrownBy(() -> plot("profile=20 overlay=a"))
        .hasMessageContaining("'a' has no profile");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "reference_from=9000 reference_to=11000", "uncorrected"})
  void theMolecularFitFollowsTheClearAirOfAnIndependentModel(String options) {
    LidarImage signal = Shared.caseSignal("aerosol-elastic").withWavelength(532);
    Macros.start("case", signal.withGeometry(signal.geometry().withBeam(30, 0)));
    Path numbers = plot(options);
    double[] ranges = Shared.column(numbers, 0);
    double[] measured = Shared.column(numbers, 1);
    double[] fitted = Shared.column(numbers, 2);
    assertThat(Errors.worst(fitted, measured, bin -> ranges[bin] > 8000)).isLessThan(0.005);
    assertThat(measured[10] / fitted[10]).isGreaterThan(1.5);
  }

  @Test
  void theBandIsTheUncertaintyOfTheSameRun() throws IOException {
    Macros.run(
        AEROSOL
            + "run('Fernald Inversion...', 'uncertainty=4'); close();"
            + "selectImage('aerosol'); run('Fernald Inversion...', 'lidar_ratio=30');");
    assertThat(Files.readString(plot("profile=2"))).doesNotContain("uncertainty");
    Macros.run(AEROSOL + "run('Fernald Inversion...', 'uncertainty=4');");
    double[] band = Shared.column(plot("profile=2"), 2);
    assertThat(band[20])
        .isCloseTo(
            Macros.titled("aerosol extinction uncertainty").profile(1)[20], withinPercentage(1e-4));
  }

  @Test
  void theSvgIsWellFormedAndItsLineMeetsItsTicks() throws Exception {
    Macros.start("<a> & b", numbered(4, 60));
    Path file = folder.resolve("chart.svg");
    plot("profile=3 min=0 max=4 path=[" + file + "]");
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    Map<String, Element> texts = new HashMap<>();
    elements(svg, "text").forEach(text -> texts.put(text.getTextContent(), text));
    assertThat(texts).containsKeys("<a> & b", "Extinction (m⁻¹)", "Range (m)");
    String line =
        elements(svg, "path")
            .filter(path -> inherited(path, "stroke").equals("rgb(0,114,178)"))
            .findFirst()
            .orElseThrow()
            .getAttribute("d");
    // A label is placed by its left edge, and a digit is about 9 points wide.
    assertThat(Double.parseDouble(line.substring(1, line.indexOf(' '))))
        .isCloseTo(Double.parseDouble(texts.get("3").getAttribute("x")) + 4.5, within(1.5));
  }

  @Test
  void theExamplesWriteTheirPictures() throws IOException {
    assertThat(Macros.runFile("macros/demo.ijm", folder)).contains("quicklook.png", "profile.png");
    Macros.runFile("macros/pictures.ijm", folder.resolve("images"));
    for (String name :
        List.of(
            "quicklook",
            "profile",
            "images/quicklook",
            "images/molecular-fit",
            "images/overlay",
            "images/series")) {
      assertThat(ImageIO.read(folder.resolve(name + ".png").toFile()).getWidth())
          .isGreaterThan(1000);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "profile=1|Give 'path'",
        "path=%s/a.pdf|'path' takes a file name that ends in .png or .svg",
        "numbers=%s/a.txt|'numbers' takes a file name that ends in .csv",
        "path=%s/a.png profile=0|'profile' takes a number from 1 to 6",
        "path=%s/a.png profile=7|'profile' takes a number from 1 to 6",
        "path=%s/a.png overlay=absent|'overlay' takes titles of open images",
        "path=%s/a.png overlay=[aerosol truth]|one axis cannot show both",
        "path=%s/a.png reference_from=9000|Give both 'reference_from' and 'reference_to'",
        "path=%s/a.png reference_from=9000 reference_to=90000|'reference_to' takes"
      })
  void badKeysAreRefused(String options, String message) {
    assertThat(
            Macros.failure(
                AEROSOL + "run('Plot Lidar Profile...', '%s');",
                options.replace("%s", folder.toString())))
        .contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFitToNoSignalIsRefused() {
    Macros.run(AEROSOL + "run('Multiply...', 'value=0');");
    assertThatThrownBy(() -> plot("reference_from=9000 reference_to=11000"))
        .hasMessageContaining("no signal to fit");
  }

  @Test
  void theViewerSaysWhatToUseWithoutADisplay() {
    assertThat(Macros.failure("run('Lidar Profile Viewer');")).contains("Plot Lidar Profile...");
  }

  private static String inherited(Element element, String name) {
    return !element.hasAttribute(name) && element.getParentNode() instanceof Element parent
        ? inherited(parent, name)
        : element.getAttribute(name);
  }

  private static Stream<Element> elements(Document document, String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(nodes::item).map(Element.class::cast);
  }
}
