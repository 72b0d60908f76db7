package lidarj.plot.field;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lidarj.core.LidarImage;
import lidarj.core.util.ColourTable;
import lidarj.plot.axis.Lettering;
import lidarj.plot.axis.RuledAxis;
import lidarj.plot.chart.Layer;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Style;
import lidarj.plot.chart.Trace;
import lidarj.plot.chart.View;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** An image in colours, of which any part can be drawn as a time-height chart. */
public final class Field {
  /** The size in points at which a chart is saved. */
  public static final int WIDTH = 1000;

  /** See {@link #WIDTH}. */
  public static final int HEIGHT = 480;

  /** The grid on which the colours are chosen. Its cells are about as large as the eye resolves. */
  private static final int SURVEY_COLUMNS = 480;

  private static final int SURVEY_ROWS = 320;

  /** The room above the frame, which holds the strip of quality. */
  private static final double HEAD = 14;

  private static final double BAR_WIDTH = 16;

  private final Shown shown;
  private final Optional<LidarImage> screen;
  private final ColourScale colours;
  private final List<LegendItem> legend;

  /**
   * Chooses the colours for a part of an image.
   *
   * @param screen whether to blank what is only noise
   */
  public Field(Shown shown, Viewport part, View view, Palette palette, boolean screen) {
    this.shown = shown;
    this.screen = screen ? Optional.of(Signal.mask(shown)) : Optional.empty();
    Cells survey = new Cells(shown, this.screen, part, SURVEY_COLUMNS, SURVEY_ROWS);
    colours = ColourScale.fitting(survey, shown, view, palette);
    legend = new ArrayList<>(colours.classLegend());
    if (survey.hasGap()) {
      legend.add(Trace.swatch("no profile", new Color(Palette.GAP)));
    }
    if (survey.hasMissingValue()) {
      legend.add(
          Trace.swatch(screen ? "noise or no value" : "no value", new Color(palette.missing())));
    }
  }

  /** The colour of each value. */
  public ColourScale colours() {
    return colours;
  }

  /**
   * The chart of a part, under a title that may be empty.
   *
   * @param density the pixels to a point with which it will be drawn
   */
  public JFreeChart chart(String title, Viewport part, List<Overlay> overlays, double density) {
    XYPlot plot =
        Style.frame(new RuledAxis(shown.across(), part.across()), shown.vertical().axis(part.up()));
    plot.setInsets(new RectangleInsets(HEAD, 0, 0, BAR_WIDTH));
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.addAnnotation(new Pixels(part, density));
    List<LegendItem> entries = new ArrayList<>(legend);
    for (Overlay overlay : overlays) {
      plot.addAnnotation(overlay.layer());
      entries.addAll(overlay.legend());
    }
    List<String> notes = new ArrayList<>(shown.notes());
    if (shown.timeline().isBroken()) {
      notes.add("the time axis is broken where the clock jumps");
    }
    JFreeChart chart = Style.chart(title, List.of(String.join("; ", notes)), plot);
    Style.addLegend(chart, entries);
    if (colours.classLegend().isEmpty()) {
      chart.addSubtitle(bar());
    }
    return chart;
  }

  private PaintScaleLegend bar() {
    RuledAxis axis = new RuledAxis(colours.scale().ruler(shown.caption()), colours.range());
    axis.setLabelAngle(Math.PI);
    PaintScaleLegend bar = new PaintScaleLegend(colours, axis);
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.setSubdivisionCount(ColourTable.SIZE);
    bar.setStripWidth(BAR_WIDTH);
    bar.setStripOutlineVisible(true);
    bar.setStripOutlinePaint(Lettering.INK);
    bar.setStripOutlineStroke(Lettering.THIN);
    bar.setBackgroundPaint(null);
    // Level with the frame.
    bar.setMargin(HEAD, 0, Style.FOOT, 4);
    return bar;
  }

  /** A cell for each pixel of the frame, whose size is known only when it is drawn. */
  private final class Pixels extends Layer {
    private final Viewport part;
    private final double density;

    Pixels(Viewport part, double density) {
      this.part = part;
      this.density = density;
    }

    @Override
    protected void paint(Graphics2D graphics, Rectangle2D frame, AffineTransform toPoints) {
      int columns = (int) Math.max(1, Math.round(density * frame.getWidth()));
      int rows = (int) Math.max(1, Math.round(density * frame.getHeight()));
      AffineTransform toFrame = AffineTransform.getTranslateInstance(frame.getX(), frame.getY());
      toFrame.scale(frame.getWidth() / columns, frame.getHeight() / rows);
      graphics.drawImage(colour(new Cells(shown, screen, part, columns, rows)), toFrame, null);
    }

    private BufferedImage colour(Cells cells) {
      BufferedImage pixels =
          new BufferedImage(cells.columns(), cells.rows(), BufferedImage.TYPE_INT_RGB);
      boolean downward = shown.vertical().downward();
      int[] line = new int[cells.columns()];
      for (int row = 0; row < cells.rows(); row++) {
        float[] means = cells.row(row);
        boolean repeated = row > 0 && means == cells.row(row - 1);
        for (int c = 0; c < line.length && !repeated; c++) {
          boolean asBefore = c > 0 && means[c] == means[c - 1];
          line[c] = asBefore ? line[c - 1] : cells.isGap(c) ? Palette.GAP : colours.rgb(means[c]);
        }
        int y = downward ? row : cells.rows() - 1 - row;
        pixels.getRaster().setDataElements(0, y, line.length, 1, line);
      }
      return pixels;
    }
  }
}
