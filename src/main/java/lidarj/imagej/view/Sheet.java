package lidarj.imagej.view;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import lidarj.core.Geometry;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Shown;
import lidarj.plot.field.Viewport;

/**
 * Where things lie in a drawn chart. It converts between points on the screen, positions on the
 * axes, and the image's pixels as ImageJ counts them.
 *
 * @param shown the image
 * @param viewport the part of it that is drawn
 * @param frame where that is, in points
 */
record Sheet(Shown shown, Viewport viewport, Rectangle2D frame) {
  /** The positions at a point. */
  Point2D positionAt(Point2D point) {
    double across = (point.getX() - frame.getX()) / frame.getWidth();
    double down = (point.getY() - frame.getY()) / frame.getHeight();
    return new Point2D.Double(
        viewport.across().getLowerBound() + across * viewport.across().getLength(),
        viewport.up().getLowerBound() + fromNear(down) * viewport.up().getLength());
  }

  /** The pixel at a point, or the nearest one that is drawn. */
  Point pixelAt(Point2D point) {
    Point2D position =
        positionAt(
            new Point2D.Double(
                Math.max(frame.getMinX(), Math.min(frame.getMaxX() - 0.5, point.getX())),
                Math.max(frame.getMinY(), Math.min(frame.getMaxY(), point.getY()))));
    Geometry geometry = shown.image().geometry();
    double range = position.getY() / shown.vertical().perRange();
    long bin = Math.round((range - geometry.firstRange()) / geometry.binWidth());
    return new Point(
        shown.timeline().profileFrom(position.getX()),
        geometry.bins() - 1 - (int) Math.max(0, Math.min(geometry.bins() - 1, bin)));
  }

  /** The point of a place in the image, where whole numbers are the corners of pixels. */
  Point2D pointOf(double x, double y) {
    Timeline timeline = shown.timeline();
    int profile = (int) Math.max(0, Math.min(shown.image().profiles() - 1, x));
    double start = timeline.start(profile);
    return new Point2D.Double(xOf(start + (x - profile) * (timeline.end(profile) - start)), yOf(y));
  }

  /** The points that some pixels cover. */
  Rectangle2D boundsOf(Rectangle pixels) {
    int last = Math.max(0, Math.min(shown.image().profiles(), pixels.x + pixels.width) - 1);
    Rectangle2D bounds = new Rectangle2D.Double();
    bounds.setFrameFromDiagonal(
        pointOf(pixels.x, pixels.y),
        new Point2D.Double(xOf(shown.timeline().end(last)), yOf(pixels.getMaxY())));
    return bounds;
  }

  /** The pixels that are drawn. */
  Rectangle visiblePixels() {
    return spanning(
        pixelAt(new Point2D.Double(frame.getMinX(), frame.getMinY())),
        pixelAt(new Point2D.Double(frame.getMaxX(), frame.getMaxY())));
  }

  /** The rectangle that has these two pixels in opposite corners. */
  static Rectangle spanning(Point one, Point other) {
    return new Rectangle(
        Math.min(one.x, other.x),
        Math.min(one.y, other.y),
        Math.abs(one.x - other.x) + 1,
        Math.abs(one.y - other.y) + 1);
  }

  private double xOf(double position) {
    double share = (position - viewport.across().getLowerBound()) / viewport.across().getLength();
    return frame.getX() + share * frame.getWidth();
  }

  private double yOf(double y) {
    Geometry geometry = shown.image().geometry();
    double range = geometry.firstRange() + (geometry.bins() - y - 0.5) * geometry.binWidth();
    double position = range * shown.vertical().perRange();
    double share = (position - viewport.up().getLowerBound()) / viewport.up().getLength();
    return frame.getY() + fromNear(share) * frame.getHeight();
  }

  /** Turns a share from the top into one from the near end, and back. */
  private double fromNear(double share) {
    return shown.vertical().downward() ? share : 1 - share;
  }
}
