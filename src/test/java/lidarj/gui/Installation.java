package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.testing.Jvm;
import lidarj.testing.Shared;

/** An ImageJ outside the project, with LidarJ_.jar and only the libraries that Fiji ships. */
final class Installation {
  static final Path SCREENSHOTS = Path.of("target/screenshots").toAbsolutePath();
  private static final Pattern SHIPPED =
      Pattern.compile(
          "(ij|ij1-patcher|javassist|classgraph|imglib2|jfreechart|scijava-common|parsington)-\\d.*\\.jar");

  private Installation() {}

  /**
   * Starts a class that drives the {@link Desktop} on a virtual screen, and checks that it ends
   * well.
   */
  static Jvm.Exit drive(Path home, Class<?> session, String... arguments)
      throws IOException, InterruptedException {
    return drive(home, "1400x1000", session, arguments);
  }

  /** The same on a screen of this size. */
  static Jvm.Exit drive(Path home, String screen, Class<?> session, String... arguments)
      throws IOException, InterruptedException {
    Shared.require(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "xvfb-run"))),
        "xvfb-run");
    Files.createDirectories(SCREENSHOTS);
    List<String> command =
        new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 " + screen + "x24"));
    command.addAll(install(home, false));
    command.addAll(List.of("-Dscreenshots=" + SCREENSHOTS, session.getName()));
    command.addAll(List.of(arguments));
    Jvm.Exit exit = Jvm.run(home, command);
    assertThat(exit.code()).as(exit.out() + exit.err()).isZero();
    return exit;
  }

  /**
   * Installs the plugin, and returns the start of a command line for this ImageJ. Fiji's launcher
   * puts plugins on the class path, while plain ImageJ finds them by itself.
   */
  static List<String> install(Path home, boolean asFiji) throws IOException {
    Path plugin =
        Files.copy(
            Path.of("target/LidarJ_.jar"),
            Files.createDirectories(home.resolve("plugins")).resolve("LidarJ_.jar"));
    Stream<String> libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> SHIPPED.matcher(new File(entry).getName()).matches());
    String classPath =
        Stream.concat(libraries, Stream.of(new File("target/test-classes").getAbsolutePath()))
            .collect(Collectors.joining(File.pathSeparator));
    return List.of(
        Jvm.JAVA,
        "-cp",
        asFiji ? classPath + File.pathSeparator + plugin : classPath,
        "-Dplugins.dir=" + home,
        "-Duser.home=" + home);
  }
}
