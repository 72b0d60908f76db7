package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.util.Progress;
import lidarj.io.text.TextLines;
import lidarj.io.text.TextLines.Line;
import lidarj.io.text.TextTable;

/** The University of Wyoming's list: columns 7 wide that start with hPa, m and °C. */
public final class WyomingList {
  /** Counts from the end of the pressure, since pasting often loses the blanks before it. */
  private static final Pattern LEVEL =
      Pattern.compile(
          "\\s*+(\\d{1,4}\\.\\d)(?=.{6}\\d.{5}\\.\\d(?!\\S)) +(-?\\d+) +(-?\\d+\\.\\d)");

  /** The pressure rises by more than this factor only where the next ascent starts. */
  private static final double NEXT_ASCENT = 1.2;

  private WyomingList() {}

  /** The first ascent in a file, with or without headings. Empty for any other text. */
  public static Optional<Levels> read(Path file) throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (TextLines lines = new TextLines(file)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        Matcher level = LEVEL.matcher(line.text());
        if (!level.lookingAt()) {
          continue;
        }
        double[] row =
            IntStream.rangeClosed(1, 3)
                .mapToDouble(i -> Double.parseDouble(level.group(i)))
                .toArray();
        if (!rows.isEmpty() && row[0] > NEXT_ASCENT * rows.get(rows.size() - 1)[0]) {
          if (row[1] > rows.get(rows.size() - 1)[1] || rows.size() < 2) {
            return Optional.empty();
          }
          Progress.current()
              .note(file.getFileName() + " holds several ascents. The first is taken.");
          break;
        }
        rows.add(row);
      }
    }
    if (rows.size() < 2 || rows.get(0)[0] <= rows.get(rows.size() - 1)[0]) {
      return Optional.empty();
    }
    TextTable table = new TextTable(List.of("PRES hPa", "HGHT m", "TEMP C"), rows);
    IntFunction<Levels.Column> column =
        i -> new Levels.Column(table.names().get(i), table.column(i));
    return Optional.of(new Levels(column.apply(1), column.apply(0), column.apply(2)));
  }
}
