package lidarj.io.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;

/** Reads a function of range, such as an overlap, whose ranges need not be evenly spaced. */
public final class Curves {
  /** A lidar's table reaches farther than this in m, and seldom does in km. */
  private static final double FARTHEST_KILOMETRES = 40;

  private static final Pattern PERCENT = Pattern.compile("(?i)%|per.?cent");

  private Curves() {}

  /**
   * Reads a text table of range and value. A row that lacks either is left out. Values that are
   * named as percentages become fractions.
   *
   * @return the ranges in m, ascending, and then the values
   */
  public static double[][] read(Path file) {
    return FileErrors.reading(file, () -> of(TextTable.read(file)));
  }

  private static double[][] of(TextTable table) throws BadFileException {
    if (table.names().size() < 2) {
      throw new BadFileException(
          "the table needs range in its first column and a value in its second.");
    }
    int range = Lengths.rangeColumn(table.names());
    double[] ranges = table.metres(range);
    int value = range + 1 < table.names().size() ? range + 1 : range - 1;
    double[] values = table.column(value);
    double whole = PERCENT.matcher(table.names().get(value)).find() ? 100 : 1;
    int[] order =
        IntStream.range(0, ranges.length)
            .filter(i -> Double.isFinite(ranges[i]) && Double.isFinite(values[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> ranges[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    if (order.length < 2) {
      throw new BadFileException("the table needs at least two rows with a range and a value.");
    }
    double farthest = ranges[order[order.length - 1]];
    if (farthest <= FARTHEST_KILOMETRES
        && Lengths.metresPerUnit(table.names().get(range)).isEmpty()) {
      throw new BadFileException(
          "its ranges end at "
              + Numbers.brief(farthest)
              + " and have no unit, so they may be km. Name the column range_km or range_m.");
    }
    for (int i = 1; i < order.length; i++) {
      if (ranges[order[i]] == ranges[order[i - 1]]) {
        throw new BadFileException(
            "it lists the range "
                + Numbers.brief(ranges[order[i]])
                + " m twice. List each range once.");
      }
    }
    return new double[][] {
      Arrays.stream(order).mapToDouble(i -> ranges[i]).toArray(),
      Arrays.stream(order).mapToDouble(i -> values[i] / whole).toArray()
    };
  }
}
