package lidarj.plot.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import lidarj.core.Bins;
import lidarj.plot.axis.Lettering;
import org.jfree.chart.LegendItem;

/** A named line or shaded area in a chart. */
public final class Trace extends Layer {
  public static final BasicStroke SOLID =
      new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  public static final BasicStroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  /** Half the width of what stands for a trace in the legend. */
  private static final double SAMPLE = 11;

  private final String name;
  private final Shape shape;
  private final Color colour;
  private final Optional<BasicStroke> stroke;

  private Trace(String name, Shape shape, Color colour, Optional<BasicStroke> stroke) {
    this.name = Style.printable(name);
    this.shape = shape;
    this.colour = colour;
    this.stroke = stroke;
  }

  /** A line through positions. */
  public static Trace line(String name, Shape path, Color colour, BasicStroke stroke) {
    return new Trace(name, path, colour, Optional.of(stroke));
  }

  /** A shaded area. */
  public static Trace area(String name, Shape shape, Color colour) {
    return new Trace(name, shape, colour, Optional.empty());
  }

  /** A legend's entry for a colour. It is framed, so that white shows too. */
  public static LegendItem swatch(String name, Color colour) {
    Shape box = new Rectangle2D.Double(-SAMPLE / 2, -SAMPLE / 2, SAMPLE, SAMPLE);
    return new LegendItem(name, null, null, null, box, colour, Lettering.THIN, Lettering.INK);
  }

  /** The runs of neighbouring indices that pass a test, along which a line is unbroken. */
  public static List<Bins> runs(Bins all, IntPredicate present) {
    List<Bins> runs = new ArrayList<>();
    int first = all.first();
    for (int i = first; i <= all.last() + 1; i++) {
      if (i > all.last() || !present.test(i)) {
        if (i > first) {
          runs.add(new Bins(first, i - 1));
        }
        first = i + 1;
      }
    }
    return runs;
  }

  /** What stands for this in a legend. */
  public LegendItem legendItem() {
    Shape line = new Line2D.Double(-SAMPLE, 0, SAMPLE, 0);
    Shape box = new Rectangle2D.Double(-SAMPLE, -SAMPLE / 2, 2 * SAMPLE, SAMPLE);
    return stroke
        .map(pen -> new LegendItem(name, null, null, null, line, pen, colour))
        .orElseGet(() -> new LegendItem(name, null, null, null, box, colour));
  }

  @Override
  protected void paint(Graphics2D graphics, Rectangle2D frame, AffineTransform toPoints) {
    Shape drawn = toPoints.createTransformedShape(shape);
    graphics.setPaint(colour);
    if (stroke.isPresent()) {
      graphics.setStroke(stroke.get());
      graphics.draw(drawn);
    } else {
      graphics.fill(drawn);
    }
  }
}
