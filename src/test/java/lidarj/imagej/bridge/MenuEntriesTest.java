package lidarj.imagej.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.command.CommandInfo;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;

class MenuEntriesTest {
  static Stream<String> commands() {
    return MenuEntries.commands().values().stream();
  }

  @Test
  void pluginsConfigListsEveryCommandUnderItsLabel() {
    Map<String, String> annotated =
        new ClassFileImporter()
            .importPath("target/classes").stream()
                .filter(type -> type.isAnnotatedWith(Plugin.class))
                .filter(type -> type.isAssignableTo(LidarCommand.class))
                .collect(
                    Collectors.toMap(
                        type -> type.getAnnotationOfType(Plugin.class).label(),
                        type -> type.getName()));
    assertThat(MenuEntries.commands()).isNotEmpty().isEqualTo(annotated);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyParameterIsExplainedAndNoneIsRemembered(String className) {
    LidarCommand command = CommandBridge.create(className);
    assertThat(command.getClass().getAnnotation(Plugin.class).visible()).isFalse();
    assertThat(command.summary()).as("the line at the top of the dialog").endsWith(".");
    assertThat(command.options().stream().map(Option::key)).doesNotHaveDuplicates();
    assertThat(
            command.options().stream()
                .filter(option -> !option.span().isEmpty())
                .collect(Collectors.groupingBy(Option::span, Collectors.counting()))
                .values())
        .as("each use of a rectangle has a near and a far end")
        .allMatch(ends -> ends == 2);
    CommandInfo info = new CommandInfo(command.getClass());
    assertThat(info.getProblems()).isEmpty();
    assertThat(info.outputs())
        .extracting(ModuleItem::getName)
        .containsExactlyInAnyOrder("result", "images", "table");
    assertThat(info.inputs())
        .allSatisfy(
            item -> {
              assertThat(item.isPersisted()).as(item.getName()).isFalse();
              assertThat(item.getLabel()).as(item.getName()).isNotBlank();
              assertThat(item.getDescription()).as(item.getName()).endsWith(".");
            });
  }
}
