package lidarj;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.plugin.Plugin;

class ArchitectureTest {
  private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest
  @CsvSource({
    "core, net.imglib2",
    "atmosphere, lidarj.core",
    "preprocess, lidarj.core lidarj.atmosphere net.imglib2",
    "inversion, lidarj.core lidarj.atmosphere net.imglib2",
    "visibility, lidarj.core lidarj.atmosphere net.imglib2",
    "tomography, lidarj.core lidarj.atmosphere net.imglib2",
    "simulate, lidarj.core lidarj.atmosphere net.imglib2",
    "io, lidarj.core lidarj.atmosphere lidarj.tomography net.imglib2 io.jhdf",
    "batch, lidarj.core lidarj.io",
    "plot, lidarj.core net.imglib2 org.jfree",
    "imagej, lidarj.core net.imglib2 ij org.scijava net.imagej.patcher"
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
  }

  @Test
  void commandsLiveInOnePackage() {
    classes()
        .that()
        .areAnnotatedWith(Plugin.class)
        .should()
        .resideInAPackage("lidarj.commands")
        .check(SOURCE);
  }
}
