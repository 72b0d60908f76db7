package lidarj.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import org.jfree.chart.LegendItem;

/** A line or a shaded area of a profile chart, which both the screen and SVG draw from. */
final class Trace extends Layer {
  static final BasicStroke SOLID =
      new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  static final BasicStroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  /** Stands in for the logarithm of zero, far outside any frame. */
  private static final double LOG_FLOOR = -60;

  private static final double SAMPLE_WIDTH = 22;

  private final String name;
  private final Shape shape;
  private final Color colour;
  private final Optional<BasicStroke> stroke;

  private Trace(String name, Shape shape, Color colour, Optional<BasicStroke> stroke) {
    this.name = name;
    this.shape = shape;
    this.colour = colour;
    this.stroke = stroke;
  }

  /** A line through a profile's values. It breaks at those that have no place on the scale. */
  static Trace line(
      String name, LidarImage profile, Span span, Scale scale, Color colour, BasicStroke stroke) {
    double[] values = profile.profile(0);
    Geometry geometry = profile.geometry();
    Path2D path = new Path2D.Double();
    for (Bins run :
        runs(geometry.inside(span), bin -> Double.isFinite(scale.position(values[bin])))) {
      // The first point comes twice, so that a lone sample shows as a dot.
      path.moveTo(scale.position(values[run.first()]), geometry.range(run.first()));
      for (int bin = run.first(); bin <= run.last(); bin++) {
        path.lineTo(scale.position(values[bin]), geometry.range(bin));
      }
    }
    return new Trace(name, path, colour, Optional.of(stroke));
  }

  /** The area within one standard deviation of a profile. */
  static Trace band(
      String name, LidarImage profile, LidarImage deviation, Span span, Scale scale, Color colour) {
    double[] values = profile.profile(0);
    double[] sigma = deviation.profile(0);
    Geometry geometry = profile.geometry();
    DoubleUnaryOperator place =
        value -> scale == Scale.LOG ? Math.max(LOG_FLOOR, scale.position(value)) : value;
    Path2D path = new Path2D.Double();
    for (Bins run : runs(geometry.inside(span), bin -> Double.isFinite(values[bin] + sigma[bin]))) {
      path.moveTo(place.applyAsDouble(values[run.first()]), geometry.range(run.first()));
      for (int bin = run.first(); bin <= run.last(); bin++) {
        path.lineTo(place.applyAsDouble(values[bin] + sigma[bin]), geometry.range(bin));
      }
      for (int bin = run.last(); bin >= run.first(); bin--) {
        path.lineTo(place.applyAsDouble(values[bin] - sigma[bin]), geometry.range(bin));
      }
      path.closePath();
    }
    return area(name, path, colour);
  }

  /** A shaded area. One without a name stays out of the legend. */
  static Trace area(String name, Shape shape, Color colour) {
    return new Trace(name, shape, colour, Optional.empty());
  }

  String name() {
    return name;
  }

  Shape shape() {
    return shape;
  }

  Color colour() {
    return colour;
  }

  /** The pen of a line. An area has none. */
  Optional<BasicStroke> stroke() {
    return stroke;
  }

  /** What stands for this in the legend, centred on the origin. */
  Shape sample() {
    return stroke.isPresent()
        ? new Line2D.Double(-SAMPLE_WIDTH / 2, 0, SAMPLE_WIDTH / 2, 0)
        : new Rectangle2D.Double(-SAMPLE_WIDTH / 2, -5, SAMPLE_WIDTH, 10);
  }

  LegendItem legendItem() {
    return stroke
        .map(pen -> new LegendItem(name, null, null, null, sample(), pen, colour))
        .orElseGet(() -> new LegendItem(name, null, null, null, sample(), colour));
  }

  @Override
  void paint(Graphics2D graphics, AffineTransform toPoints) {
    Shape drawn = toPoints.createTransformedShape(shape);
    graphics.setPaint(colour);
    if (stroke.isPresent()) {
      graphics.setStroke(stroke.get());
      graphics.draw(drawn);
    } else {
      graphics.fill(drawn);
    }
  }

  private static List<Bins> runs(Bins bins, IntPredicate present) {
    List<Bins> runs = new ArrayList<>();
    int first = bins.first();
    for (int bin = first; bin <= bins.last() + 1; bin++) {
      if (bin > bins.last() || !present.test(bin)) {
        if (bin > first) {
          runs.add(new Bins(first, bin - 1));
        }
        first = bin + 1;
      }
    }
    return runs;
  }
}
