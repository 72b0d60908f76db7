package lidarj.io.format.halo;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.Pointing;
import lidarj.io.text.Cells;
import lidarj.io.text.TextLines;

/** One column of the whole rays in a Halo file, whose own count of rays is not to be trusted. */
final class Rays {
  private static final Pattern SEPARATOR = Pattern.compile("\\s+|(?<=\\d)(?=-\\d+\\.)");
  private static final int GATE_CELLS = 4;

  private final List<Ray> rays = new ArrayList<>();
  private final int gates;

  private record Ray(double hours, double zenith, FloatBuffer values) {}

  Rays(Path file, int gates, int column) throws IOException {
    this.gates = gates;
    int begun = 0;
    try (TextLines lines = TextLines.ofInstrument(Files.newInputStream(file))) {
      Ray ray = null;
      for (String line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
        String[] cells = cells(line);
        if (startsRay(cells)) {
          begun++;
          ray =
              new Ray(
                  Cells.value(cells[0]),
                  Pointing.fromElevation(Cells.value(cells[2])),
                  FloatBuffer.allocate(gates));
        } else if (ray != null) {
          ray = extend(ray, cells, column);
        }
      }
      if (lines.isUnended() && rays.size() == begun && begun > 0) {
        Progress.current()
            .note(
                file
                    + ": the last line has no end. If the file is cut off there, its last gate is wrong.");
      }
    }
    if (rays.isEmpty()) {
      throw BadFileException.noProfile(
          "it holds no whole ray. Check that the file is not cut off.");
    }
    if (rays.size() < begun) {
      Progress.current()
          .note(
              file
                  + ": "
                  + (begun - rays.size())
                  + " of "
                  + begun
                  + " rays are cut off or malformed, and left out.");
    }
  }

  /** A wide negative number may take the place of the blank before it. */
  static String[] cells(String line) {
    return SEPARATOR.split(line.strip(), -1);
  }

  /** A ray's line starts with decimal hours, and a gate's with its whole number. */
  private static boolean startsRay(String[] cells) {
    return cells.length >= 3 && cells[0].indexOf('.') > 0 && Cells.value(cells[0]) >= 0;
  }

  /** Adds a gate, and returns the ray while it lacks more, or null once it is whole or broken. */
  private Ray extend(Ray ray, String[] cells, int column) throws BadFileException {
    // The gate's number has three places, which a thousand gates overflow.
    if (cells.length < GATE_CELLS
        || !(Cells.value(cells[0]) == ray.values().position() || cells[0].equals("***"))) {
      return null;
    }
    if (ray.values().put((float) Cells.value(cells[column])).hasRemaining()) {
      return ray;
    }
    SizeLimits.require(rays.size() + 1L, gates);
    rays.add(ray);
    return null;
  }

  double[] hours() {
    return rays.stream().mapToDouble(Ray::hours).toArray();
  }

  double[] zeniths() {
    return rays.stream().mapToDouble(Ray::zenith).toArray();
  }

  Raster raster() {
    Raster raster = new Raster(rays.size(), gates);
    for (int gate = 0; gate < gates; gate++) {
      for (int p = 0; p < rays.size(); p++) {
        raster.set(p, gate, rays.get(p).values().get(gate));
      }
    }
    return raster;
  }
}
