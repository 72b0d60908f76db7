package lidarj.plot.profile;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Retrieval;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Vertical;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.xy.DefaultXYDataset;

/** A retrieval's first profile with its status, small enough for a dialog. */
public final class PreviewChart {
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  private static final Color LINE = new Color(0x1f5fa8);

  private PreviewChart() {}

  /** Draws the bins that have a result, with range up the vertical axis. */
  public static BufferedImage draw(String title, Retrieval retrieval, Dimension size) {
    LidarImage image = retrieval.image();
    double[] values = image.profile(0);
    IntSummaryStatistics found =
        IntStream.range(0, values.length)
            .filter(bin -> Double.isFinite(values[bin]))
            .summaryStatistics();
    if (found.getCount() == 0) {
      throw new LidarException(title + " has no result: " + retrieval.table().status(0));
    }
    double largest =
        Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
    int exponent = largest > 0 ? (int) Math.floor(Math.log10(largest)) : 0;
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(
        title,
        new double[][] {
          IntStream.rangeClosed(found.getMin(), found.getMax())
              .mapToDouble(image.geometry()::range)
              .toArray(),
          Arrays.stream(values, found.getMin(), found.getMax() + 1)
              .map(value -> value / Math.pow(10, exponent))
              .toArray()
        });
    XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
    line.setSeriesPaint(0, LINE);
    Shown shown = Shown.of(image, false);
    Vertical vertical = Vertical.rangeIn(image);
    NumberAxis range = axis(vertical.name() + " (m)");
    range.setInverted(vertical.downward());
    range.setAutoRangeIncludesZero(false);
    XYPlot plot = new XYPlot(data, range, axis(shown.caption().times(exponent).label()), line);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    JFreeChart chart = new JFreeChart(title, FONT.deriveFont(Font.BOLD), plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.addSubtitle(new TextTitle(summary(retrieval.table()), FONT));
    return chart.createBufferedImage(size.width, size.height);
  }

  private static String summary(ProfileTable table) {
    return table.isNumeric("optical_depth")
        ? String.format(
            Locale.ROOT,
            "optical depth %.3g, %s",
            table.number("optical_depth", 0),
            table.status(0))
        : table.status(0);
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    return axis;
  }
}
