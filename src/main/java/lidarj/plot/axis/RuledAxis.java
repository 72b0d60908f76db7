package lidarj.plot.axis;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** An axis whose ticks and label come from a {@link Ruler}. Zooming out returns to its home. */
public final class RuledAxis extends NumberAxis {
  private static final float MAJOR_TICK = 5;
  private static final float MINOR_TICK = 2.5f;

  private static final long serialVersionUID = 1L;

  /** The room for one label along a horizontal and a vertical axis, in points. */
  private static final double LABEL_WIDTH = 70;

  private static final double LABEL_HEIGHT = 34;

  /** A label of more characters than this, such as one with seconds, needs more room. */
  private static final int SHORT_LABEL = 5;

  private static final double LONG_LABEL_WIDTH = 90;

  /** A tick this share of the axis beyond its end is there by rounding, and is drawn. */
  private static final double ROUNDING = 1e-9;

  private final transient Ruler ruler;
  private final Range home;

  /** An axis that starts at its home. */
  public RuledAxis(Ruler ruler, Range home) {
    // JFreeChart takes axes without a label for equal, and then mixes up their grid lines.
    super(ruler.label(home));
    this.ruler = ruler;
    this.home = home;
    setLabelFont(Lettering.LABEL);
    setLabelPaint(Lettering.INK);
    setTickLabelFont(Lettering.TEXT);
    setTickLabelPaint(Lettering.INK);
    setTickLabelInsets(new RectangleInsets(6, 8, 2, 8));
    setTickMarkPaint(Lettering.INK);
    setTickMarkStroke(Lettering.THIN);
    setTickMarkOutsideLength(MAJOR_TICK);
    setMinorTickMarkOutsideLength(MINOR_TICK);
    setMinorTickMarksVisible(true);
    setAxisLineVisible(false);
    autoAdjustRange();
  }

  /** The ticks on an axis of this length in points. */
  private List<Ruler.Mark> marks(double length, boolean horizontal) {
    Range shown = Range.expand(getRange(), ROUNDING, ROUNDING);
    double room = Math.max(2, length / (horizontal ? LABEL_WIDTH : LABEL_HEIGHT));
    List<Ruler.Mark> marks = ruler.marks(getRange(), room);
    if (horizontal && marks.stream().anyMatch(mark -> mark.text().length() > SHORT_LABEL)) {
      marks = ruler.marks(getRange(), Math.max(2, length / LONG_LABEL_WIDTH));
    }
    return marks.stream().filter(mark -> shown.contains(mark.position())).toList();
  }

  /** Takes over the zoom of an axis that this one replaces, if both measure the same. */
  public void inheritZoom(RuledAxis old) {
    if (!old.isAutoRange() && old.ruler.equals(ruler)) {
      setRange(old.getRange());
    }
  }

  @Override
  public String getLabel() {
    return ruler.label(getRange());
  }

  @Override
  protected void autoAdjustRange() {
    // The superclass's constructor calls this before there is a home.
    if (home != null) {
      setRange(home, false, false);
    }
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    TextAnchor beside =
        RectangleEdge.LEFT.equals(edge) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    TextAnchor anchor = horizontal ? TextAnchor.TOP_CENTER : beside;
    return marks(horizontal ? area.getWidth() : area.getHeight(), horizontal).stream()
        .map(
            mark ->
                new NumberTick(
                    mark.isMajor() ? TickType.MAJOR : TickType.MINOR,
                    mark.position(),
                    mark.text(),
                    anchor,
                    anchor,
                    0))
        .toList();
  }
}
