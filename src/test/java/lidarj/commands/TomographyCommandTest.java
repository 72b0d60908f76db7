package lidarj.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lidarj.core.Tomogram;
import lidarj.imagej.Tomograms;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TomographyCommandTest {
  private static final String HEADER = "x_m,height_m,angle_deg,energy_on,energy_off";

  @TempDir private Path folder;

  private static Tomogram current() {
    return Tomograms.find(IJ.getImage()).orElseThrow();
  }

  private static Tomogram titled(String title) {
    assertThat(WindowManager.getImageTitles()).contains(title);
    return Tomograms.find(WindowManager.getImage(title)).orElseThrow();
  }

  /** The squared relative errors of the last slice, for a case on the grid of its truth. */
  private static DoubleSummaryStatistics squaredErrors(
      String name, int columns, int rows, String options) {
    Macros.run(
        "run('DIAL Tomography...', 'rays=[%s] prior=[%s] columns=%d rows=%d x_from=0 x_to=15000 height_to=10000 %s');",
        Shared.caseFile(name + "-rays"), Shared.caseFile(name + "-prior"), columns, rows, options);
    Tomogram result = current();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int column = 0; column < columns; column++) {
      double[] truth = Shared.column(Shared.caseFile(name + "-truth"), column + 1);
      for (int layer = 0; layer < rows; layer++) {
        squares.accept(
            Math.pow(
                result.value(result.slices().size() - 1, column, layer) / truth[layer] - 1, 2));
      }
    }
    return squares;
  }

  private String simulate(String options) {
    String files =
        "rays=[" + folder.resolve("flight.csv") + "] prior=[" + folder.resolve("prior.csv") + "] ";
    Macros.run("run('Simulate DIAL Flight...', '%s');", files + options);
    return files;
  }

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(
        folder.resolve(name), lines.replace("HEADER", HEADER).replace(' ', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "method=sirt iterations=9, 0.11",
    "method=least-squares, 0.05",
    "bound=below-prior, 0.01"
  })
  void thePapersSetting(String options, double limit) {
    assertThat(Math.sqrt(squaredErrors("ozone-coarse", 8, 5, options).getMax())).isLessThan(limit);
  }

  @ParameterizedTest
  @CsvSource({"non-negative, 0.05", "below-prior, 0.025"})
  void aNoisyFlight(String bound, double limit) {
    double given =
        Math.sqrt(squaredErrors("ozone-noisy", 60, 40, "noise=0.005 bound=" + bound).getAverage());
    double estimated =
        Math.sqrt(squaredErrors("ozone-noisy", 60, 40, "bound=" + bound).getAverage());
    assertThat(given).isLessThan(limit);
    assertThat(estimated).isLessThan(given + 0.01);
  }

  @Test
  void raysThatEndOnACloudAreSetAside() {
    assertThat(Math.sqrt(squaredErrors("ozone-clouds", 60, 40, "bound=below-prior").getAverage()))
        .isLessThan(0.015);
    assertThat(Macros.results().getValue("rays_set_aside", 0)).isEqualTo(40);
    assertThat(Macros.results().getStringValue("quality", 0)).isEqualTo("good");
  }

  @Test
  void aCloudyFlightNamesItsBadRaysAndGivesItsUncertainty() throws IOException {
    Path list = folder.resolve("aside.csv");
    String log =
        Macros.run(
            "run('DIAL Tomography...', '%s set_aside=[%s] uncertainty=5');",
            simulate("noise=0.003 clouds=0.02 pointing_error=0.1 height_error=5"), list);
    List<String> rows = Files.readAllLines(list);
    assertThat(rows.get(0)).startsWith("ray,frame,");
    assertThat(rows).hasSizeBetween(6, 22);
    assertThat(log)
        .contains(
            "Set aside " + (rows.size() - 1) + " of 600 rays",
            "they are " + rows.get(1).split(",", -1)[0] + ",");
    assertThat(IJ.getImage().getTitle()).isEqualTo("flight absorption");
    assertThat(titled("flight absorption uncertainty").value(0, 15, 10)).isBetween(1e-7f, 3e-6f);
    assertThat(titled("flight data share").value(0, 15, 10)).isBetween(0.5f, 1f);
  }

  @Test
  void measurementsAreReplacedOnlyOnRequest() throws IOException {
    Path rays = write("rays.csv", "HEADER 0,100,45,1,2");
    assertThat(Macros.failure("run('Simulate DIAL Flight...', 'rays=[%s]');", rays))
        .contains("overwrite");
    assertThat(
            Macros.failure(
                "run('DIAL Tomography...', 'rays=[%1$s] set_aside=[%1$s] overwrite');", rays))
        .contains("the same file");
    assertThat(Files.readAllLines(rays)).hasSize(2);
    Macros.run("run('Simulate DIAL Flight...', 'rays=[%s] overwrite');", rays);
    assertThat(Files.readAllLines(rays)).hasSize(601);
  }

  @Test
  void framesBecomeSlicesOnTheGridOfTheRays() {
    Macros.more(
        "run('DIAL Tomography...', '%s bound=below-prior');", simulate("frames=3 noise=0.001"));
    Tomogram truth = titled("flight truth");
    Tomogram result = current();
    assertThat(IJ.getImage().getTitle()).isEqualTo("flight absorption");
    assertThat(result.grid()).isEqualTo(truth.grid());
    assertThat(result.history())
        .singleElement()
        .asString()
        .contains("DIAL Tomography...", "bound=below-prior");
    assertThat(result.slices())
        .extracting(Tomogram.Slice::label)
        .containsExactly("frame 1", "frame 2", "frame 3");
    assertThat(titled("flight coverage").slices()).hasSize(3);
    for (int frame = 0; frame < 3; frame++) {
      assertThat(result.slices().get(frame).pixels())
          .containsExactly(truth.slices().get(frame).pixels(), within(3e-6f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sirt", "least-squares"})
  void iterationsBecomeSlicesAndRows(String method) {
    Macros.more(
        "run('DIAL Tomography...', '%s method=%s iterations=7 keep_iterations');",
        simulate(""), method);
    assertThat(IJ.getImage().getCurrentSlice()).isEqualTo(7);
    assertThat(current().slices().get(6).label()).isEqualTo("frame 1, iteration 7");
    double[] misfits = Macros.results().getColumn("misfit");
    assertThat(Macros.results().getColumn("iteration")).containsExactly(1, 2, 3, 4, 5, 6, 7);
    assertThat(DoubleStream.of(misfits).map(misfit -> -misfit).toArray()).isSorted();
    assertThat(misfits[0] / Macros.results().getValue("prior_misfit", 0)).isLessThan(1);
  }

  @Test
  void aCrossSectionGivesDensityAndPressure() throws IOException {
    String options = simulate("") + "method=sirt rows=5 cross_section=4e-23";
    Macros.more("run('DIAL Tomography...', '%s altitude=1000');", options);
    double density = current().value(0, 3, 0) / 4e-23;
    assertThat((double) titled("flight number density").value(0, 3, 0))
        .isCloseTo(density, withinPercentage(1e-4));
    // The standard atmosphere has 275.154 K at 2000 m.
    assertThat((double) titled("flight partial pressure").value(0, 3, 0))
        .isCloseTo(density * 1.380649e-23 * 275.154, withinPercentage(0.01));
    Macros.run(
        "run('DIAL Tomography...', '%s sounding=[%s]');",
        options,
        write("sonde.csv", "altitude,pressure,temperature 0,1000,300 2000,800,290 12000,200,220"));
    assertThat((double) titled("flight partial pressure").value(0, 3, 0))
        .isCloseTo(density * 1.380649e-23 * 295, withinPercentage(0.01));
  }

  @Test
  void badRaysAreCountedAndOtherFramesGoOn() throws IOException {
    Path rays =
        write(
            "rays.csv",
            "HEADER,frame 50,100,0,0.5,1,7 50,100,0,,1,7 50,100,0,0,1,7 50,100,0,1,-1,7 50,100,,1,2,7 900,100,0,1,2,7 50,100,0,NaN,1,3");
    String log =
        Macros.run(
            "run('DIAL Tomography...', 'rays=[%s] prior=[%s] x_from=0 x_to=100 columns=1 rows=1 method=sirt iterations=1');",
            rays, write("prior.csv", "height_m,absorption 50,0.001"));
    assertThat(log).contains("Left out 5 of 7 rays");
    assertThat(current().value(0, 0, 0)).isEqualTo(0.001f);
    assertThat(current().value(1, 0, 0)).isCloseTo((float) Math.log(2) / 200, within(1e-9f));
    ResultsTable table = Macros.results();
    assertThat(table.getColumn("frame")).containsExactly(3, 7);
    assertThat(table.getColumn("rays")).containsExactly(0, 1);
    assertThat(table.getColumn("rays_left_out")).containsExactly(1, 4);
    assertThat(table.getColumn("rays_outside")).containsExactly(0, 1);
    assertThat(table.getStringValue("status", 0)).contains("no usable ray");
  }

  @Test
  void doubtfulInputGetsANote() throws IOException {
    Path rays = write("rays.csv", "HEADER 0,100,45,2,1");
    assertThat(Macros.run("run('DIAL Tomography...', 'rays=[%s]');", rays))
        .contains("swapped", "Without a 'prior'");
    assertThat(
            Macros.run(
                "run('DIAL Tomography...', 'rays=[%s] prior=[%s]');",
                rays, write("prior.csv", "height_m,absorption 0,0 50,0")))
        .contains("constant beyond");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "x_m,height_m,angle_deg,energy_off 0,100,0,1 | | rays.csv: it has no column named 'energy_on'",
        "x_m,height_m,angle_rad,energy_on,energy_off 0,100,0,1,2 | | no column named 'angle_deg'",
        "HEADER 0,100,0,1,2 0,100,135,1,2 | | in ray 2, 'angle_deg' takes",
        "x_m,height_m,angle_deg,energy_on(mJ),energy_off(J) 0,100,0,1,2 | | different units",
        "HEADER 0,-5,0,1,2 | | 'height_m' takes",
        "HEADER,frame 0,100,0,1,2,1.5 | | 'frame' takes",
        "HEADER 0,100,0,0,2 | | None of the 1 'rays' is usable",
        "HEADER 0,100,0,1,2 | | Give 'x_from' and 'x_to'",
        "HEADER 0,100,45,1,2 | x_from=500 x_to=900 | No ray crosses the grid from 'x_from' 500",
        "HEADER 0,100,45,1,2 | x_from=50 x_to=50 | 'x_to' takes",
        "HEADER 0,100,45,1,2 | height_to=0 | 'height_to' takes",
        "HEADER 0,100,45,1,2 | columns=0 | 'columns' takes",
        "HEADER 0,100,45,1,2 | columns=100000 rows=100000 | 'rows' takes",
        "HEADER 0,100,45,1,2 | iterations=0 | 'iterations' takes",
        "HEADER 0,100,45,1,2 | uncertainty=-1 | 'uncertainty' takes",
        "HEADER 0,100,45,1,2 | noise=-1 | 'noise' takes",
        "HEADER 0,100,45,1,2 | correlation_length=0 | 'correlation_length' takes",
        "HEADER 0,100,45,1,2 | cross_section=0 | 'cross_section' takes",
        "HEADER 0,100,45,1,2 | bound=below-prior | needs a 'prior'"
      })
  void refusesBadRaysAndKeys(String lines, String options, String message) throws IOException {
    assertThat(
            Macros.failure(
                "run('DIAL Tomography...', 'rays=[%s] %s');",
                write("rays.csv", lines), Objects.toString(options, "")))
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "height_m,ozone 0,1 | prior.csv: it has no column named 'absorption'",
        "height_m,absorption 0,-1 | 'absorption' takes",
        "height_m,absorption 0,1 0,2 | height 0 m twice",
        "height_m,absorption 0,NaN | 'absorption' holds no number",
        "height_m,absorption 0,NaN NaN,1 | at least one level",
        "height_m,absorption 0,1 0.1,1 | 'prior' has heights from 0 to 0.1 m"
      })
  void refusesABadPrior(String lines, String message) throws IOException {
    assertThat(
            Macros.failure(
                "run('DIAL Tomography...', 'rays=[%s] prior=[%s]');",
                write("rays.csv", "HEADER 0,100,45,1,2"), write("prior.csv", lines)))
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "nodes, 0",
    "fan, 0",
    "frames, 0",
    "noise, -1",
    "rows, 0",
    "clouds, 2",
    "pointing_error, -1",
    "height_error, 5000",
    "x_to, -1",
    "prior, [%1$s]"
  })
  void theSimulatorRefusesBadKeys(String key, String value) {
    Path rays = folder.resolve("rays.csv");
    assertThat(
            Macros.failure(
                "run('Simulate DIAL Flight...', 'rays=[%1$s] " + key + "=" + value + "');", rays))
        .contains("'" + key + "'");
    assertThat(rays).doesNotExist();
  }

  @Test
  void theExampleRepeatsThePaper() {
    String printed = Macros.runFile("macros/dial-tomography.ijm", folder);
    Matcher paper =
        Pattern.compile("600 rays. Least squares: .* worst cell ([\\d.]+) %").matcher(printed);
    assertThat(paper.find()).isTrue();
    assertThat(Double.parseDouble(paper.group(1))).isLessThan(7);
    assertThat(folder.resolve("tomography.png")).isNotEmptyFile();
  }
}
