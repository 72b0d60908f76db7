package lidarj.io.format.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.LidarImage;
import lidarj.core.Tomogram;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.core.util.CsvText;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/** Writes an image as the table that {@link TableFormat} reads. */
public final class CsvWriter {
  private CsvWriter() {}

  /** Writes a column for each profile. */
  public static void write(LidarImage image, OutputStream out) throws IOException {
    Writer text = start(out, "range_m", ProfileNames.of(image));
    Rows rows = new Rows(image, Strip.all(image));
    for (int bin = 0; bin < image.bins(); bin++) {
      writeRow(text, image.geometry().range(bin), rows.read(bin));
      Progress.current().advance(bin + 1, image.bins());
    }
    text.flush();
  }

  /** Writes one slice of a tomogram. */
  public static void write(Grid grid, Tomogram.Slice slice, OutputStream out) throws IOException {
    Writer text =
        start(
            out,
            "height_m",
            IntStream.range(0, grid.columns())
                .mapToObj(column -> "x_" + Numbers.exact(grid.x(column)))
                .toList());
    for (int layer = 0; layer < grid.rows(); layer++) {
      int first = grid.index(0, layer);
      writeRow(
          text,
          grid.height(layer),
          Arrays.copyOfRange(slice.pixels(), first, first + grid.columns()));
    }
    text.flush();
  }

  private static Writer start(OutputStream out, String axis, List<String> names)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(axis);
    for (String name : names) {
      text.write("," + CsvText.guard(name));
    }
    text.write('\n');
    return text;
  }

  private static void writeRow(Writer text, double position, float[] values) throws IOException {
    StringBuilder row = new StringBuilder(Numbers.exact(position));
    for (float value : values) {
      row.append(',').append(Float.isFinite(value) ? value : Float.NaN);
    }
    text.append(row.append('\n'));
  }
}
