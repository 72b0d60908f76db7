package lidarj.io.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.io.file.BadFileException;

/**
 * Columns of numbers in a text file, with or without a row of names above them.
 *
 * @param names a name for each column, empty where there is none. A unit from a row of its own
 *     follows in brackets
 * @param rows NaN where a cell is blank, and throughout a column of text
 */
public record TextTable(List<String> names, List<double[]> rows) {
  /** Soundings, rays and curves have far fewer. Profiles are read by {@link ProfileColumns}. */
  private static final long MOST_CELLS = 50_000_000;

  /** Reads a whole table. */
  public static TextTable read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file)) {
      TableReader reader = new TableReader(file, lines);
      List<Heading> headings = reader.headings();
      List<double[]> rows = new ArrayList<>();
      for (double[] row = reader.next(); row != null; row = reader.next()) {
        rows.add(row);
        if ((long) rows.size() * row.length > MOST_CELLS) {
          throw new BadFileException(
              "it has more than " + MOST_CELLS + " cells, which is the limit.");
        }
      }
      int[] kept = IntStream.range(0, headings.size()).filter(i -> !reader.isMargin(i)).toArray();
      if (kept.length < headings.size()) {
        rows.replaceAll(row -> Arrays.stream(kept).mapToDouble(i -> row[i]).toArray());
      }
      return new TextTable(
          Arrays.stream(kept).mapToObj(i -> headings.get(i).text()).toList(), rows);
    }
  }

  /** The values of a column, counted from 0. */
  public double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** A column of lengths in m, whatever unit its name gives. */
  double[] metres(int index) {
    double scale = Lengths.metresPerUnit(names.get(index)).orElse(1);
    return rows.stream().mapToDouble(row -> row[index] * scale).toArray();
  }

  /** The first column whose name, in lower case, holds a match of the expression. */
  OptionalInt find(String expression) {
    Pattern pattern = Pattern.compile(expression);
    return IntStream.range(0, names.size())
        .filter(i -> pattern.matcher(names.get(i).toLowerCase(Locale.ROOT)).find())
        .findFirst();
  }
}
