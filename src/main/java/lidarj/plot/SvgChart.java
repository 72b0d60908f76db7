package lidarj.plot;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.entity.ChartEntity;
import org.jfree.chart.entity.LegendItemEntity;
import org.jfree.chart.entity.TitleEntity;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;

/** Draws a profile chart as SVG, in the layout that JFreeChart gave it. Its text stays text. */
final class SvgChart {
  private static final FontRenderContext METRICS = new FontRenderContext(null, false, false);

  /** From the middle of a line of text down to its baseline, as a share of the font's size. */
  private static final double TO_BASELINE = 0.36;

  private static final double LINE_SPACING = 1.2;

  private final ChartRenderingInfo layout = new ChartRenderingInfo();
  private final RuledAxis across;
  private final RuledAxis up;
  private final Rectangle2D frame;
  private final Svg svg;

  SvgChart(Picture picture, RuledAxis across, RuledAxis up) {
    picture.render(layout);
    this.across = across;
    this.up = up;
    this.frame = layout.getPlotInfo().getDataArea();
    this.svg = new Svg(layout.getChartArea().getWidth(), layout.getChartArea().getHeight());
  }

  String draw(List<Trace> traces) {
    drawValueAxis();
    drawRangeAxis();
    AffineTransform toPoints = Layer.toPoints(across, up, frame);
    svg.clipped(
        frame,
        () ->
            traces.forEach(trace -> paint(trace, toPoints.createTransformedShape(trace.shape()))));
    svg.stroke(frame, Style.INK, Style.THIN);
    int legendItems = 0;
    for (int i = 0; i < layout.getEntityCollection().getEntityCount(); i++) {
      ChartEntity part = layout.getEntityCollection().getEntity(i);
      Rectangle2D box = part.getArea().getBounds2D();
      if (part instanceof LegendItemEntity) {
        drawLegendItem(traces.get(legendItems++), box);
      } else if (part instanceof TitleEntity title
          && title.getTitle() instanceof TextTitle heading) {
        drawHeading(heading, box);
      }
    }
    return svg.finish();
  }

  private void drawValueAxis() {
    double foot = frame.getMaxY();
    for (Ruler.Mark mark : across.marks(frame.getWidth(), true)) {
      double x = across.valueToJava2D(mark.position(), frame, RectangleEdge.BOTTOM);
      svg.stroke(new Line2D.Double(x, foot, x, foot + length(mark)), Style.INK, Style.THIN);
      if (mark.isMajor()) {
        svg.stroke(new Line2D.Double(x, foot, x, frame.getMinY()), Style.GRID, Style.THIN);
        svg.write(mark.text(), Style.TEXT, x, foot + 20, "middle", 0);
      }
    }
    svg.write(across.getLabel(), Style.LABEL, frame.getCenterX(), foot + 42, "middle", 0);
  }

  private void drawRangeAxis() {
    double left = frame.getMinX();
    for (Ruler.Mark mark : up.marks(frame.getHeight(), false)) {
      double y = up.valueToJava2D(mark.position(), frame, RectangleEdge.LEFT);
      svg.stroke(new Line2D.Double(left, y, left - length(mark), y), Style.INK, Style.THIN);
      if (mark.isMajor()) {
        svg.stroke(new Line2D.Double(left, y, frame.getMaxX(), y), Style.GRID, Style.THIN);
        svg.write(mark.text(), Style.TEXT, left - 8, baseline(y, Style.TEXT), "end", 0);
      }
    }
    svg.write(up.getLabel(), Style.LABEL, left - 52, frame.getCenterY(), "middle", -90);
  }

  private void drawLegendItem(Trace trace, Rectangle2D box) {
    double half = trace.sample().getBounds2D().getWidth() / 2;
    double centre = box.getMinX() + half + 2;
    paint(
        trace,
        AffineTransform.getTranslateInstance(centre, box.getCenterY())
            .createTransformedShape(trace.sample()));
    double y = baseline(box.getCenterY(), Style.NOTE);
    svg.write(trace.name(), Style.NOTE, centre + half + 6, y, "start", 0);
  }

  /** SVG does not wrap text, so this breaks the lines. */
  private void drawHeading(TextTitle heading, Rectangle2D box) {
    Font font = heading.getFont();
    double room = layout.getChartArea().getWidth() - frame.getMinX();
    double y = box.getMinY() + font.getSize();
    String line = "";
    for (String word : heading.getText().split(" ", -1)) {
      String longer = line.isEmpty() ? word : line + " " + word;
      if (!line.isEmpty() && font.getStringBounds(longer, METRICS).getWidth() > room) {
        svg.write(line, font, frame.getMinX(), y, "start", 0);
        y += LINE_SPACING * font.getSize();
        longer = word;
      }
      line = longer;
    }
    svg.write(line, font, frame.getMinX(), y, "start", 0);
  }

  private void paint(Trace trace, Shape shape) {
    trace
        .stroke()
        .ifPresentOrElse(
            pen -> svg.stroke(shape, trace.colour(), pen), () -> svg.fill(shape, trace.colour()));
  }

  private static double length(Ruler.Mark mark) {
    return mark.isMajor() ? RuledAxis.MAJOR_TICK : RuledAxis.MINOR_TICK;
  }

  private static double baseline(double middle, Font font) {
    return middle + TO_BASELINE * font.getSize();
  }
}
