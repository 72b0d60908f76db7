package lidarj.imagej.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lidarj.io.Exports;
import lidarj.io.LidarFiles;
import lidarj.testing.Jvm;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as Chromium shows and prints it. */
class BrowserIT {
  private static final String SITE = "<i>Łódź</i> & \"roof\"";

  @TempDir private Path folder;

  private static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  private String output(List<String> command) throws IOException, InterruptedException {
    Jvm.Exit exit = Jvm.run(folder, command);
    assertThat(exit.code()).as(exit.err()).isZero();
    return exit.out();
  }

  @Test
  void aPagePrintsAloneWithAllItsPicturesAndNamesStayText()
      throws IOException, InterruptedException {
    assumeTrue(
        Stream.of("chromium", "pdftotext", "pdfimages").allMatch(BrowserIT::isInstalled),
        "Chromium or Poppler is not installed");
    Path input = folder.resolve("day.nc");
    Exports.write(
        LidarFiles.open(Path.of("sample-data/station-day.nc")).withAttribute("site", SITE), input);
    Macros.run("run('Lidar Report...', 'path=[%s] output=[%s/out] uncertainty=4');", input, folder);
    Path page = Files.move(folder.resolve("out/day.html"), folder.resolve("alone.html"));

    List<String> chromium =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--print-to-pdf=page.pdf"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      chromium.add("--no-sandbox");
    }
    chromium.add(page.toUri().toString());
    output(chromium);

    String printed = output(List.of("pdftotext", "-enc", "UTF-8", "page.pdf", "-"));
    assertThat(printed.substring(0, printed.indexOf('\f'))).contains(SITE, "What was seen", "good");
    assertThat(printed).contains("Papers to cite", "Automatic Lidar Inversion");
    long pictures = Files.readString(page).split("<img ", -1).length - 1;
    assertThat(
            output(List.of("pdfimages", "-list", "page.pdf"))
                .lines()
                .filter(line -> line.contains(" image "))
                .count())
        .isEqualTo(pictures)
        .isGreaterThan(6);
  }
}
