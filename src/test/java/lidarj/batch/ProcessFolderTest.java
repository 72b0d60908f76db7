package lidarj.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.WindowManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.io.LidarFiles;
import lidarj.io.file.AtomicFile;
import lidarj.io.file.Folders;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command, called from a macro. */
class ProcessFolderTest {
  private static final String DOUBLE = "run('Multiply...', 'value=2');";

  @TempDir private Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void threeInputsAndAMacro() throws IOException {
    in = Files.createDirectory(folder.resolve("raw data"));
    out = folder.resolve("out");
    table("a.txt", 1);
    table("b.txt", 2);
    table("c.txt", 3);
    macro(DOUBLE);
  }

  @Test
  void exportsWhatTheMacroMakesOfEachFileAndSubFolder() throws IOException {
    Files.createDirectory(in.resolve("night.1"));
    table("night.1/1.txt", 4);
    table("night.1/2.txt", 5);
    table(".hidden.txt", 6);
    macro(DOUBLE + "print('got ' + getArgument() + ' with ' + nImages);");
    assertThat(process(""))
        .contains("got " + in.resolve("b.txt") + " with 1", "[2/4] b.txt: wrote b.csv")
        .contains("4 done, 0 skipped, 0 failed.");
    assertThat(results()).containsExactly("a.csv", "b.csv", "c.csv", "night.1.csv");
    assertThat(value("b.csv")).isEqualTo(4);
    assertThat(LidarFiles.open(out.resolve("night.1.csv")).profiles()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"'', b.nc", "format=tif, b.tif"})
  void writesNetcdfByDefaultAndTiffOnRequest(String format, String result) {
    Macros.run("%s", call("").replace("format=csv", format));
    Macros.run("run('Open Lidar Data...', 'path=[%s]');", out.resolve(result));
    assertThat(WindowManager.getCurrentImage().getProcessor().getf(0, 0)).isEqualTo(4);
  }

  @Test
  void aBrokenFileIsNamedAndTheOthersGoOn() throws IOException {
    Files.write(in.resolve("b.txt"), new byte[] {0, 1, 2});
    assertThat(failure("")).contains("2 done, 0 skipped, 1 failed.", "b.txt: ", "Cannot read");
    assertThat(results()).containsExactly("a.csv", "c.csv");
    table("b.txt", 2);
    assertThat(process("")).contains("1 done, 2 skipped, 0 failed.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "run('Klett Inversion...', 'k=abc');|'k' takes",
        "run('No Such Command');|No Such Command",
        "x = undefined + 1;|Undefined variable",
        "while (true) { x = newArray(1); y = x[2]; }|out of",
        "for (;;) run('Klett Inversion...', 'q=1');|no key 'q'",
        "exit('too cloudy');|too cloudy",
        "open('absent.tif');|absent.tif",
        "eval('x = undefined;');|Undefined variable",
        "close('*'); getWidth();|no images",
        "close('*'); exit;|left no image",
        "newImage('plain', '8-bit', 2, 2, 1); exit;|no lidar geometry"
      })
  void anyFailureOfTheMacroCostsOnlyItsFile(String statement, String cause) throws IOException {
    macro("if (endsWith(getArgument(), 'b.txt')) {" + statement + "}\n" + DOUBLE);
    assertThat(failure("")).contains("2 done, 0 skipped, 1 failed.", "b.txt: ", cause);
    assertThat(results()).containsExactly("a.csv", "c.csv");
    assertThat(value("c.csv")).isEqualTo(6);
  }

  @Test
  void aMacroThatIsCutOffFails() throws IOException {
    macro("run('Multiply...', 'value=2'");
    assertThat(failure("")).contains("0 done, 0 skipped, 3 failed.");
  }

  @Test
  void theCallingMacroStopsAfterAFailureAndKeepsItsImages() throws IOException {
    macro("x = undefined;");
    Macros.run("newImage('mine', '8-bit', 2, 2, 1);");
    assertThatThrownBy(() -> Macros.more("%s close('*');", call("")))
        .isInstanceOf(LidarException.class);
    assertThat(WindowManager.getImageTitles()).containsExactly("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"close('*');", "run('Close All');", "setBatchMode(false); close('*');"})
  void theUsersImagesTableAndVariablesSurvive(String closing) throws IOException {
    macro(
        "if (nResults > 0) exit('a table was left');"
            + closing
            + "run('Simulate Lidar Data...', 'scene=fog profiles=2'); run('Klett Inversion...');");
    Macros.run(
        """
        newImage('first', '8-bit', 2, 2, 1); newImage('second', '8-bit', 2, 2, 1);
        selectImage('first'); setResult('mine', 0, 7); width = 30;
        %s
        run('Set Lidar Geometry...', 'bin_width=&width');
        """,
        call(""));
    assertThat(WindowManager.getImageTitles()).containsExactly("first", "second");
    assertThat(Macros.titled("first").geometry().binWidth()).isEqualTo(30);
    assertThat(Macros.results().getColumn("mine")).containsExactly(7);
  }

  @Test
  void aSecondRunRedoesOnlyWhatIsOutdated() throws IOException {
    process("");
    FileTime written = Files.getLastModifiedTime(out.resolve("a.csv"));
    assertThat(process("")).contains("0 done, 3 skipped");

    // A file that is copied in may well be older than the one it replaces.
    Files.setLastModifiedTime(table("b.txt", 7), FileTime.fromMillis(0));
    assertThat(process("")).contains("1 done, 2 skipped");
    assertThat(value("b.csv")).isEqualTo(14);

    Files.delete(out.resolve("b.csv"));
    Files.writeString(out.resolve("c.csv"), "damaged");
    assertThat(process("")).contains("2 done, 1 skipped");
    assertThat(Files.getLastModifiedTime(out.resolve("a.csv"))).isEqualTo(written);

    macro(DOUBLE + DOUBLE);
    assertThat(process("")).contains("3 done, 0 skipped");
    assertThat(process("channel=far")).contains("3 done, 0 skipped");
    assertThat(value("a.csv")).isEqualTo(40);
    assertThat(process("channel=far wavelength=355")).contains("3 done, 0 skipped");
  }

  @Test
  void anotherFoldersFileOfEqualNameSizeAndTimeIsNotUpToDate() throws IOException {
    FileTime time = Files.getLastModifiedTime(in.resolve("a.txt"));
    process("files=a.txt");
    in = Files.createDirectory(folder.resolve("other"));
    Files.setLastModifiedTime(table("a.txt", 4), time);
    assertThat(process("")).contains("1 done, 0 skipped");
    assertThat(value("a.csv")).isEqualTo(8);
  }

  @Test
  void measurementsInTheOutputFolderStayUnlessOverwriteIsGiven() throws IOException {
    Path raw = Files.copy(in.resolve("b.txt"), Files.createDirectory(out).resolve("b.csv"));
    assertThat(failure("")).contains("2 done, 0 skipped, 1 failed.", "'overwrite'");
    assertThat(raw).hasSameBinaryContentAs(in.resolve("b.txt"));
    assertThat(process("overwrite")).contains("1 done, 2 skipped");
  }

  @Test
  void aNameThatLooksLikeKeysIsAName() throws IOException {
    table("x] y=1.txt", 7);
    assertThat(process("")).contains("4 done");
    assertThat(value("x] y=1.csv")).isEqualTo(14);
  }

  @Test
  void aSeriesThatHasGrownIsRedone() throws IOException {
    Files.createDirectory(in.resolve("night"));
    table("night/1.txt", 4);
    process("files=night");
    table("night/2.txt", 5);
    assertThat(process("files=night")).contains("1 done, 0 skipped");
  }

  @Test
  void aFailedRedoKeepsTheOlderResultAndIsTriedAgain() throws IOException {
    process("");
    macro("exit('no');");
    failure("");
    assertThat(failure("")).contains("0 skipped, 3 failed");
    assertThat(value("a.csv")).isEqualTo(2);
  }

  @Test
  void theMacroMayOpenItsArgument() throws IOException {
    macro(
        "print('open: ' + nImages);"
            + "run('Open Lidar Data...', 'path=[' + getArgument() + '] channel=far');");
    assertThat(process("")).contains("open: 1");
    assertThat(process("macro_opens")).contains("open: 0", "3 done");
    assertThat(value("b.csv")).isEqualTo(20);
  }

  @Test
  void shardsDoEachInputOnceThoughMoreArrive() throws IOException {
    StringBuilder log = new StringBuilder();
    for (int round = 0; round < 2; round++) {
      for (int shard = 1; shard <= 3; shard++) {
        log.append(process("shard=" + shard + "/3"));
        if (round == 0) {
          table("0" + shard + ".txt", 1);
        }
      }
    }
    assertThat(log.toString().lines().filter(line -> line.contains("wrote")))
        .extracting(line -> line.replaceFirst(".* ", ""))
        .containsExactlyInAnyOrder("01.csv", "02.csv", "03.csv", "a.csv", "b.csv", "c.csv");
    assertThat(process("")).contains("0 done, 6 skipped");
  }

  @Test
  void aShardClearsAwayOnlyItsOwnPartialFiles() throws IOException {
    Path ofA = partialFileOf(out.resolve("a.csv"));
    Path ofB = partialFileOf(out.resolve("b.csv"));
    process("shard=2/2");
    assertThat(out.resolve("a.csv")).exists();
    assertThat(ofA).doesNotExist();
    assertThat(ofB).exists();
  }

  @ParameterizedTest
  @CsvSource({"a.dat, ''", "A.dat, ''", "a.dat, shard=1/2", "a.dat, shard=2/2"})
  void inputsThatWouldShareAResultAreRefusedBeforeAnyWork(String twin, String options)
      throws IOException {
    table(twin, 1);
    assertThat(failure(options)).contains("a.txt", twin, "would both become");
    assertThat(out).doesNotExist();
  }

  @Test
  void theOutputFolderAndTheMacroAreNoInputs() throws IOException {
    out = in.resolve("results/v1");
    Path macro = Files.move(folder.resolve("m.ijm"), in.resolve("m.ijm"));
    String call =
        "run('Process Lidar Folder...', 'input=[%s] output=[%s] macro=[%s] format=csv');"
            .formatted(in, out, macro);
    Macros.run("%s", call);
    assertThat(Macros.run("%s", call)).contains("0 done, 3 skipped, 0 failed.");
  }

  @Test
  void resultsGoBesideTheInputsOnlyIfTheyCannotBeTakenForThem() {
    out = in;
    assertThat(failure("")).contains("'output' is the input folder");
    assertThat(process("files=*.txt")).contains("3 done");
  }

  @ParameterizedTest
  @CsvSource({
    "shard=0/2, 'shard' takes",
    "shard=3/2, 'shard' takes",
    "shard=2, 'shard' takes",
    "shard=1/99999999999, 'shard' takes",
    "files=*.nc, Nothing in",
    "files=a{, 'files' takes",
    "macro_opens channel=far, no effect"
  })
  void refusesBadOptions(String options, String message) {
    assertThat(failure(options)).contains(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void refusesBadPaths() throws IOException {
    out = table("d.txt", 1);
    assertThat(failure("")).contains("'output' takes a folder");
    in = folder.resolve("absent");
    assertThat(failure("")).contains("'input' takes a folder");
    Files.delete(folder.resolve("m.ijm"));
    assertThat(failure("")).contains("Cannot read the macro", "m.ijm");
  }

  @Test
  void theExamplesInvertTheSampleData() {
    Macros.runFile(
        "macros/process-folder.ijm",
        "input=sample-data files=aerosol-532.csv wavelength=532 macro=macros/per-file.ijm"
            + " format=csv output=["
            + out
            + "]");
    LidarImage truth = LidarFiles.open(Path.of("sample-data/aerosol-truth.csv"));
    double expected =
        IntStream.range(0, 10).mapToDouble(p -> Errors.opticalDepth(truth, p, 0, 5500)).sum() / 10;
    assertThat(Errors.opticalDepth(LidarFiles.open(out.resolve("aerosol-532.csv")), 0, 0, 5500))
        .isCloseTo(expected, withinPercentage(10));
  }

  /** A file such as a killed process leaves while it writes. */
  private static Path partialFileOf(Path result) throws IOException {
    List<Path> seen = new ArrayList<>();
    AtomicFile.write(
        result,
        unused -> {
          try (Stream<Path> files = Files.list(result.getParent())) {
            files
                .filter(file -> file.toString().contains("." + result.getFileName()))
                .forEach(seen::add);
          }
        });
    Files.delete(result);
    return Files.createFile(seen.get(0));
  }

  private Path table(String name, int value) throws IOException {
    String row = "," + value + "," + 10 * value + "\n";
    return Files.writeString(
        in.resolve(name), "range_m,near,far\n10" + row + "20" + row + "30" + row);
  }

  private void macro(String text) throws IOException {
    Files.writeString(folder.resolve("m.ijm"), text);
  }

  private String call(String options) {
    return "run('Process Lidar Folder...', 'input=[%s] output=[%s] macro=[%s] format=csv %s');"
        .formatted(in, out, folder.resolve("m.ijm"), options);
  }

  private String process(String options) {
    return Macros.run("%s", call(options));
  }

  private String failure(String options) {
    return Macros.failure("%s", call(options));
  }

  private List<String> results() {
    return Folders.visibleIn(out).stream().map(file -> file.getFileName().toString()).toList();
  }

  private double value(String result) {
    return Shared.column(out.resolve(result), 1)[0];
  }
}
