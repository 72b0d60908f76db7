package lidarj.io.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.io.text.TextLines.Line;

/** Finds the names and units of the columns among the lines above a table. */
final class TableHeader {
  private static final String UNITS =
      "k?m|ft|met(?:er|re)s|h?pa|mb|mbar|k|°?c|degc?|degrees?|mv|mhz|counts|a\\.u\\.";

  private static final Pattern UNIT = Pattern.compile("(?i)[(\\[].*[)\\]]|" + UNITS);

  /** Where blanks separate the names, a unit belongs to the name before it. */
  private static final Pattern NAME_WITH_UNIT =
      Pattern.compile(
          "(?i)\\S++(\\s++[(\\[][^)\\]]{0,40}[)\\]]| (in |/ )?(" + UNITS + ")(?!\\S))?");

  private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}");

  /** A line such as "Shots: 600". */
  private static final Pattern SETTING = Pattern.compile("(:| =)\\s++\\d");

  /** A remark such as "range in km", but not a setting such as "range (km): 15". */
  private static final Pattern STATED_UNIT =
      Pattern.compile(
          "(?i)(?:^|\\b(?:range|height|altitude|distance|z|r)s?(?: is| are)?(?: in)?)[\\s_:=/(\\[]{0,8}"
              + "(km|kilomet(?:er|re)s|ft|feet)\\b(?![)\\]]?\\s*[:=,;]?\\s*\\d)");

  /** The apostrophe with which a spreadsheet is told that a name is no formula. */
  private static final Pattern GUARD = Pattern.compile("^'(?=[=+@-])");

  private TableHeader() {}

  private record Candidate(List<String> cells, boolean comment) {
    boolean isUnits() {
      long known = cells.stream().filter(cell -> UNIT.matcher(cell).matches()).count();
      return known > 0 && cells.stream().noneMatch(Lengths::isPosition);
    }

    boolean namesPosition() {
      return cells.stream().anyMatch(Lengths::isPosition)
          && cells.stream().noneMatch(Cells::isNumber);
    }
  }

  /** A heading for each column, from the lines above the first row. */
  static List<Heading> of(List<Line> above, TableLayout layout) {
    List<Candidate> nearestFirst = new ArrayList<>();
    for (Line line : above) {
      cells(TableLayout.uncommented(line.text()), layout)
          .ifPresent(
              cells ->
                  nearestFirst.add(0, new Candidate(cells, TableLayout.isRemark(line.text()))));
    }
    List<String> none = Collections.nCopies(layout.width(), "");
    boolean hasUnits = nearestFirst.size() > 1 && nearestFirst.get(0).isUnits();
    List<String> units = hasUnits ? nearestFirst.remove(0).cells() : none;
    List<String> names =
        nearestFirst.stream()
            .filter(candidate -> !candidate.comment() || candidate.namesPosition())
            .findFirst()
            .or(() -> nearestFirst.stream().findFirst())
            .map(Candidate::cells)
            .orElse(none);
    List<Heading> headings = new ArrayList<>();
    for (int i = 0; i < layout.width(); i++) {
      headings.add(
          new Heading(
              GUARD.matcher(names.get(i)).replaceFirst(""),
              units.get(i).replaceAll("^[(\\[]|[)\\]]$", "")));
    }
    int range = Lengths.rangeColumn(names);
    if (Lengths.metresPerUnit(headings.get(range).text()).isEmpty()) {
      statedUnit(above).ifPresent(unit -> headings.set(range, new Heading(names.get(range), unit)));
    }
    return headings;
  }

  private static Optional<String> statedUnit(List<Line> above) {
    return above.stream()
        .map(line -> STATED_UNIT.matcher(TableLayout.uncommented(line.text())))
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst();
  }

  /** A cell for each column, if the line can be split so. Names are often spaced unlike numbers. */
  private static Optional<List<String>> cells(String text, TableLayout layout) {
    if (TableLayout.isRemark(text) || SETTING.matcher(text).find()) {
      return Optional.empty();
    }
    Stream<List<String>> splits = Stream.of(layout.separator().split(text));
    if (layout.separator() == Separator.BLANKS || layout.separator() == Separator.TAB) {
      splits =
          Stream.of(
              Separator.TAB.split(text),
              Separator.COMMA.split(text),
              WIDE_GAP.splitAsStream(text.strip()).toList(),
              text.contains("\"")
                  ? Separator.BLANKS.split(text)
                  : NAME_WITH_UNIT.matcher(text).results().map(name -> name.group()).toList(),
              Separator.BLANKS.split(text));
    }
    return splits
        .filter(cells -> cells.size() >= layout.filled())
        .filter(cells -> cells.stream().skip(layout.width()).allMatch(String::isEmpty))
        .filter(cells -> cells.stream().anyMatch(Cells::isText) || cells.get(0).isEmpty())
        .filter(cells -> !cells.stream().allMatch(Cells::isMissing))
        .findFirst()
        .map(
            cells ->
                IntStream.range(0, layout.width())
                    .mapToObj(i -> i < cells.size() ? cells.get(i) : "")
                    .toList());
  }
}
