package lidarj.plot;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.Internal;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.util.ColourTable;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/** The time-height picture of a lidar image, with a colour bar. */
@Internal
public final class Quicklook {
  /**
   * The colours of a time without a profile, and of a cell without a value. Neither is on the bar.
   */
  static final int GAP = 0xffffff;

  static final int MISSING = 0xc8c8c8;

  private static final int WIDTH = 1000;
  private static final int HEIGHT = 480;

  /** A beam whose cosine is below this is too flat to be drawn over height. */
  private static final double FLAT_BEAM = 0.1;

  private Quicklook() {}

  /** Draws an image under a title, which may be empty. */
  public static Picture of(String title, Shown shown, View view) {
    LidarImage image = shown.image();
    Timeline timeline = new Timeline(image.times());
    Cells cells = cells(shown, view.span(), timeline);
    ColourScale colours = ColourScale.fitting(cells, view, shown.quantity());

    Vertical vertical = Vertical.of(shown);
    Span edges = image.geometry().edges(cells.bins());
    Range heights = new Range(vertical.perRange() * edges.from(), vertical.perRange() * edges.to());
    double binHeight = vertical.perRange() * image.geometry().binWidth();
    RuledAxis up = new RuledAxis(new DistanceRuler(vertical.name()), rounded(heights));
    up.setInverted(vertical.downward());
    RuledAxis across =
        new RuledAxis(new TimeRuler(timeline, image.times().isClock()), timeline.range());

    AffineTransform toPositions =
        AffineTransform.getTranslateInstance(timeline.start(0), heights.getLowerBound());
    toPositions.scale(
        timeline.range().getLength() / Cells.COLUMNS,
        binHeight * cells.binsSpanned() / cells.rows());
    JFreeChart chart = Style.chart(title, List.of(notes(shown, cells, timeline)), across, up);
    XYPlot plot = chart.getXYPlot();
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.addAnnotation(new Pixels(colour(cells, view.scale(), colours), toPositions));
    chart.addSubtitle(bar(colours, view.scale().ruler(shown.caption())));
    return new Picture(chart, WIDTH, HEIGHT);
  }

  private static Cells cells(Shown shown, Span span, Timeline timeline) {
    Cells all = new Cells(shown, shown.bins(span), timeline);
    boolean open = !span.hasTo() && shown.quantity().isSignal();
    Bins bins = open ? NoiseCeiling.below(all) : all.bins();
    return bins.equals(all.bins()) ? all : new Cells(shown, bins, timeline);
  }

  /** Widens a range that only just misses zero, or a round end, by less than a pixel. */
  private static Range rounded(Range heights) {
    double slack = heights.getLength() / HEIGHT;
    double step = Math.pow(10, Math.floor(Math.log10(heights.getLength())) - 1);
    double low = step * Math.floor(heights.getLowerBound() / step);
    double high = step * Math.ceil(heights.getUpperBound() / step);
    return new Range(
        heights.getLowerBound() - low < slack ? low : heights.getLowerBound(),
        high - heights.getUpperBound() < slack ? high : heights.getUpperBound());
  }

  private static String notes(Shown shown, Cells cells, Timeline timeline) {
    List<String> notes = new ArrayList<>(shown.notes());
    if (cells.hasGap()) {
      notes.add("white: no profile");
    }
    if (cells.hasMissingValue()) {
      notes.add("grey: no value");
    }
    if (timeline.parts().size() > 1) {
      notes.add("the time axis is broken where the clock jumps");
    }
    return String.join("; ", notes);
  }

  private static BufferedImage colour(Cells cells, Scale scale, ColourScale colours) {
    BufferedImage pixels =
        new BufferedImage(Cells.COLUMNS, cells.rows(), BufferedImage.TYPE_INT_RGB);
    int[] line = new int[Cells.COLUMNS];
    for (int row = 0; row < cells.rows(); row++) {
      for (int column = 0; column < line.length; column++) {
        float mean = cells.mean(column, row);
        int absent = cells.isGap(column) ? GAP : MISSING;
        line[column] = Float.isNaN(mean) ? absent : colours.rgb(scale.position(mean));
      }
      pixels.getRaster().setDataElements(0, row, line.length, 1, line);
    }
    return pixels;
  }

  private static PaintScaleLegend bar(ColourScale colours, Ruler ruler) {
    RuledAxis axis = new RuledAxis(ruler, colours.range());
    axis.setLabelAngle(Math.PI);
    PaintScaleLegend bar = new PaintScaleLegend(colours, axis);
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.setSubdivisionCount(ColourTable.SIZE);
    bar.setStripWidth(16);
    bar.setStripOutlineVisible(true);
    bar.setStripOutlinePaint(Style.INK);
    bar.setStripOutlineStroke(Style.THIN);
    bar.setBackgroundPaint(null);
    // Level with the frame, which has the time axis below it.
    bar.setMargin(8, 0, 51, 4);
    return bar;
  }

  /** What the vertical axis measures, in m for each m of range. */
  private record Vertical(String name, double perRange, boolean downward) {
    static Vertical of(Shown shown) {
      double cosine = Math.cos(Math.toRadians(shown.image().geometry().zenith()));
      if (shown.isUnderWater()) {
        return new Vertical("Depth", 1, true);
      }
      if (Math.abs(cosine) < FLAT_BEAM) {
        return new Vertical("Range", 1, false);
      }
      return cosine > 0
          ? new Vertical("Height above the lidar", cosine, false)
          : new Vertical("Distance below the lidar", -cosine, true);
    }
  }

  /** The coloured cells, drawn with sharp edges. */
  private static final class Pixels extends Layer {
    private final BufferedImage image;
    private final AffineTransform toPositions;

    Pixels(BufferedImage image, AffineTransform toPositions) {
      this.image = image;
      this.toPositions = toPositions;
    }

    @Override
    void paint(Graphics2D graphics, AffineTransform toPoints) {
      AffineTransform whole = new AffineTransform(toPoints);
      whole.concatenate(toPositions);
      graphics.drawImage(image, whole, null);
    }
  }
}
