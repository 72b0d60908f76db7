package lidarj.report;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.StringJoiner;
import lidarj.core.ProfileTable;
import lidarj.core.TimeAxis;
import lidarj.core.util.CsvText;
import lidarj.core.util.Numbers;

/** A report's table as CSV, with a row for each profile. */
public final class TableCsv {
  private TableCsv() {}

  /** The file's bytes. Without a clock, the first column holds seconds. */
  public static byte[] of(ProfileTable table, TimeAxis times) {
    StringBuilder text = new StringBuilder(times.isClock() ? "time," : "time_s,");
    text.append(String.join(",", table.columns())).append(",status\n");
    for (int p = 0; p < table.size(); p++) {
      StringJoiner row = new StringJoiner(",", "", "\n");
      row.add(
          times.isClock()
              ? times.instant(p).map(Instant::toString).orElse("")
              : Numbers.exact(times.seconds(p)));
      for (String column : table.columns()) {
        row.add(
            table.isNumeric(column)
                ? Numbers.exact(table.number(column, p))
                : cell(table.word(column, p)));
      }
      text.append(row.add(cell(table.status(p))));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String cell(String words) {
    String text = CsvText.guard(words);
    return text.matches("[^,;\"\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
