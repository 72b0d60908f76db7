package lidarj.plot.chart;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.ProfileTable;
import lidarj.core.TimeAxis;

/**
 * A column of numbers with the time of each row. Its name tells what it measures.
 *
 * @param table the table that holds it
 * @param times of the rows
 * @param name such as "cloud_base_m"
 */
public record Column(ProfileTable table, TimeAxis times, String name) {
  private static final Pattern LENGTH = Pattern.compile("(_m|_from|_to|cloud_base)$");

  /** The other lengths are ranges along the beam. */
  private static final Pattern HEIGHT = Pattern.compile("height|altitude|vertical|cloud_");

  /** The column of this name, or an error that lists the table's. */
  public static Column of(ProfileTable table, TimeAxis times, String name) {
    if (!table.isNumeric(name)) {
      List<String> names = table.columns().stream().filter(table::isNumeric).toList();
      throw new LidarException(
          "The table has no column of numbers called '"
              + name
              + "'. It has: "
              + (names.isEmpty() ? "none" : String.join(", ", names))
              + ".");
    }
    if (table.size() != times.size()) {
      throw new LidarException(
          "The table has " + table.size() + " rows for " + times.size() + " times.");
    }
    return new Column(table, times, name);
  }

  /** A row's number. */
  public double value(int row) {
    return table.number(name, row);
  }

  /** Whether any row has a number. */
  public boolean hasValue() {
    return IntStream.range(0, table.size()).anyMatch(row -> Double.isFinite(value(row)));
  }

  /** The name in plain words. */
  public String label() {
    return name.replaceFirst("_m$", "").replace('_', ' ');
  }

  /** Whether the numbers are metres. */
  public boolean isLength() {
    return LENGTH.matcher(name).find();
  }

  /** Whether they are metres above the lidar. */
  public boolean isHeight() {
    return isLength() && HEIGHT.matcher(name).find();
  }
}
