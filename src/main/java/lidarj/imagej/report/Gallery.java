package lidarj.imagej.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lidarj.core.LidarException;
import lidarj.core.raster.Strip;
import lidarj.imagej.bridge.Call;
import lidarj.report.Report;

/** Draws a report's pictures with the ordinary commands, and keeps the macro in step. */
final class Gallery {
  private final Report report;
  private final Function<String, Path> files;
  private final List<Step.Entry> macro = new ArrayList<>();

  /** Takes a function from the end of a name to where the macro is to put such a file. */
  Gallery(Report report, Function<String, Path> files) {
    this.report = report;
    this.files = files;
  }

  List<Step.Entry> macro() {
    return macro;
  }

  /** Puts a result into the macro. Its table is the Results table for the pictures that follow. */
  void keep(Step step) {
    macro.addAll(step.way());
  }

  /** Adds a line that saves a result. */
  void export(Step step, Path file) {
    keep(step);
    String line = Call.of("Export Lidar Data...").with("path", file.toString()).line();
    macro.add(new Step.Entry(List.of(Step.select(step.image()), line), List.of()));
  }

  /** The picture that a command draws of an image, or empty with the reason in the report. */
  Optional<byte[]> draw(String name, Call call, Step source) {
    return draw(name, call, source, Optional.empty());
  }

  /** The same of some of its profiles. */
  Optional<byte[]> draw(String name, Call call, Step source, Strip profiles) {
    return draw(name, call, source, Optional.of(profiles));
  }

  private Optional<byte[]> draw(String name, Call call, Step source, Optional<Strip> profiles) {
    List<String> lines = new ArrayList<>(List.of(Step.select(source.image())));
    int bins = source.image().getHeight();
    profiles.ifPresent(
        strip -> {
          source.image().setRoi(strip.first(), 0, strip.width(), bins);
          lines.add(
              "makeRectangle(" + strip.first() + ", 0, " + strip.width() + ", " + bins + ");");
        });
    try {
      byte[] png = png(call, source);
      lines.add(call.with("path", files.apply("-" + name + ".png").toString()).line());
      profiles.ifPresent(strip -> lines.add("run(\"Select None\");"));
      keep(source);
      macro.add(new Step.Entry(lines, List.of()));
      return Optional.of(png);
    } catch (LidarException | IOException e) {
      report.omit("The picture of the " + name.replace('-', ' '), String.valueOf(e.getMessage()));
      return Optional.empty();
    } finally {
      source.image().deleteRoi();
    }
  }

  private static byte[] png(Call call, Step source) throws IOException {
    Path file = Files.createTempFile("lidarj", ".png");
    try {
      Step.run("", call.with("path", file.toString()), Map.of("image", source));
      return Files.readAllBytes(file);
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
