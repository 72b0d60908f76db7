package lidarj.plot.chart;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.event.AnnotationChangeListener;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Something drawn inside a chart's frame, whose coordinates are positions on the two axes. */
public abstract class Layer implements XYAnnotation {
  /** For subclasses. */
  protected Layer() {}

  /** Draws in a frame, with the given mapping from positions to points. */
  protected abstract void paint(Graphics2D graphics, Rectangle2D frame, AffineTransform toPoints);

  @Override
  public final void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D frame,
      ValueAxis across,
      ValueAxis up,
      int renderer,
      PlotRenderingInfo info) {
    paint(graphics, frame, toPoints(across, up, frame));
  }

  /** A layer never changes, so there is nothing to listen to. */
  @Override
  public final void addChangeListener(AnnotationChangeListener listener) {}

  @Override
  public final void removeChangeListener(AnnotationChangeListener listener) {}

  /** The mapping from positions on two axes to points in their frame. */
  public static AffineTransform toPoints(ValueAxis across, ValueAxis up, Rectangle2D frame) {
    double upward = up.isInverted() ? 1 : -1;
    AffineTransform transform =
        AffineTransform.getTranslateInstance(
            frame.getMinX(), up.valueToJava2D(up.getLowerBound(), frame, RectangleEdge.LEFT));
    transform.scale(
        frame.getWidth() / across.getRange().getLength(),
        upward * frame.getHeight() / up.getRange().getLength());
    transform.translate(-across.getLowerBound(), -up.getLowerBound());
    return transform;
  }
}
