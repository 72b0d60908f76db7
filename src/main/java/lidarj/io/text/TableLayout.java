package lidarj.io.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.io.file.BadFileException;
import lidarj.io.text.TextLines.Line;

/**
 * How a table is laid out, as its first lines show.
 *
 * @param width the number of cells in a row
 * @param filled how many of them a row must have: the rest follow a separator that ends the line
 * @param start the index, among the lines given, of the first row of numbers
 */
record TableLayout(Separator separator, int width, int filled, int start) {
  private static final Pattern COMMENT =
      Pattern.compile("\\s*+\"?(#(?!N/A|NV\\b|[A-Z/0]++[!?])|%|!|//|```)[#%!]*+");

  /** Nothing but separators, or a ruled line. */
  private static final Pattern EMPTY = Pattern.compile("[\\s,;\"]*+|\\s*+[-=_]{3}[-=_+\\s]*+");

  /** Between tabs, blanks that group thousands must not pass for separators. */
  private static final Pattern GROUPED_BY_BLANKS =
      Pattern.compile("\\t-?\\d{1,3} \\d{3}\\b|^\\d{1,3} \\d{3}[\\d.,]*+\\t");

  /** A line as one separator splits it. */
  private record Row(List<String> cells, long numbers, long texts) {
    static Row of(Line line, Separator separator) {
      List<String> cells = isRemark(line.text()) ? List.of() : separator.split(line.text());
      return new Row(
          cells,
          cells.stream().filter(Cells::isNumber).count(),
          cells.stream().filter(Cells::isText).count());
    }

    /** Not so a title, or a name with its value. */
    boolean looksLikeData() {
      return numbers > Math.min(1, texts);
    }

    int filled() {
      int filled = cells.size();
      while (filled > 0 && cells.get(filled - 1).isEmpty()) {
        filled--;
      }
      return filled;
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The lines as one separator splits them, and those of the commonest width among the data. */
  private record Reading(Separator separator, List<Row> rows, List<Row> typical) {
    static Reading of(List<Line> lines, Separator separator) {
      List<Row> rows = lines.stream().map(line -> Row.of(line, separator)).toList();
      Map<Integer, List<Row>> byWidth =
          rows.stream()
              .filter(Row::looksLikeData)
              .collect(
                  Collectors.groupingBy(
                      row -> row.cells().size(), TreeMap::new, Collectors.toList()));
      return new Reading(
          separator,
          rows,
          byWidth.values().stream()
              .max(Comparator.comparingDouble(Reading::score))
              .orElse(List.of()));
    }

    /** The right separator leaves many numbers and little else. */
    static double score(List<Row> rows) {
      return rows.stream()
          .mapToDouble(
              row -> (double) row.numbers() * row.numbers() / (row.numbers() + row.texts()))
          .sum();
    }
  }

  /** Whether a line is empty, ruled or a comment. */
  static boolean isRemark(String text) {
    return COMMENT.matcher(text).lookingAt() || EMPTY.matcher(text).matches();
  }

  /** A line without the sign that makes it a comment. */
  static String uncommented(String text) {
    Matcher sign = COMMENT.matcher(text);
    return sign.lookingAt() ? text.substring(sign.end()) : text;
  }

  static TableLayout of(List<Line> lines) throws BadFileException {
    boolean grouped =
        lines.stream().anyMatch(line -> GROUPED_BY_BLANKS.matcher(line.text()).find());
    Reading best =
        Arrays.stream(Separator.values())
            .filter(separator -> !grouped || separator != Separator.BLANKS)
            .map(separator -> Reading.of(lines, separator))
            .max(Comparator.comparingDouble(reading -> Reading.score(reading.typical())))
            .orElseThrow();
    if (best.typical().isEmpty()) {
      throw new BadFileException(
          "it holds no table of numbers. Each cell takes a bare number, without a unit or thousands separators.");
    }
    int width = best.typical().get(0).cells().size();
    int filled = best.typical().stream().mapToInt(Row::filled).max().orElseThrow();
    return new TableLayout(best.separator(), width, filled, start(best, filled));
  }

  /**
   * Names may be numbers too, such as wavelengths, but not that of the first column of numbers. A
   * spoilt first row must not pass for a title.
   */
  private static int start(Reading reading, int filled) {
    List<Row> rows = reading.rows();
    int key = firstColumnOfNumbers(reading.typical(), filled);
    int width = reading.typical().get(0).cells().size();
    Predicate<Row> fits = row -> row.cells().size() >= filled && row.filled() <= width;
    int start =
        IntStream.range(0, rows.size())
            .filter(i -> fits.test(rows.get(i)) && startsAsNumber(rows.get(i), key, reading))
            .findFirst()
            .orElse(rows.indexOf(reading.typical().get(0)));
    int above = start - 1;
    while (above >= 0 && rows.get(above).numbers() > 0 && !isName(rows.get(above).cell(key))) {
      above--;
    }
    boolean named = above >= 0 && fits.test(rows.get(above)) && rows.get(above).numbers() == 0;
    if (named) {
      return above + 1;
    }
    while (start > 0 && fits.test(rows.get(start - 1)) && isSpoilt(rows.get(start - 1), key)) {
      start--;
    }
    return start;
  }

  /** A title may start with a number too, but then goes on in more words than the data have. */
  private static boolean startsAsNumber(Row row, int key, Reading reading) {
    Row last = reading.typical().get(reading.typical().size() - 1);
    return Cells.isNumber(row.cell(key))
        && (row.texts() <= last.texts() || row.looksLikeData() || row.cells().size() == 2);
  }

  private static boolean isSpoilt(Row row, int key) {
    return row.numbers() > 0
        && row.texts() <= 1
        && !row.cell(key).isEmpty()
        && !isName(row.cell(key));
  }

  private static boolean isName(String cell) {
    return Cells.isText(cell) && cell.chars().noneMatch(Character::isDigit);
  }

  private static int firstColumnOfNumbers(List<Row> rows, int filled) {
    return IntStream.range(0, filled)
        .filter(
            i ->
                2 * rows.stream().filter(row -> Cells.isNumber(row.cell(i))).count() >= rows.size())
        .findFirst()
        .orElse(0);
  }
}
