package lidarj.plot.series;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import lidarj.core.Quality;
import lidarj.plot.axis.Lettering;
import lidarj.plot.axis.Scale;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Column;
import lidarj.plot.chart.Layer;
import org.jfree.chart.LegendItem;

/** A dot for each value of a column, which is hollow where the profile is doubtful. */
final class Dots extends Layer {
  // In points. Dots shrink as they crowd.
  private static final double LARGEST = 3;
  private static final double SMALLEST = 1.6;

  private final Column column;
  private final Timeline timeline;
  private final Scale scale;
  private final Color colour;

  Dots(Column column, Timeline timeline, Scale scale, Color colour) {
    this.column = column;
    this.timeline = timeline;
    this.scale = scale;
    this.colour = colour;
  }

  static boolean isDoubtful(Column column, int row) {
    return column.table().quality(row) == Quality.DOUBTFUL;
  }

  static LegendItem doubtfulItem() {
    Shape dot = circle(new Point2D.Double(), LARGEST);
    return new LegendItem(
        "doubtful", null, null, null, dot, Color.WHITE, Lettering.THIN, Lettering.INK);
  }

  @Override
  protected void paint(Graphics2D graphics, Rectangle2D frame, AffineTransform toPoints) {
    int rows = column.table().size();
    double radius = Math.max(SMALLEST, Math.min(LARGEST, frame.getWidth() / rows / 2));
    Path2D filled = new Path2D.Double();
    Path2D hollow = new Path2D.Double();
    for (int row = 0; row < rows; row++) {
      Point2D place = new Point2D.Double(timeline.middle(row), scale.position(column.value(row)));
      if (Double.isFinite(place.getY())) {
        Shape dot = circle(toPoints.transform(place, null), radius);
        (isDoubtful(column, row) ? hollow : filled).append(dot, false);
      }
    }
    graphics.setPaint(colour);
    graphics.fill(filled);
    graphics.setStroke(Lettering.THIN);
    graphics.draw(hollow);
  }

  private static Shape circle(Point2D centre, double radius) {
    return new Ellipse2D.Double(
        centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
  }
}
