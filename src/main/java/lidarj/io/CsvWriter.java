package lidarj.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import lidarj.core.LidarImage;
import lidarj.core.Numbers;
import lidarj.core.Progress;
import lidarj.core.Rows;
import lidarj.core.Strip;

/** Writes an image as the table that {@link TableFormat} reads. */
final class CsvWriter {
  private CsvWriter() {}

  static void write(LidarImage image, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write("range_m");
    for (int p = 0; p < image.profiles(); p++) {
      text.write(
          "," + image.times().instant(p).map(Instant::toString).orElse("profile_" + (p + 1)));
    }
    Rows rows = new Rows(image, Strip.all(image));
    for (int bin = 0; bin < image.bins(); bin++) {
      text.write("\n" + Numbers.exact(image.geometry().range(bin)));
      for (float value : rows.read(bin)) {
        text.write(',');
        text.write(Float.isFinite(value) ? Float.toString(value) : "NaN");
      }
      Progress.current().advance(bin + 1, image.bins());
    }
    text.write('\n');
    text.flush();
  }
}
