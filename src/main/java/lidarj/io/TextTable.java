package lidarj.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Columns of numbers in a text file, with or without a row of names above them.
 *
 * @param names a name for each column, empty where there is none
 * @param rows NaN where a cell is blank
 */
record TextTable(List<String> names, List<double[]> rows) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  static TextTable read(Path file) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            .replace("\uFEFF", "")
            .lines()
            .toList();
    List<String> names = List.of();
    List<double[]> rows = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      if (lines.get(line).isBlank() || lines.get(line).startsWith("#")) {
        continue;
      }
      List<String> cells = cells(lines.get(line));
      if (rows.isEmpty() && !NUMBER.matcher(cells.get(0)).matches()) {
        names = cells;
        continue;
      }
      if (!rows.isEmpty() && cells.size() != rows.get(0).length) {
        throw new BadFileException(
            "line "
                + (line + 1)
                + " has "
                + cells.size()
                + " cells where the lines above have "
                + rows.get(0).length
                + ". Check that the file is not cut off.");
      }
      rows.add(numbers(cells, line + 1));
    }
    if (rows.isEmpty()) {
      throw new BadFileException("it holds no table of numbers.");
    }
    int columns = rows.get(0).length;
    return new TextTable(names.size() == columns ? names : Collections.nCopies(columns, ""), rows);
  }

  double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** The first column whose name, in lower case, holds a match of the expression. */
  OptionalInt find(String expression) {
    Pattern pattern = Pattern.compile(expression);
    return IntStream.range(0, names.size())
        .filter(i -> pattern.matcher(names.get(i).toLowerCase(Locale.ROOT)).find())
        .findFirst();
  }

  private static List<String> cells(String line) {
    String[] cells = line.contains(",") ? line.split(",", -1) : line.strip().split("\\s+", -1);
    return Arrays.stream(cells).map(String::strip).toList();
  }

  private static double[] numbers(List<String> cells, int line) throws BadFileException {
    double[] row = new double[cells.size()];
    for (int i = 0; i < row.length; i++) {
      String cell = cells.get(i);
      if (cell.isEmpty() || cell.equalsIgnoreCase("NaN")) {
        row[i] = Double.NaN;
      } else if (NUMBER.matcher(cell).matches()) {
        row[i] = Double.parseDouble(cell);
      } else {
        throw new BadFileException("line " + line + " has '" + cell + "' where a number belongs.");
      }
    }
    return row;
  }
}
