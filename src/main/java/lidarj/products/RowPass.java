package lidarj.products;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;

/** Makes several images from several others in one pass, row by row from the lidar outward. */
final class RowPass {
  private RowPass() {}

  /** Work on one row of some profiles. Threads call it at once for different profiles. */
  interface Kernel {
    /** Fills rows that start as NaN. Element j of a row belongs to profile {@code first + j}. */
    void row(int bin, int first, float[][] in, float[][] out);
  }

  /** The inputs have one size. */
  static List<Raster> run(List<LidarImage> inputs, int outputs, Kernel kernel) {
    LidarImage model = inputs.get(0);
    List<Raster> results = Stream.generate(() -> Raster.like(model)).limit(outputs).toList();
    Strip.forEach(
        model.profiles(),
        strip -> {
          List<Rows> readers = inputs.stream().map(input -> new Rows(input, strip)).toList();
          float[][] in = new float[readers.size()][];
          float[][] out = new float[outputs][strip.width()];
          for (int bin = 0; bin < model.bins(); bin++) {
            for (int i = 0; i < in.length; i++) {
              in[i] = readers.get(i).read(bin);
            }
            for (float[] row : out) {
              Arrays.fill(row, Float.NaN);
            }
            kernel.row(bin, strip.first(), in, out);
            for (int i = 0; i < outputs; i++) {
              results.get(i).setRow(bin, strip, out[i]);
            }
          }
        });
    return results;
  }
}
