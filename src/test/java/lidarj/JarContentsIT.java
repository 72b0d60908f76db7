package lidarj;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.launch.MenuEntry;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the jars hold beside the science: the licence, SciJava's index, and a door for Java 8. */
class JarContentsIT {
  private static final int JAVA_8 = 52;

  @ParameterizedTest
  @ValueSource(strings = {"LidarJ_.jar", "lidarj-batch.jar"})
  void aJarHasTheLicenceTheVersionAndTheIndex(String name) throws IOException {
    try (JarFile jar = new JarFile("target/" + name)) {
      assertThat(text(jar, "META-INF/LICENSE.txt"))
          .startsWith(Files.readString(Path.of("LICENSE.txt")));
      assertThat(jar.getEntry("LICENSE")).as("another project's licence").isNull();
      assertThat(Files.readAllLines(Path.of("CITATION.cff")))
          .contains(
              "version: "
                  + jar.getManifest().getMainAttributes().getValue("Implementation-Version"));
      assertThat(text(jar, "META-INF/json/org.scijava.plugin.Plugin"))
          .contains(MenuEntries.commands().values());
    }
  }

  @Test
  void everyMenuEntryStartsInAClassThatJava8Loads() throws IOException {
    try (JarFile jar = new JarFile("target/LidarJ_.jar")) {
      assertThat(text(jar, "plugins.config").lines().filter(line -> line.contains("(\"")))
          .hasSameSizeAs(MenuEntries.commands().keySet())
          .allMatch(line -> line.contains(MenuEntry.class.getName()));
      List<String> doors =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.matches("lidarj/imagej/launch/[A-Z].*"))
              .toList();
      assertThat(doors).contains("lidarj/imagej/launch/MenuEntry.class");
      for (String door : doors) {
        assertThat(ByteBuffer.wrap(bytes(jar, door)).getShort(6))
            .as(door)
            .isEqualTo((short) JAVA_8);
      }
    }
  }

  @Test
  void aProgramRunsCommandsThroughSciJavaWithTheBatchJarAlone(@TempDir Path folder)
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("Script.java"),
        """
        import org.scijava.command.*;

        class Script {
          public static void main(String[] arguments) throws Exception {
            try (var context = new org.scijava.Context()) {
              var commands = context.service(CommandService.class);
              Object signal = commands.run("lidarj.commands.SimulateCommand", true, "scene", "haze-cloud", "profiles", 3)
                  .get().getOutput("result");
              var made = commands.run("lidarj.commands.HazeCloudCommand", true, "image", signal).get();
              System.out.println(((ij.ImagePlus) made.getOutput("result")).getTitle());
              System.out.println(((ij.measure.ResultsTable) made.getOutput("table")).size() + " rows");
            }
          }
        }
        """);
    String jar = Path.of("target/lidarj-batch.jar").toAbsolutePath().toString();
    Jvm.Exit exit =
        Jvm.run(folder, List.of(Jvm.JAVA, "-Djava.awt.headless=true", "-cp", jar, "Script.java"));
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.out()).contains("haze-cloud extinction", "3 rows");
    assertThat(exit.err()).doesNotContain("Exception");
  }

  private static String text(JarFile jar, String entry) throws IOException {
    return new String(bytes(jar, entry), StandardCharsets.UTF_8);
  }

  private static byte[] bytes(JarFile jar, String entry) throws IOException {
    assertThat(jar.getEntry(entry)).as(entry).isNotNull();
    try (InputStream in = jar.getInputStream(jar.getEntry(entry))) {
      return in.readAllBytes();
    }
  }
}
