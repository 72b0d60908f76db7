package lidarj.plot.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.List;
import lidarj.plot.axis.Lettering;
import lidarj.plot.axis.RuledAxis;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all charts share. Sizes are in points of a chart's layout. */
public final class Style {
  /** The room for the vertical axis. It is fixed, so that a live chart stands still. */
  public static final double LEFT_MARGIN = 72;

  /** The room for the horizontal axis. */
  public static final double FOOT = 52;

  /** Pixels to a point in a file: 300 dots per inch at the width of a journal's page or column. */
  public static final int PRINT_DENSITY = 2;

  private static final Color GRID = new Color(0xe4e4e4);

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  private static final int BAND_OPACITY = 0x48;

  private Style() {}

  /** An empty frame with two axes. */
  public static XYPlot frame(RuledAxis across, RuledAxis up) {
    XYPlot plot = new XYPlot(null, across, up, new XYLineAndShapeRenderer());
    plot.setInsets(new RectangleInsets(8, 0, 0, 22));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setOutlinePaint(Lettering.INK);
    plot.setOutlineStroke(Lettering.THIN);
    plot.setDomainGridlinePaint(GRID);
    plot.setDomainGridlineStroke(Lettering.THIN);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(Lettering.THIN);
    AxisSpace left = new AxisSpace();
    left.setLeft(LEFT_MARGIN);
    plot.setFixedRangeAxisSpace(left);
    AxisSpace foot = new AxisSpace();
    foot.setBottom(FOOT);
    plot.setFixedDomainAxisSpace(foot);
    return plot;
  }

  /** A plot under a title and lines of notes, any of which may be empty. */
  public static JFreeChart chart(String title, List<String> notes, XYPlot plot) {
    JFreeChart chart = new JFreeChart(null, Lettering.TITLE, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setTextAntiAlias(true);
    chart.setPadding(new RectangleInsets(8, 4, 4, 4));
    addHeading(chart, title, Lettering.TITLE);
    notes.forEach(line -> addHeading(chart, line, Lettering.NOTE));
    return chart;
  }

  /** Puts a legend below a chart, unless it would be empty. */
  public static void addLegend(JFreeChart chart, List<LegendItem> entries) {
    if (entries.isEmpty()) {
      return;
    }
    LegendItemCollection items = new LegendItemCollection();
    entries.forEach(items::add);
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
    legend.setPadding(2, LEFT_MARGIN, 0, 0);
    legend.setItemFont(Lettering.NOTE);
    legend.setItemPaint(Lettering.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
    chart.addSubtitle(legend);
  }

  /** The colour of a chart's line, counted from 0. */
  public static Color colour(int line) {
    return new Color(COLOURS[line % COLOURS.length]);
  }

  /** The colour of the band around that line. */
  public static Color bandColour(int line) {
    return new Color(BAND_OPACITY << 24 | COLOURS[line % COLOURS.length], true);
  }

  /** A user's text without the control characters that SVG cannot hold. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }

  private static void addHeading(JFreeChart chart, String text, Font font) {
    if (!text.isEmpty()) {
      TextTitle heading = new TextTitle(printable(text), font);
      heading.setPaint(Lettering.INK);
      heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
      heading.setTextAlignment(HorizontalAlignment.LEFT);
      heading.setPadding(1, LEFT_MARGIN, 1, 0);
      chart.addSubtitle(heading);
    }
  }
}
