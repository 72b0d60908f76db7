package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lidarj.io.text.Cells;
import lidarj.io.text.TextLines;
import lidarj.io.text.TextTable;

/** A profile of NOAA's GDAS1 analysis as text, in columns 6 wide of which the first has no name. */
final class GdasProfile {
  private static final String FIELDS = "3D Fields";
  private static final int WIDTH = 6;

  private GdasProfile() {}

  static boolean recognises(String head) {
    return head.contains(FIELDS) && head.contains("HGTS");
  }

  static Levels read(Path file) throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (TextLines lines = new TextLines(file)) {
      String line = lines.nextFilled();
      while (line != null && !line.contains("HGTS")) {
        line = lines.nextFilled();
      }
      // Names end where their numbers do.
      String names = Objects.requireNonNullElse(line, "");
      int[] starts =
          Stream.of("HGTS", "TEMP", "RELH")
              .mapToInt(name -> names.indexOf(name) + name.length() - WIDTH)
              .toArray();
      for (line = lines.nextFilled();
          line != null && !line.contains("Profile Time");
          line = lines.nextFilled()) {
        rows.add(
            new double[] {
              cell(line, Math.max(0, starts[0] - WIDTH), starts[0]),
              cell(line, starts[0], starts[0] + WIDTH),
              cell(line, starts[1], starts[1] + WIDTH),
              cell(line, starts[2], starts[2] + WIDTH)
            });
      }
    }
    return TableSounding.inOrder(
        new TextTable(List.of("pressure hPa", "HGTS m", "TEMP C", "RELH %"), rows));
  }

  private static double cell(String line, int start, int end) {
    return start < 0 || end < start || end > line.length()
        ? Double.NaN
        : Cells.value(line.substring(start, end).strip());
  }
}
