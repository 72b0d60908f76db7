package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.io.file.BadFileException;
import lidarj.io.text.Heading;
import lidarj.io.text.TextTable;

/** Finds a sounding's columns in a text table by their names. */
final class TableSounding {
  /** Words that make a column something else than the air's own state. */
  private static final Pattern OTHER =
      Pattern.compile(
          "\\b(dew\\w*|frost|ice|wet|pot|potential|virt\\w*|equiv\\w*|vapou?r|partial|sat\\w*|ozone|o3|box|pump"
              + "|internal|station|surface|qc|flag|err\\w*|unc\\w*|std|s|sec|min|utc)\\b|pres\\w* alt");

  private TableSounding() {}

  /** Reads the levels of a table. */
  static Levels read(Path file) throws IOException {
    TextTable table = TextTable.read(file);
    Levels.Column altitude =
        column(
            table,
            "altitude",
            "\\balt(?!.*\\b(agl|ground))",
            "\\b(height|hght|hgt)(?!.*\\b(agl|ground))",
            "\\b(geopot|gph|gpsalt|alt|height)",
            "^[zh]\\b");

    return new Levels(
        altitude,
        column(table, "pressure", "\\bpres", "^(p|pair|prs)\\b"),
        column(table, "temperature", "\\btemp", "^(t|ta|tair|tdry|tmp[ck]?)\\b"),
        Humidity.choose(columns(table)),
        Double.NaN);
  }

  /** The column that the earliest of some expressions finds. */
  private static Levels.Column column(TextTable table, String what, String... expressions)
      throws BadFileException {
    for (String expression : expressions) {
      Pattern pattern = Pattern.compile(expression);
      for (int i = 0; i < table.names().size(); i++) {
        String words = String.join(" ", Heading.words(table.names().get(i)));
        if (pattern.matcher(words).find() && !OTHER.matcher(words).find()) {
          return new Levels.Column(table.names().get(i), table.column(i));
        }
      }
    }
    throw new BadFileException(
        "the sounding has no column named '"
            + what
            + "'. Put a row of names above the numbers, such as: altitude_m, pressure_hPa, temperature_K.");
  }

  /** Of a table whose columns are pressure, height, temperature and humidity. */
  static Levels inOrder(TextTable table) {
    List<Levels.Column> all = columns(table);
    return new Levels(all.get(1), all.get(0), all.get(2), Humidity.choose(all), Double.NaN);
  }

  private static List<Levels.Column> columns(TextTable table) {
    return IntStream.range(0, table.names().size())
        .mapToObj(i -> new Levels.Column(table.names().get(i), table.column(i)))
        .toList();
  }
}
