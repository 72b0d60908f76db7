package lidarj;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.Internal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

class ArchitectureTest {
  private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest
  @CsvSource({
    "core, net.imglib2",
    "atmosphere, lidarj.core",
    "scene, lidarj.core lidarj.atmosphere net.imglib2",
    "products, lidarj.core lidarj.atmosphere lidarj.scene lidarj.inversion lidarj.preprocess net.imglib2",
    "preprocess, lidarj.core lidarj.atmosphere lidarj.scene net.imglib2",
    "inversion, lidarj.core lidarj.atmosphere lidarj.scene net.imglib2",
    "visibility, lidarj.core lidarj.atmosphere lidarj.scene net.imglib2",
    "tomography, lidarj.core lidarj.atmosphere net.imglib2",
    "simulate, lidarj.core lidarj.atmosphere net.imglib2",
    "io, lidarj.core lidarj.atmosphere lidarj.tomography net.imglib2 io.jhdf",
    "report, lidarj.core lidarj.io",
    "batch, lidarj.core lidarj.io",
    "plot, lidarj.core lidarj.io.output lidarj.io.file lidarj.atmosphere lidarj.scene net.imglib2 org.jfree org.apache.batik org.w3c.dom",
    "imagej, lidarj net.imglib2 ij org.scijava org.jfree net.imagej.patcher"
  })
  void aPackageUsesOnlyWhatItMay(String name, String allowed) {
    String[] packages =
        Stream.of((allowed + " java javax lidarj." + name).split(" "))
            .map(root -> root + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("lidarj." + name + "..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(packages)
        .allowEmptyShould(true)
        .check(SOURCE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("lidarj.(*)..").should().beFreeOfCycles().check(SOURCE);
    slices()
        .matching("lidarj.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(alwaysTrue(), equivalentTo(Internal.class))
        .check(SOURCE);
  }

  @Test
  void noPackageOutgrowsOneJob() {
    Map<String, Long> files =
        SOURCE.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(files)
        .isNotEmpty()
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(32));
  }

  @Test
  void commandsLiveInOnePackage() {
    classes()
        .that()
        .areAnnotatedWith(Plugin.class)
        .and()
        .areAssignableTo(Command.class)
        .should()
        .resideInAPackage("lidarj.commands..")
        .check(SOURCE);
  }
}
