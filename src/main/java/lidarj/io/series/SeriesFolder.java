package lidarj.io.series;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.Folders;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.table.TableFormat;

/** Tells the files of a series from what else lies in their folder. */
public final class SeriesFolder {
  private SeriesFolder() {}

  /**
   * The files of a folder's commonest format, by name. Notes and soundings often lie beside the
   * data and are passed over, but a file that is named like the data is kept, to be refused aloud.
   */
  public static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files = Folders.visibleIn(folder).stream().filter(Files::isRegularFile).toList();
    Map<LidarFormat, List<Path>> byFormat = new LinkedHashMap<>();
    for (Path file : files) {
      Formats.detect(file)
          .ifPresent(
              format -> byFormat.computeIfAbsent(format, key -> new ArrayList<>()).add(file));
    }
    if (byFormat.size() > 1) {
      byFormat.keySet().removeIf(TableFormat.class::isInstance);
    }
    Set<Path> data =
        new HashSet<>(
            byFormat.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow(
                    () ->
                        new BadFileException(
                            "the folder holds no lidar file. Choose the folder that the files themselves are in.")));
    Set<String> shapes = data.stream().map(SeriesFolder::shape).collect(Collectors.toSet());
    Map<Boolean, List<Path>> kept =
        files.stream().collect(Collectors.partitioningBy(file -> shapes.contains(shape(file))));
    kept.get(false).forEach(file -> Progress.current().note("Left out of the series: " + file));
    return kept.get(true);
  }

  /** A name with each run of digits as one sign, which the files of a series share. */
  private static String shape(Path file) {
    return file.getFileName().toString().replaceAll("\\d+", "#");
  }
}
