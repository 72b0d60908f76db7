package lidarj.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all pictures share. Sizes are in points of the picture's layout. */
final class Style {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  static final Font NOTE = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Color INK = new Color(0x1a1a1a);
  static final Color GRID = new Color(0xe4e4e4);
  static final BasicStroke THIN = new BasicStroke(1);

  /** The room for the vertical axis. It is fixed, so that a live chart stands still. */
  static final double LEFT_MARGIN = 72;

  private Style() {}

  /** An empty frame with two axes, under a title and lines of notes, any of which may be empty. */
  static JFreeChart chart(String title, List<String> notes, RuledAxis across, RuledAxis up) {
    XYPlot plot = new XYPlot(null, across, up, new XYLineAndShapeRenderer());
    plot.setInsets(new RectangleInsets(8, 0, 2, 18));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setOutlinePaint(INK);
    plot.setOutlineStroke(THIN);
    plot.setDomainGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(THIN);
    AxisSpace left = new AxisSpace();
    left.setLeft(LEFT_MARGIN);
    plot.setFixedRangeAxisSpace(left);
    JFreeChart chart = new JFreeChart(null, TITLE, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setTextAntiAlias(true);
    chart.setPadding(new RectangleInsets(8, 4, 4, 4));
    addHeading(chart, title, TITLE);
    notes.forEach(line -> addHeading(chart, line, NOTE));
    return chart;
  }

  private static void addHeading(JFreeChart chart, String text, Font font) {
    if (!text.isEmpty()) {
      TextTitle heading = new TextTitle(text, font);
      heading.setPaint(INK);
      heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
      heading.setTextAlignment(HorizontalAlignment.LEFT);
      heading.setPadding(1, LEFT_MARGIN, 1, 0);
      chart.addSubtitle(heading);
    }
  }
}
