package lidarj.core;

import lidarj.core.util.Numbers;

/**
 * A vertical plane divided into equal rectangular cells. Lengths are in m, and height counts from
 * the ground. Columns count from the left and layers from the bottom.
 *
 * @param xFrom the left edge
 * @param xTo the right edge
 * @param heightFrom the lower edge, which is 0 unless the grid is a part of another
 * @param heightTo the upper edge
 * @param columns the number of cells along x
 * @param rows the number of layers
 */
public record Grid(
    double xFrom, double xTo, double heightFrom, double heightTo, int columns, int rows) {
  private static final int MAX_CELLS = 100_000_000;

  /** Checks the values. */
  public Grid {
    Require.that(Double.isFinite(xFrom), "x_from", "a finite number", xFrom);
    Require.that(
        xTo > xFrom && Double.isFinite(xTo),
        "x_to",
        "a number above 'x_from', which is " + Numbers.brief(xFrom),
        xTo);
    Require.atLeast("height_from", heightFrom, 0);
    Require.that(
        heightTo > heightFrom && Double.isFinite(heightTo),
        "height_to",
        "a number above " + Numbers.brief(heightFrom),
        heightTo);
    Require.between("columns", columns, 1, MAX_CELLS);
    Require.between("rows", rows, 1, Math.floorDiv(MAX_CELLS, columns));
  }

  /** A grid that stands on the ground. */
  public Grid(double xFrom, double xTo, double heightTo, int columns, int rows) {
    this(xFrom, xTo, 0, heightTo, columns, rows);
  }

  /** The number of cells. */
  public int cells() {
    return columns * rows;
  }

  /** A cell's extent along x. */
  public double cellWidth() {
    return (xTo - xFrom) / columns;
  }

  /** A cell's extent in height. */
  public double cellHeight() {
    return (heightTo - heightFrom) / rows;
  }

  /** The centre of a column. */
  public double x(int column) {
    return xFrom + (column + 0.5) * cellWidth();
  }

  /** The centre of a layer. */
  public double height(int layer) {
    return heightFrom + (layer + 0.5) * cellHeight();
  }

  /** A cell's place in an array in ImageJ's order, which starts with the top layer. */
  public int index(int column, int layer) {
    return (rows - 1 - layer) * columns + column;
  }
}
