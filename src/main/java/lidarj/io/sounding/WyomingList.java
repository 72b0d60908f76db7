package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.io.text.TextLines;
import lidarj.io.text.TextTable;

/**
 * The University of Wyoming's list: columns 7 wide that start with hPa, m, °C and the dew point.
 */
final class WyomingList {
  /** Counts from the end of the pressure, since pasting often loses the blanks before it. */
  private static final Pattern LEVEL =
      Pattern.compile(
          "\\s*+(\\d{1,4}\\.\\d)(?=.{6}\\d.{5}\\.\\d(?!\\S)) +(-?\\d+) +(-?\\d+\\.\\d)(?:(?=.{5}\\.\\d(?!\\S)) +(-?\\d+\\.\\d))?");

  /** The pressure rises by more than this factor only where the next ascent starts. */
  private static final double NEXT_ASCENT = 1.2;

  private WyomingList() {}

  /** The ascents in a file, with or without headings. None for any other text. */
  static List<Levels> read(Path file) throws IOException {
    List<Levels> ascents = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    double announced = Double.NaN;
    double time = Double.NaN;
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
        Matcher level = LEVEL.matcher(line);
        if (!level.lookingAt()) {
          double stated = LaunchTime.ofWyoming(line);
          announced = Double.isNaN(stated) ? announced : stated;
          continue;
        }
        double[] row =
            IntStream.rangeClosed(1, 4)
                .mapToDouble(
                    i -> level.group(i) == null ? Double.NaN : Double.parseDouble(level.group(i)))
                .toArray();
        if (!rows.isEmpty()
            && row[0] > NEXT_ASCENT * rows.get(rows.size() - 1)[0]
            && row[1] <= rows.get(rows.size() - 1)[1]) {
          ascent(rows, time).ifPresent(ascents::add);
          rows = new ArrayList<>();
        }
        time = rows.isEmpty() ? announced : time;
        rows.add(row);
      }
    }
    ascent(rows, Double.isNaN(time) ? announced : time).ifPresent(ascents::add);
    return ascents;
  }

  private static Optional<Levels> ascent(List<double[]> rows, double time) {
    if (rows.size() < 2 || rows.get(0)[0] <= rows.get(rows.size() - 1)[0]) {
      return Optional.empty();
    }
    TextTable table = new TextTable(List.of("PRES hPa", "HGHT m", "TEMP C", "DWPT C"), rows);
    return Optional.of(TableSounding.inOrder(table).at(time));
  }
}
