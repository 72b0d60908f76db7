package lidarj.io.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.text.TextLines.Line;

/** Reads a text table row by row. Every table that LidarJ takes passes through here. */
public final class TableReader {
  /** The layout is told from lines up to this many that start with a digit. */
  private static final int SAMPLE_ROWS = 100;

  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final int FEWEST_SAMPLE_ROWS = 4;
  private static final int LONGEST_PREAMBLE = 10_000;
  private static final int LONGEST_QUOTE = 40;
  private static final Pattern STARTS_WITH_DIGIT = Pattern.compile("[\\s\",;+.-]*+\\d");

  private final Path file;
  private final TextLines lines;
  private final List<Line> sample = new ArrayList<>();
  private final TableLayout layout;
  private final List<Heading> headings;
  private final DecimalMarks marks = new DecimalMarks();
  private final boolean[] hasNumber;

  /** For each column, the complaint about its first text, which stands if it has numbers too. */
  private final String[] complaints;

  private int next;
  private Line footer;
  private Line lastRow;

  /** Reads the lines above the table. */
  public TableReader(Path file, TextLines lines) throws IOException {
    this.file = file;
    this.lines = lines;
    takeSample();
    layout = TableLayout.of(sample);
    next = layout.start();
    List<Line> above = sample.subList(0, next);
    headings = TableHeader.of(above, layout);
    hasNumber = new boolean[layout.width()];
    complaints = new String[layout.width()];
    if (headings.get(0).name().isEmpty()
        && headings.stream().anyMatch(heading -> Cells.isNumber(heading.name()))) {
      note("the numbers that follow an empty first cell are taken for the names of the columns.");
    }
    above.stream()
        .filter(line -> layout.separator().split(line.text()).stream().allMatch(Cells::isNumber))
        .forEach(
            line ->
                note(
                    "line " + line.number() + " does not fit the table and is taken for a title."));
  }

  /** A heading for each cell of a row. */
  public List<Heading> headings() {
    return headings;
  }

  /** The next row with NaN where it has no number, or null after the last. */
  public double[] next() throws IOException {
    for (Line line = nextLine(); line != null; line = nextLine()) {
      if (TableLayout.isRemark(line.text())) {
        continue;
      }
      List<String> cells = layout.separator().split(line.text());
      if (cells.stream().noneMatch(Cells::isNumber) && isProse(cells)) {
        footer = footer == null ? line : footer;
      } else if (footer != null) {
        throw new BadFileException(
            "line "
                + footer.number()
                + " has "
                + quote(footer.text())
                + " amid the numbers. Keep one table in a file, and start a comment with #.");
      } else {
        lastRow = line;
        return numbers(cells, line.number());
      }
    }
    marks.requireClear(layout.separator());
    if (lastRow != null
        && lines.isUnended()
        && lastRow.number() == lines.number()
        && !lastRow.text().endsWith("\"")) {
      note(
          "the last line has no end. If the file is cut off there, the last number of line "
              + lastRow.number()
              + " is wrong.");
    }
    if (footer != null) {
      note("the text from line " + footer.number() + " on is left out.");
    }
    return null;
  }

  /** Once all rows are read: whether a column holds only text, such as dates or remarks. */
  public boolean isText(int column) {
    return complaints[column] != null;
  }

  /** Once all rows are read: whether a column is only a margin, with no name and no number. */
  public boolean isMargin(int column) {
    if (hasNumber[column] || !headings.get(column).name().isEmpty()) {
      return false;
    }
    // Among columns that all lack names it is a missing one, unless each has such a gap beside it.
    int[] filled = IntStream.range(0, hasNumber.length).filter(i -> hasNumber[i]).toArray();
    return isText(column)
        || filled.length == 0
        || column < filled[0]
        || column > filled[filled.length - 1]
        || headings.stream().anyMatch(heading -> !heading.name().isEmpty())
        || IntStream.range(1, filled.length).allMatch(i -> filled[i] - filled[i - 1] > 1);
  }

  /** Once all rows are read: refuses a column of text. */
  public void requireNumbers(int column) throws BadFileException {
    if (isText(column)) {
      throw new BadFileException(complaints[column]);
    }
  }

  /** Tells the user something about the table. */
  public void note(String message) {
    Progress.current().note("In " + file.getFileName() + ", " + message);
  }

  /** Text in a column that has had numbers, so not a row whose numbers are all missing. */
  private boolean isProse(List<String> cells) {
    return IntStream.range(0, cells.size())
        .anyMatch(
            i ->
                Cells.isText(cells.get(i))
                    && (cells.size() < layout.filled() || i >= layout.width() || hasNumber[i]));
  }

  private void takeSample() throws IOException {
    int rows = 0;
    long characters = 0;
    while (rows < SAMPLE_ROWS
        && sample.size() < LONGEST_PREAMBLE
        && characters < (rows < FEWEST_SAMPLE_ROWS ? 16L : 1L) * SAMPLE_CHARACTERS) {
      Line line = lines.next();
      if (line == null) {
        return;
      }
      if (!line.text().isBlank()) {
        sample.add(line);
        characters += line.text().length();
        rows += STARTS_WITH_DIGIT.matcher(line.text()).lookingAt() ? 1 : 0;
      }
    }
  }

  private Line nextLine() throws IOException {
    return next < sample.size() ? sample.get(next++) : lines.next();
  }

  private double[] numbers(List<String> cells, int line) throws BadFileException {
    requireWidth(cells, line);
    double[] row = new double[layout.width()];
    for (int i = 0; i < row.length; i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      double value = Cells.value(cell);
      row[i] = Double.isFinite(value) ? value : Double.NaN;
      if (!Double.isNaN(value)) {
        hasNumber[i] = true;
        marks.see(cell, line);
      } else if (complaints[i] == null && !Cells.isMissing(cell)) {
        complaints[i] =
            "line "
                + line
                + " has "
                + quote(cell)
                + " in column "
                + (i + 1)
                + ", where a number belongs. Write it without a unit or thousands separators, or write NaN.";
      }
      if (hasNumber[i] && complaints[i] != null) {
        throw new BadFileException(complaints[i]);
      }
    }
    return row;
  }

  private void requireWidth(List<String> cells, int line) throws BadFileException {
    if (cells.size() < layout.filled()
        || !cells.subList(Math.min(layout.width(), cells.size()), cells.size()).stream()
            .allMatch(String::isEmpty)) {
      throw new BadFileException(
          "line "
              + line
              + " has "
              + cells.size()
              + " cells where the other rows have "
              + layout.width()
              + ". Write NaN for a missing value, and check that the file is not cut off.");
    }
  }

  private static String quote(String text) {
    String shown = text.strip().replaceAll("\\p{Cntrl}", " ");
    return "'"
        + (shown.length() > LONGEST_QUOTE ? shown.substring(0, LONGEST_QUOTE) + "..." : shown)
        + "'";
  }
}
