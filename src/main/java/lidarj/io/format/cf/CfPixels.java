package lidarj.io.format.cf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.core.util.Progress;
import lidarj.io.netcdf.NetcdfVariable;

/** Turns an image's columns into a file's rows, and back. */
final class CfPixels {
  /** So many profiles are turned at a time, which uses whole cache lines of the image. */
  private static final int BLOCK = 64;

  private CfPixels() {}

  static Raster read(NetcdfVariable variable) throws IOException {
    int profiles = variable.shape()[0];
    int bins = variable.shape()[1];
    Raster raster = new Raster(profiles, bins);
    float[] block = new float[Math.min(profiles, BLOCK) * bins];
    for (int first = 0; first < profiles; first += BLOCK) {
      Strip strip = new Strip(first, Math.min(BLOCK, profiles - first));
      CfFile.values(variable, (long) first * bins, strip.width() * bins, block);
      float[] row = new float[strip.width()];
      for (int bin = 0; bin < bins; bin++) {
        gather(block, bin, bins, row);
        raster.setRow(bin, strip, row);
      }
      Progress.current().advance(strip.end(), profiles);
    }
    return raster;
  }

  static void write(LidarImage image, OutputStream out) throws IOException {
    int profiles = image.profiles();
    int bins = image.bins();
    float[] block = new float[Math.multiplyExact(Math.min(profiles, BLOCK), bins)];
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(block.length, Float.BYTES));
    for (int first = 0; first < profiles; first += BLOCK) {
      Strip strip = new Strip(first, Math.min(BLOCK, profiles - first));
      Rows rows = new Rows(image, strip);
      for (int bin = 0; bin < bins; bin++) {
        scatter(rows.read(bin), block, bin, bins);
      }
      bytes.asFloatBuffer().put(block);
      out.write(bytes.array(), 0, strip.width() * bins * Float.BYTES);
      Progress.current().advance(strip.end(), profiles);
    }
  }

  private static void gather(float[] block, int bin, int bins, float[] row) {
    for (int p = 0; p < row.length; p++) {
      row[p] = block[p * bins + bin];
    }
  }

  private static void scatter(float[] row, float[] block, int bin, int bins) {
    for (int p = 0; p < row.length; p++) {
      block[p * bins + bin] = row[p];
    }
  }
}
