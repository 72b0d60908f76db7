package lidarj.imagej.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What macros written against release 0.1 rely on, as that release stated it. */
class ReleasedNamesTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1");

  static List<String> keys() throws IOException {
    return Files.readAllLines(RELEASE.resolve("keys.txt"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("keys")
  void everyLabelKeyAndChoiceRemains(String line) {
    String label = line.substring(0, line.indexOf('|'));
    assertThat(MenuEntries.commands()).containsKey(label);
    Stream<String> present =
        CommandBridge.create(MenuEntries.commands().get(label)).options().stream()
            .flatMap(
                option ->
                    Stream.concat(
                        Stream.of(option.key()),
                        option.words().stream().map(word -> option.key() + "=" + word)));
    assertThat(present)
        .as(label)
        .containsAll(
            Stream.of(line.split(" ")).dropWhile(word -> !word.endsWith("|")).skip(1).toList());
  }

  @Test
  void everyDefaultTitleAndColumnRemains(@TempDir Path folder) throws IOException {
    List<String> promised = new ArrayList<>(Files.readAllLines(RELEASE.resolve("names.txt")));
    assertThat(promised).isNotEmpty();
    promised.removeAll(
        Macros.runFile(RELEASE.resolve("every-command.ijm").toString(), folder).lines().toList());
    assertThat(promised).as("what the release had, and is gone").isEmpty();
  }
}
