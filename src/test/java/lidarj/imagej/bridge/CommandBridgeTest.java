package lidarj.imagej.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import ij.WindowManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.Warnings;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandBridgeTest {
  private static final String FOG =
      "run('Simulate Lidar Data...', 'scene=fog profiles=3 noise=0');";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Klett Inversion...|boundry_extinction=1e-3|no key 'boundry_extinction'. The keys are: k, from
      Klett Inversion...|k=1 k=2|'k' is given twice
      Klett Inversion...|k=|'k' has no value
      Klett Inversion...|from=|'from' has no value
      Klett Inversion...|k=0|'k' takes a number from
      Klett Inversion...|k=NaN|'k' takes a number
      Klett Inversion...|k=0,7|'k' takes a number
      Klett Inversion...|k=[1|cannot be read
      Klett Inversion...|boundary_extinction=-1|'boundary_extinction' takes a number above 0
      Klett Inversion...|direction=up|'direction' takes one of backward, forward
      Klett Inversion...|from=5000|'from' takes a range within the data, 0 to 600 m
      Klett Inversion...|to=5000|'to' takes a range within the data
      Klett Inversion...|from=400 to=200|between 'from' and 'to'
      Fernald Inversion...|lidar_ratio=abc|'lidar_ratio' takes a number in sr, not 'abc'
      Fernald Inversion...|reference_from=300|both 'reference_from' and 'reference_to'
      Fernald Inversion...|reference_from=9000 reference_to=11000|'reference_from' takes a range within
      Fernald Inversion...|from=500 reference_from=300 reference_to=400|'from' takes
      Fernald Inversion...|sounding=absent.txt|absent.txt
      Preprocess Lidar Signal...|average_profiles=1.5|'average_profiles' takes a whole number
      Preprocess Lidar Signal...|average_bins=0|'average_bins' takes
      Simulate Lidar Data...|profiles=2000000000|impossible
      Open Lidar Data...|channel=BC0|'path' is needed
      Export Lidar Data...|path=result.xls|'path' takes
      """)
  void refusesBadOptionsByName(String label, String options, String message) {
    assertThat(Macros.failure(FOG + "run('%s', '%s');", label, options))
        .contains(message)
        .doesNotContain("Exception");
  }

  @Test
  void namesAMissingImageOrWavelength(@TempDir Path folder) throws IOException {
    Path table =
        Files.writeString(folder.resolve("plain.csv"), "range_m,signal\n10,9\n20,4\n30,1\n");
    assertThat(Macros.failure("run('Klett Inversion...', 'k=1');")).contains("no open image");
    assertThat(
            Macros.failure(
                "run('Open Lidar Data...', 'path=[%s]'); run('Fernald Inversion...');", table))
        .contains("'wavelength'");
    assertThat(Macros.failure(FOG + "run('Klett Inversion...'); run('Klett Inversion...');"))
        .contains("needs a lidar signal");
  }

  @Test
  void anOmittedKeyMeansItsDefaultAndTheHistoryReplays() {
    Macros.run(FOG + "k = 0.7; run('Klett Inversion...', 'k=&k to=300');");
    LidarImage first = Macros.current();
    assertThat(first.history().get(1)).contains("k=0.7 to=300");
    Macros.more("selectImage('fog'); run('Klett Inversion...');");
    assertThat(Macros.current().history().get(1)).contains("k=1 ").doesNotContain("to=");
    assertThat(WindowManager.getImageTitles()).contains("fog extinction", "fog extinction-2");

    Macros.run(String.join("\n", first.history()));
    Errors.assertSameNumbers(Macros.current().profile(2), first.profile(2));
  }

  @Test
  void aRectangleSetsThePath() {
    Macros.run(FOG + "makeRectangle(1, 50, 1, 100); run('Klett Inversion...');");
    double[] extinction = Macros.current().profile(0);
    assertThat(IntStream.range(0, 200).filter(bin -> extinction[bin] > 0).toArray())
        .containsExactly(IntStream.range(50, 150).toArray());
  }

  @Test
  void theSavedTableKeepsSixDigits(@TempDir Path folder) throws IOException {
    Path table = folder.resolve("table.csv");
    Macros.run(
        FOG
            + "run('Klett Inversion...', 'boundary_extinction=1.23456e-3'); saveAs('Results', '%s');",
        table);
    assertThat(Files.readAllLines(table)).hasSize(4).last().asString().contains(",1.234560E-3,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "two words", "x] y=1.csv", "[1] a", "&name", "it's [2] b c=d"})
  void aRecordedValueReadsBackWhole(String value) {
    assertThat(MacroOptions.parse(MacroOptions.word("path", value) + " screen overwrite"))
        .containsEntry("path", Optional.of(value))
        .hasSize(3);
  }

  @Test
  void theLogCountsEachQuality() {
    Outputs outputs = new Outputs(() -> "");
    ProfileTable table =
        ProfileTable.of(List.of("ok", "ok", Status.doubt("ok", "noise"), "no signal"))
            .withQuality();
    List<String> log = new ArrayList<>();
    Warnings.to(
        log::add,
        () -> {
          outputs.table(table, TimeAxis.regular(4, 1));
          return table;
        });
    assertThat(log).containsExactly("Quality of the profiles: 2 good, 1 doubtful, 1 none.");
  }

  @Test
  void aResultKeepsItsUncertainty() {
    Macros.run(Visit.simulate("fog") + "run('Klett Inversion...', 'uncertainty=5');");
    double[] kept = Macros.current().uncertainty().orElseThrow().profile(0);
    assertThat(kept[20]).isFinite().isPositive();
    assertThat(kept).containsExactly(Macros.titled("fog extinction uncertainty").profile(0));
  }

  @Test
  void valuesMayHoldBlanksAndBrackets() {
    assertThat(MacroOptions.parse(" a=[x [1] y.csv] flag b='p q' c=[r] "))
        .containsExactly(
            Map.entry("a", Optional.of("x [1] y.csv")),
            Map.entry("flag", Optional.empty()),
            Map.entry("b", Optional.of("p q")),
            Map.entry("c", Optional.of("r")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "open('absent.tif');|absent.tif",
        "exit('too dark');|too dark",
        "run('Nothing');|Nothing",
        "x = 1 +;|expected"
      })
  void failuresOfImageJItselfStopTheMacro(String macro, String message) {
    assertThat(Macros.failure(macro)).contains(message);
  }

  @Test
  void aPlainExitIsNoFailure() {
    assertThat(Macros.run("print('a'); exit(); print('b');").strip()).isEqualTo("a");
  }
}
