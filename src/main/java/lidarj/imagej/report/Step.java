package lidarj.imagej.report;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Warnings;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.image.ImageConversion;

/**
 * What one command has made, with the lines of a macro that make it again. A report tries more than
 * it keeps, so each result knows its own way, and the macro holds no dead end.
 */
record Step(Call.Made made, Set<Entry> way) {
  /** One command in a macro, and what it logged. */
  record Entry(List<String> lines, List<String> notes) {}

  /** Runs a command on images that are given by key, and titles its result. */
  static Step run(String title, Call call, Map<String, Step> inputs) {
    Set<Entry> way = new LinkedHashSet<>();
    List<String> lines = new ArrayList<>();
    new TreeMap<>(inputs)
        .forEach(
            (key, input) -> {
              call.with(key, input.image());
              way.addAll(input.way);
              if (key.equals("image")) {
                lines.add(select(input.image()));
              }
            });
    // The notes are kept for the page, since the Log would get those of every trial.
    List<String> notes = new ArrayList<>();
    Call.Made made = Progress.current().quietly(() -> Warnings.to(notes::add, call::make));
    lines.add(made.line());
    if (made.result().isPresent()) {
      made.result().get().setTitle(title);
      lines.add("rename(\"" + title + "\");");
    }
    way.add(new Entry(lines, notes.stream().map(note -> title + ": " + note).toList()));
    return new Step(made, way);
  }

  /** Runs a command on this one's image. */
  Step then(String title, Call call) {
    return run(title, call, Map.of("image", this));
  }

  /** One of the further images, as if it were the main one. */
  Step further(ImagePlus image) {
    return new Step(new Call.Made(Optional.of(image), List.of(), made.table(), made.line()), way);
  }

  ImagePlus image() {
    return made.result().orElseThrow();
  }

  LidarImage lidar() {
    return ImageConversion.read(image());
  }

  ResultsTable results() {
    return made.table().orElseThrow();
  }

  /** The status and the numbers of the command's table. */
  ProfileTable numbers() {
    ResultsTable results = results();
    ProfileTable table =
        ProfileTable.of(
            IntStream.range(0, results.size())
                .mapToObj(p -> results.getStringValue("status", p))
                .toList());
    for (String column : results.getHeadings()) {
      table = table.with(column, p -> results.getValue(column, p));
    }
    return table;
  }

  static String select(ImagePlus image) {
    return "selectImage(\"" + image.getTitle() + "\");";
  }

  /** The macro, which selects no image that it has just named. */
  static List<String> lines(Stream<Entry> entries) {
    List<String> lines = new ArrayList<>();
    String current = "";
    for (String line : entries.distinct().flatMap(entry -> entry.lines().stream()).toList()) {
      if (!line.equals(current)) {
        lines.add(line);
      }
      current = line.replaceFirst("^rename", "selectImage");
    }
    return lines;
  }
}
