package lidarj.io.format.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Pixels;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;
import lidarj.io.format.RangeAxis;
import lidarj.io.text.Heading;
import lidarj.io.text.Lengths;
import lidarj.io.text.TableReader;
import lidarj.io.text.TextLines;

/** A table of profiles, held in floats so that a day takes no more room than its image. */
final class ProfileColumns {
  /** A column that numbers the rows, as data frames are saved with. */
  private static final Pattern ROW_NUMBERS =
      Pattern.compile("(?i)|index|bin|gate|no\\.?|n|i|#|unnamed: 0");

  /** In m. Narrower bins in a table that names no unit are more likely km. */
  private static final double NARROWEST_USUAL_BIN = 0.08;

  private final List<float[]> rows = new ArrayList<>();
  private final List<Heading> headings;
  private final int[] columns;
  private final Geometry geometry;

  private ProfileColumns(TableReader reader) throws IOException {
    headings = reader.headings();
    int range = Lengths.rangeColumn(headings.stream().map(Heading::text).toList());
    double[] ranges = readRows(reader, range);
    reader.requireNumbers(range);
    if (reader.isMargin(range) && range + 1 < headings.size()) {
      throw new BadFileException(
          "its first column has no numbers. Put range there, or name the column that holds it 'range_m'.");
    }
    columns = profileColumns(reader, range);
    geometry = geometry(ranges, headings.get(range));
  }

  static ProfileColumns read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file)) {
      return new ProfileColumns(new TableReader(file, lines));
    }
  }

  int count() {
    return columns.length;
  }

  /** A profile's name, or else its column's number in the file. */
  String name(int profile) {
    String name = headings.get(columns[profile]).name();
    return name.isEmpty() ? "column_" + (columns[profile] + 1) : name;
  }

  /** Some of the profiles, as a raw signal. */
  LidarImage image(int[] profiles) {
    Raster raster = new Raster(profiles.length, rows.size());
    for (int bin = 0; bin < rows.size(); bin++) {
      float[] row = rows.get(bin);
      for (int p = 0; p < profiles.length; p++) {
        raster.set(p, bin, row[columns[profiles[p]]]);
      }
    }
    return LidarImage.of(raster.asImg(), geometry);
  }

  private double[] readRows(TableReader reader, int range) throws IOException {
    DoubleStream.Builder ranges = DoubleStream.builder();
    for (double[] row = reader.next(); row != null; row = reader.next()) {
      float[] values = new float[row.length];
      for (int i = 0; i < row.length; i++) {
        values[i] = (float) row[i];
        if (Float.isInfinite(values[i])) {
          throw new BadFileException(
              "it holds " + row[i] + ", which is too large for a 32-bit image. Scale the values.");
        }
      }
      rows.add(values);
      ranges.add(row[range]);
      if ((long) rows.size() * row.length > Pixels.MAX_PIXELS) {
        throw new BadFileException(
            "it has more than " + Pixels.MAX_PIXELS + " cells, which is the limit.");
      }
    }
    return ranges.build().toArray();
  }

  private int[] profileColumns(TableReader reader, int range) throws BadFileException {
    if (range > 0) {
      reader.note("range is taken from the column '" + headings.get(range).name() + "'.");
    }
    IntStream.Builder profiles = IntStream.builder();
    for (int i = 0; i < headings.size(); i++) {
      boolean numbering = i == 0 && ROW_NUMBERS.matcher(headings.get(i).name()).matches();
      if (i == range || numbering || reader.isMargin(i)) {
        continue;
      }
      if (reader.isText(i)) {
        reader.note("column " + (i + 1) + " holds text and is left out.");
      } else {
        profiles.add(i);
      }
    }
    int[] found = profiles.build().toArray();
    if (found.length == 0) {
      throw new BadFileException(
          "a table needs range in its first column and a profile in each further one, as bare numbers.");
    }
    return found;
  }

  /** Also turns the rows round if the far end comes first. */
  private Geometry geometry(double[] listed, Heading heading) throws BadFileException {
    int count = listed.length;
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(listed[i])) {
        throw new BadFileException(
            "row "
                + (i + 1)
                + " of the numbers has no range. Give every row one, as a bare number.");
      }
    }
    boolean farFirst = count > 1 && listed[0] > listed[count - 1];
    if (farFirst) {
      Collections.reverse(rows);
    }
    double unit = Lengths.metresPerUnit(heading.text()).orElse(1);
    Geometry found =
        RangeAxis.geometry(
            IntStream.range(0, count)
                .mapToDouble(i -> unit * listed[farFirst ? count - 1 - i : i])
                .toArray());
    if (found.binWidth() < NARROWEST_USUAL_BIN && Lengths.metresPerUnit(heading.text()).isEmpty()) {
      throw new BadFileException(
          "its ranges, in steps of "
              + Numbers.brief(found.binWidth())
              + ", are ambiguous: they may be km or m. Name the column 'range_km' or 'range_m'.");
    }
    return found;
  }
}
