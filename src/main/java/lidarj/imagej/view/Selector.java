package lidarj.imagej.view;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.Recorder;
import ij.process.FloatPolygon;
import java.awt.Cursor;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Draws, moves and resizes the image's own rectangle with the mouse, and records what it does. */
final class Selector {
  /** An edge is caught from this many points away. */
  private static final double REACH = 4;

  private final ImagePlus image;

  Selector(ImagePlus image) {
    this.image = image;
  }

  /** The outline of the image's selection, of whatever shape, in points. */
  Optional<Shape> outline(Sheet sheet) {
    return Optional.ofNullable(image.getRoi())
        .map(
            roi ->
                roi.getType() == Roi.RECTANGLE
                    ? sheet.boundsOf(roi.getBounds())
                    : path(roi, sheet));
  }

  /** The cursor that tells what a drag from a point would do. */
  int cursorAt(Sheet sheet, Point point) {
    return rectangleAt(sheet, point)
        .map(sheet::boundsOf)
        .map(
            bounds -> {
              if (side(point.y, bounds.getMinY(), bounds.getMaxY()) != 0) {
                return Cursor.N_RESIZE_CURSOR;
              }
              return side(point.x, bounds.getMinX(), bounds.getMaxX()) != 0
                  ? Cursor.E_RESIZE_CURSOR
                  : Cursor.MOVE_CURSOR;
            })
        .orElse(Cursor.CROSSHAIR_CURSOR);
  }

  /** Starts a drag, and gives what is to follow the mouse. */
  Consumer<Point> grab(Sheet sheet, Point start) {
    Point first = sheet.pixelAt(start);
    Function<Point, Rectangle> shape =
        rectangleAt(sheet, start)
            .map(box -> reshaping(box, sheet, start))
            .orElse(pixel -> Sheet.spanning(first, pixel));
    return point -> image.setRoi(new Roi(shape.apply(sheet.pixelAt(point))));
  }

  /** Ends a drag. */
  void release() {
    Roi roi = image.getRoi();
    if (roi != null && IJ.recording()) {
      Rectangle box = roi.getBounds();
      Recorder.record("makeRectangle", box.x, box.y, box.width, box.height);
    }
  }

  /** A click beside the selection removes it. */
  void click(Sheet sheet, Point point) {
    if (image.getRoi() != null && rectangleAt(sheet, point).isEmpty()) {
      image.deleteRoi();
      if (IJ.recording()) {
        Recorder.record("run", "Select None");
      }
    }
  }

  private Optional<Rectangle> rectangleAt(Sheet sheet, Point point) {
    return Optional.ofNullable(image.getRoi())
        .filter(roi -> roi.getType() == Roi.RECTANGLE)
        .map(Roi::getBounds)
        .filter(
            box ->
                sheet
                    .boundsOf(box)
                    .intersects(point.x - REACH, point.y - REACH, 2 * REACH, 2 * REACH));
  }

  /** From the pixel under the mouse to the rectangle, whose caught edges follow, or else all. */
  private Function<Point, Rectangle> reshaping(Rectangle box, Sheet sheet, Point start) {
    Rectangle2D bounds = sheet.boundsOf(box);
    int across = side(start.x, bounds.getMinX(), bounds.getMaxX());
    int down = side(start.y, bounds.getMinY(), bounds.getMaxY());
    if (across == 0 && down == 0) {
      Point first = sheet.pixelAt(start);
      return pixel ->
          new Rectangle(
              Math.max(0, Math.min(image.getWidth() - box.width, box.x + pixel.x - first.x)),
              Math.max(0, Math.min(image.getHeight() - box.height, box.y + pixel.y - first.y)),
              box.width,
              box.height);
    }
    // Where depth runs downward, the image's top row is at the bottom of the chart.
    boolean topRow = down != 0 && (down < 0) != sheet.shown().vertical().downward();
    int right = box.x + box.width - 1;
    int bottom = box.y + box.height - 1;
    Point fixed = new Point(across < 0 ? right : box.x, topRow ? bottom : box.y);
    return pixel ->
        Sheet.spanning(
            fixed, new Point(across == 0 ? right : pixel.x, down == 0 ? bottom : pixel.y));
  }

  /** −1 at the low edge, 1 at the high one, and else 0. A narrow box can only be moved. */
  private static int side(double point, double low, double high) {
    if (high - low < 3 * REACH) {
      return 0;
    }
    return point < low + REACH ? -1 : point > high - REACH ? 1 : 0;
  }

  private static Shape path(Roi roi, Sheet sheet) {
    FloatPolygon corners = roi.getFloatPolygon();
    Path2D path = new Path2D.Double();
    for (int i = 0; i < corners.npoints; i++) {
      Point2D point = sheet.pointOf(corners.xpoints[i], corners.ypoints[i]);
      if (roi.getType() == Roi.POINT) {
        path.append(
            new Rectangle2D.Double(
                point.getX() - REACH, point.getY() - REACH, 2 * REACH, 2 * REACH),
            false);
      } else if (i == 0) {
        path.moveTo(point.getX(), point.getY());
      } else {
        path.lineTo(point.getX(), point.getY());
      }
    }
    if (roi.isArea() && corners.npoints > 0) {
      path.closePath();
    }
    return path;
  }
}
