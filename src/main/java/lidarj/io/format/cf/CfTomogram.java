package lidarj.io.format.cf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Span;
import lidarj.core.Tomogram;
import lidarj.core.util.Progress;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfType;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.netcdf.NetcdfWriter;

/** A tomogram as a CF netCDF file, written and read. */
public final class CfTomogram {
  private static final String SLICE = "slice";
  private static final String HEIGHT = "height";
  private static final String X = "x";
  private static final String EDGE = "edge";
  private static final String BOUNDS = "_bounds";
  private static final String LABEL = "slice_label";
  private static final String LABEL_LENGTH = "label_length";
  private static final List<String> DIMENSIONS = List.of(SLICE, HEIGHT, X);

  /** Cells are of one size if their edges agree to this share of the whole. */
  private static final double EVEN = 1e-6;

  private CfTomogram() {}

  static boolean holds(NetcdfVariable main) {
    return main.dimensions().equals(DIMENSIONS);
  }

  /** Writes a tomogram with all its slices. */
  public static void write(Tomogram tomogram, OutputStream out) throws IOException {
    Grid grid = tomogram.grid();
    NetcdfWriter file = CfFile.start("Tomogram of " + tomogram.quantity(), tomogram.history());
    file.dimension(SLICE, tomogram.slices().size());
    addAxis(file, HEIGHT, grid.rows(), grid.heightFrom(), grid.heightTo())
        .describe("height of the cell's centre above the ground", "m")
        .text("standard_name", "height")
        .text("positive", "up")
        .text("axis", "Z");
    addAxis(file, X, grid.columns(), grid.xFrom(), grid.xTo())
        .describe("distance of the cell's centre along the track", "m");
    CfText.write(
            tomogram.slices().stream().map(Tomogram.Slice::label).toList(),
            LABEL,
            List.of(SLICE, LABEL_LENGTH),
            file)
        .text("long_name", "frame or iteration");
    CfFile.main(
            file.variable(
                CfFile.freeName(file, tomogram.quantity()),
                NetcdfType.FLOAT,
                DIMENSIONS,
                data -> writeSlices(tomogram, data)),
            tomogram.quantity(),
            tomogram.quantity(),
            tomogram.unit())
        .text("coordinates", LABEL);
    file.writeTo(out);
  }

  /** The tomogram in one of LidarJ's netCDF files, or empty if it holds something else. */
  public static Optional<Tomogram> read(Path path) throws IOException {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      Optional<NetcdfVariable> main = CfFile.findMain(file).filter(CfTomogram::holds);
      return main.isEmpty() ? Optional.empty() : Optional.of(read(file, main.get()));
    }
  }

  private static Tomogram read(NetcdfFile file, NetcdfVariable main) throws IOException {
    int[] shape = main.shape();
    Span height = extent(file, HEIGHT, shape[1]);
    Span x = extent(file, X, shape[2]);
    Grid grid = new Grid(x.from(), x.to(), height.from(), height.to(), shape[2], shape[1]);
    List<Tomogram.Slice> slices = new ArrayList<>();
    List<String> labels =
        CfText.read(file.variable(LABEL).orElseThrow(() -> CfFile.damaged(LABEL)), shape[0]);
    for (int slice = 0; slice < shape[0]; slice++) {
      float[] pixels = new float[grid.cells()];
      for (int layer = 0; layer < grid.rows(); layer++) {
        double[] values =
            CfFile.values(
                main, ((long) slice * grid.rows() + layer) * grid.columns(), grid.columns());
        for (int column = 0; column < values.length; column++) {
          pixels[grid.index(column, layer)] = (float) values[column];
        }
      }
      slices.add(new Tomogram.Slice(labels.get(slice), pixels));
    }
    return new Tomogram(grid, CfFile.quantity(main), CfFile.unit(main), slices)
        .withStep(CfFile.history(file));
  }

  private static NetcdfWriter.Attributes addAxis(
      NetcdfWriter file, String name, int cells, double from, double to) {
    double size = (to - from) / cells;
    double[] edges =
        IntStream.range(0, 2 * cells)
            .map(i -> (i + 1) / 2)
            .mapToDouble(edge -> edge == cells ? to : from + edge * size)
            .toArray();
    file.dimension(name, cells);
    file.dimension(EDGE, 2);
    NetcdfWriter.Attributes centres =
        file.doubles(
            name,
            List.of(name),
            IntStream.range(0, cells).mapToDouble(i -> from + (i + 0.5) * size).toArray());
    file.doubles(name + BOUNDS, List.of(name, EDGE), edges);
    return centres.text("bounds", name + BOUNDS);
  }

  private static Span extent(NetcdfFile file, String axis, int cells) throws IOException {
    double[] edges = CfFile.require(file, axis + BOUNDS, 2L * cells).readAll();
    double whole = edges[edges.length - 1] - edges[0];
    if (!(Math.abs((edges[1] - edges[0]) * cells - whole) <= EVEN * whole)) {
      throw CfFile.damaged(axis + BOUNDS);
    }
    return new Span(edges[0], edges[edges.length - 1]);
  }

  private static void writeSlices(Tomogram tomogram, OutputStream out) throws IOException {
    Grid grid = tomogram.grid();
    ByteBuffer row = ByteBuffer.allocate(grid.columns() * Float.BYTES);
    for (Tomogram.Slice slice : tomogram.slices()) {
      for (int layer = 0; layer < grid.rows(); layer++) {
        row.asFloatBuffer().put(slice.pixels(), grid.index(0, layer), grid.columns());
        out.write(row.array());
      }
      Progress.current().stopIfCancelled();
    }
  }
}
