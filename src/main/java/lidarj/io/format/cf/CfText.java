package lidarj.io.format.cf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lidarj.io.file.SizeLimits;
import lidarj.io.netcdf.NetcdfType;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.netcdf.NetcdfWriter;

/** Classic netCDF has no strings, so a list of texts is an array of UTF-8 bytes padded with 0. */
final class CfText {
  private CfText() {}

  /** Adds the variable, and the second of its two dimensions, which counts bytes. */
  static NetcdfWriter.Attributes write(
      List<String> texts, String name, List<String> dimensions, NetcdfWriter file) {
    List<byte[]> encoded =
        texts.stream().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
    int length = encoded.stream().mapToInt(bytes -> bytes.length).reduce(1, Math::max);
    file.dimension(dimensions.get(1), length);
    return file.variable(
            name,
            NetcdfType.CHAR,
            dimensions,
            out -> {
              for (byte[] bytes : encoded) {
                out.write(Arrays.copyOf(bytes, length));
              }
            })
        .text("_Encoding", "utf-8");
  }

  static List<String> read(NetcdfVariable variable, int count) throws IOException {
    SizeLimits.requireMemory(variable.size() / count, Double.BYTES);
    int length = Math.toIntExact(variable.size() / count);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      Arrays.stream(variable.readStored((long) i * length, length))
          .takeWhile(code -> code != 0)
          .forEach(code -> text.write((int) code));
      texts.add(text.toString(StandardCharsets.UTF_8));
    }
    return texts;
  }
}
