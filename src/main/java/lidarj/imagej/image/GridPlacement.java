package lidarj.imagej.image;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Grid;

/**
 * Calibrates an image as a grid, and finds the grid again after the user's edits. ImageJ copies
 * properties blindly but keeps the calibration in step, so comparing the two reveals a crop, and
 * any edit that no grid survives.
 */
final class GridPlacement {
  private static final String GRID = "grid";
  private static final int GRID_VALUES = 6;
  private static final String TOP_EDGE = "top_edge";
  private static final String LEFT_EDGE = "left_edge";
  private static final String LEAN = "lean";

  /** TIFF keeps the reciprocal of a pixel's size to a millionth. */
  private static final double TIFF_RESOLUTION = 1.5e-6;

  private static final double ROUNDING = 1e-6;

  private GridPlacement() {}

  /** Makes the cursor show the centre of its cell, and remembers the exact grid. */
  static void mark(Grid grid, ImagePlus image) {
    image.setCalibration(calibration(grid));
    StoredProperties properties = StoredProperties.ofTomogram(image);
    properties.put(
        GRID,
        grid.xFrom(),
        grid.xTo(),
        grid.heightFrom(),
        grid.heightTo(),
        grid.columns(),
        grid.rows());
    properties.put(TOP_EDGE, topEdge(image));
    properties.put(LEFT_EDGE, leftEdge(image));
    properties.put(LEAN, lean(image));
  }

  /** Empty if the image is no longer a part of what was marked. */
  static Optional<Grid> find(ImagePlus image) {
    double[] stored = StoredProperties.ofTomogram(image).numbers(GRID, GRID_VALUES);
    Grid whole =
        new Grid(stored[0], stored[1], stored[2], stored[3], (int) stored[4], (int) stored[5]);
    Calibration marked = calibration(whole);
    Calibration found = image.getLocalCalibration();
    double left = marked.xOrigin - found.xOrigin;
    double top = marked.yOrigin - found.yOrigin;
    double right = whole.columns() - left - image.getWidth();
    double bottom = whole.rows() - top - image.getHeight();
    boolean cutOnly =
        DoubleStream.of(left, top, right, bottom)
            .allMatch(cut -> cut > -0.5 && Math.abs(cut - Math.rint(cut)) < ROUNDING);
    if (image.getBitDepth() != 32
        || !sameScale(marked, found)
        || !cutOnly
        || (left + top < 0.5 && movedUnderItsOrigin(image, whole))) {
      return Optional.empty();
    }
    return Optional.of(
        new Grid(
            whole.xFrom() + Math.rint(left) * whole.cellWidth(),
            whole.xTo() - Math.rint(right) * whole.cellWidth(),
            whole.heightFrom() + Math.rint(bottom) * whole.cellHeight(),
            whole.heightTo() - Math.rint(top) * whole.cellHeight(),
            image.getWidth(),
            image.getHeight()));
  }

  private static Calibration calibration(Grid grid) {
    Calibration calibration = new Calibration();
    calibration.setUnit("m");
    calibration.setInvertY(true);
    calibration.pixelWidth = grid.cellWidth();
    calibration.pixelHeight = grid.cellHeight();
    calibration.xOrigin = -grid.x(0) / grid.cellWidth();
    calibration.yOrigin = grid.height(grid.rows() - 1) / grid.cellHeight();
    return calibration;
  }

  private static boolean sameScale(Calibration marked, Calibration found) {
    return found.getInvertY()
        && Math.abs(1 / found.pixelWidth - 1 / marked.pixelWidth) <= TIFF_RESOLUTION
        && Math.abs(1 / found.pixelHeight - 1 / marked.pixelHeight) <= TIFF_RESOLUTION;
  }

  /** Canvas Size leaves the origin alone, and so does flipping a stack. */
  private static boolean movedUnderItsOrigin(ImagePlus image, Grid whole) {
    StoredProperties properties = StoredProperties.ofTomogram(image);
    if (image.getWidth() == whole.columns() && image.getHeight() == whole.rows()) {
      double[] marked = properties.numbers(LEAN, 2);
      double[] found = lean(image);
      return IntStream.range(0, 2)
          .anyMatch(
              axis -> Math.abs(found[axis] + marked[axis]) < ROUNDING * Math.abs(marked[axis]));
    }
    return !startsWith(properties.numbers(TOP_EDGE, whole.columns()), topEdge(image))
        || !startsWith(properties.numbers(LEFT_EDGE, whole.rows()), leftEdge(image));
  }

  private static boolean startsWith(double[] values, double[] start) {
    return Arrays.equals(Arrays.copyOf(values, start.length), start);
  }

  private static double[] topEdge(ImagePlus image) {
    ImageProcessor first = image.getStack().getProcessor(1);
    return IntStream.range(0, first.getWidth()).mapToDouble(x -> first.getf(x, 0)).toArray();
  }

  private static double[] leftEdge(ImagePlus image) {
    ImageProcessor first = image.getStack().getProcessor(1);
    return IntStream.range(0, first.getHeight()).mapToDouble(y -> first.getf(0, y)).toArray();
  }

  /** How the first slice leans along x and along y. A flip changes one sign. */
  private static double[] lean(ImagePlus image) {
    ImageProcessor first = image.getStack().getProcessor(1);
    int lastX = first.getWidth() - 1;
    int lastY = first.getHeight() - 1;
    double[] lean = new double[2];
    for (int y = 0; y <= lastY; y++) {
      for (int x = 0; x <= lastX; x++) {
        lean[0] += 2 * x < lastX ? first.getf(x, y) - first.getf(lastX - x, y) : 0;
        lean[1] += 2 * y < lastY ? first.getf(x, y) - first.getf(x, lastY - y) : 0;
      }
    }
    return lean;
  }
}
