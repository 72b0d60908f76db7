package lidarj.io.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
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
  private final OutputStream out;
  private final byte[] cells;

  private CsvWriter(OutputStream out, int columns) {
    this.out = out;
    this.cells = new byte[columns * (FloatText.MOST_BYTES + 1) + 1];
  }

  /** Writes a column for each profile. */
  public static void write(LidarImage image, OutputStream out) throws IOException {
    CsvWriter table = start(out, "range_m", ProfileNames.of(image));
    Rows rows = new Rows(image, Strip.all(image));
    for (int bin = 0; bin < image.bins(); bin++) {
      table.writeRow(image.geometry().range(bin), rows.read(bin));
      Progress.current().advance(bin + 1, image.bins());
    }
  }

  /** Writes one slice of a tomogram. */
  public static void write(Grid grid, Tomogram.Slice slice, OutputStream out) throws IOException {
    CsvWriter table =
        start(
            out,
            "height_m",
            IntStream.range(0, grid.columns())
                .mapToObj(column -> "x_" + Numbers.exact(grid.x(column)))
                .toList());
    for (int layer = 0; layer < grid.rows(); layer++) {
      int first = grid.index(0, layer);
      table.writeRow(
          grid.height(layer), Arrays.copyOfRange(slice.pixels(), first, first + grid.columns()));
    }
  }

  private static CsvWriter start(OutputStream out, String axis, List<String> names)
      throws IOException {
    String header =
        names.stream().map(CsvText::guard).collect(Collectors.joining(",", axis + ",", "\n"));
    out.write(header.getBytes(StandardCharsets.UTF_8));
    return new CsvWriter(out, names.size());
  }

  private void writeRow(double position, float[] values) throws IOException {
    int end = 0;
    for (float value : values) {
      cells[end] = ',';
      end = FloatText.write(value, cells, end + 1);
    }
    cells[end] = '\n';
    out.write(Numbers.exact(position).getBytes(StandardCharsets.UTF_8));
    out.write(cells, 0, end + 1);
  }
}
