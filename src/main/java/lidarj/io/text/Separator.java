package lidarj.io.text;

import java.util.ArrayList;
import java.util.List;

/** What stands between the cells of a table. Where two fit equally well, the earlier is meant. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BLANKS(' ');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The cells of a line, without quotes, surrounding blanks and a comment at the end. */
  List<String> split(String line) {
    int comment = line.indexOf(" # ");
    String text = comment < 0 ? line : line.substring(0, comment);
    if (this == BLANKS) {
      text = text.strip();
    }
    List<String> cells = new ArrayList<>();
    int start = 0;
    while (start <= text.length()) {
      while (start < text.length() && isPadding(text.charAt(start))) {
        start++;
      }
      int end = afterQuotes(text, start);
      while (end < text.length() && !separates(text.charAt(end))) {
        end++;
      }
      cells.add(unquote(text.substring(start, end).strip()));
      start = end + 1;
    }
    return cells;
  }

  private boolean separates(char c) {
    return c == mark || (this == BLANKS && c == '\t');
  }

  private boolean isPadding(char c) {
    return c == ' ' || (c == '\t' && this != TAB);
  }

  /** Skips a quoted text, in which a separator does not count. */
  private static int afterQuotes(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) == '"') {
      int closing = text.indexOf('"', end + 1);
      if (closing < 0) {
        break;
      }
      end = closing + 1;
    }
    return end;
  }

  private static String unquote(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
        : cell;
  }
}
