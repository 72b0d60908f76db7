package lidarj.imagej.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.commands.SetGeometryCommand;
import lidarj.commands.SimulateCommand;
import lidarj.core.LidarImage;
import lidarj.imagej.image.OpenImages;
import lidarj.testing.Macros;
import lidarj.testing.Visit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

/** Every command, through SciJava's CommandService and through a macro. */
class CommandServiceTest {
  /** A current image with a rectangle, which a command that is given its inputs must ignore. */
  private static final String DECOY =
      Visit.simulate("fog") + "rename('decoy'); makeRectangle(0, 50, 5, 20);";

  private static Context context;

  @TempDir private static Path folder;

  @BeforeAll
  static void start() {
    context = new Context();
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  static List<Visit> visits() {
    return Visit.all(folder);
  }

  @Test
  void everyCommandWithKeysHasAVisit() {
    assertThat(visits().stream().map(Visit::entry))
        .containsExactlyInAnyOrderElementsOf(
            MenuEntries.commands().keySet().stream()
                .filter(label -> label.endsWith("..."))
                .toList());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("visits")
  void bothRoutesGiveTheSame(Visit visit) throws Exception {
    setUp(visit);
    LidarCommand asked = asTyped(visit);
    Map<String, Object> inputs = new HashMap<>();
    List<String> words = new ArrayList<>();
    for (Option option : asked.options()) {
      if (option.source() == Key.Source.RESULTS_TABLE) {
        inputs.put(option.name(), Macros.results());
      } else if (asked.gave(option.key())) {
        inputs.put(
            option.name(),
            option.type().isEnum() ? option.text(asked) : option.value(asked).orElseThrow());
        words.add(MacroOptions.word(option.key(), option.text(asked)));
      }
    }
    Macros.more(DECOY);
    List<String> open = OpenImages.titles();
    List<String> results = rows(Macros.results());
    CommandModule module = run(asked.getClass(), inputs);
    assertThat(OpenImages.titles()).as(visit.entry()).isEqualTo(open);
    assertThat(rows(Macros.results())).as(visit.entry()).isEqualTo(results);
    Map<String, Object> scripted = written();
    Stream.concat(
            Stream.of(module.getOutput("result")), ((List<?>) module.getOutput("images")).stream())
        .filter(Objects::nonNull)
        .map(ImagePlus.class::cast)
        .forEach(image -> scripted.put(image.getTitle(), content(image)));
    scripted.put(
        "Results", module.getOutput("table") instanceof ResultsTable table ? rows(table) : results);

    setUp(visit);
    Map<ImagePlus, Object> before =
        OpenImages.all().stream()
            .collect(Collectors.toMap(image -> image, CommandServiceTest::content));
    Macros.more("%s", MacroOptions.line(visit.entry(), words));
    Map<String, Object> shown = written();
    OpenImages.all().stream()
        .filter(image -> !content(image).equals(before.get(image)))
        .forEach(image -> shown.put(image.getTitle().replaceFirst("-2$", ""), content(image)));
    shown.put("Results", rows(Macros.results()));

    assertThat(scripted)
        .as(visit.entry())
        .isEqualTo(shown)
        .isNotEqualTo(Map.of("Results", results));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOmittedNumberKeepsWhatTheImageSays(boolean process) throws Exception {
    Macros.run(Visit.simulate("fog") + "run('Set Lidar Geometry...', 'zenith=30 altitude=120');");
    context
        .service(CommandService.class)
        .run(
            SetGeometryCommand.class,
            process,
            "image",
            WindowManager.getCurrentImage(),
            "wavelength",
            905)
        .get();
    LidarImage stated = Macros.current();
    assertThat(
            List.of(stated.wavelength(), stated.geometry().zenith(), stated.geometry().altitude()))
        .containsExactly(905.0, 30.0, 120.0);
  }

  @Test
  void aWrongWordOrNumberIsRefused() {
    assertThatThrownBy(() -> run(SimulateCommand.class, Map.of("scene", "smog")))
        .hasMessageContaining("'smog' is not one of");
    assertThatThrownBy(() -> run(SimulateCommand.class, Map.of("noise", Double.NaN)))
        .rootCause()
        .hasMessageContaining("'noise' takes a number");
  }

  @Test
  void aComparisonObeysNoRectangleOnAnUnrelatedImage() {
    String compare = "run('Compare Retrievals...', 'first=[fog extinction] second=[fog truth]');";
    String setup = Visit.simulate("fog") + "run('Klett Inversion...');";
    Macros.run(setup + compare);
    List<String> whole = rows(Macros.results());
    Macros.run(setup + DECOY + compare);
    assertThat(rows(Macros.results())).isEqualTo(whole);
    Macros.run(setup + "makeRectangle(0, 120, 5, 20);" + compare);
    assertThat(rows(Macros.results())).isNotEqualTo(whole);
  }

  private static CommandModule run(Class<? extends LidarCommand> type, Map<String, Object> inputs)
      throws InterruptedException, ExecutionException {
    CommandModule module = context.service(CommandService.class).run(type, true, inputs).get();
    assertThat(module.getCancelReason()).isNull();
    return module;
  }

  /** The command as its dialog would make it, with a file in place of a window. */
  private static LidarCommand asTyped(Visit visit) {
    Entries entries = new Entries(MenuEntries.commands().get(visit.entry()));
    entries.reset();
    List<Option> options = entries.defaults().options();
    options.stream()
        .filter(option -> option.omitted().equals("a window"))
        .forEach(option -> entries.enter(option, folder.resolve("out/picture.png").toString()));
    for (int i = 0; i < visit.typed().size(); i += 2) {
      String label = visit.typed().get(i);
      entries.enter(
          options.stream().filter(option -> option.label().equals(label)).findFirst().orElseThrow(),
          visit.typed().get(i + 1));
    }
    return entries.command();
  }

  private static void setUp(Visit visit) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    Files.createDirectories(folder.resolve("out"));
    Macros.run("%s", visit.setup());
  }

  /** The tables and pictures that were written. Other formats hold the time of writing. */
  private static Map<String, Object> written() throws IOException {
    Map<String, Object> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.(csv|png)")).toList()) {
        contents.put(file.toString(), Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  private static Object content(ImagePlus image) {
    return List.of(
        Arrays.deepHashCode(Arrays.copyOf(image.getStack().getImageArray(), image.getStackSize())),
        image.getCalibration().toString(),
        Objects.toString(image.getProp("lidarj.history")));
  }

  private static List<String> rows(ResultsTable table) {
    return IntStream.range(0, table.size()).mapToObj(table::getRowAsString).toList();
  }
}
