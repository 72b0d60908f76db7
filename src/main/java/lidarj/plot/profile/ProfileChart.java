package lidarj.plot.profile;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.Strip;
import lidarj.plot.axis.Caption;
import lidarj.plot.axis.Clock;
import lidarj.plot.axis.Lettering;
import lidarj.plot.axis.RuledAxis;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Spread;
import lidarj.plot.chart.Style;
import lidarj.plot.chart.Trace;
import lidarj.plot.chart.Vertical;
import lidarj.plot.chart.View;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Profiles over range, which runs up the vertical axis. */
public final class ProfileChart {
  /** The size in points for which the chart is laid out. */
  public static final int WIDTH = 560;

  /** See {@link #WIDTH}. */
  public static final int HEIGHT = 680;

  private static final Color REFERENCE = new Color(0x24000000, true);

  /** The share of the values, such as those of noise, that may lie beyond the axis's low end. */
  private static final double LOW_SHARE = 0.02;

  private static final double MARGIN = 0.05;

  /** The room for half a tick's label, in points. */
  private static final double SIDE_MARGIN = 24;

  /** A model's layer fades through dozens of decades, of which only these matter. */
  private static final double RESULT_DECADES = 4;

  /**
   * What a chart shows.
   *
   * @param title the heading, which may be empty
   * @param source the image that gives the axes and the notes
   * @param profiles which of its profiles the first curve is the mean of
   * @param curves that curve, and those of other images
   * @param fit the molecular signal to draw over the first curve
   */
  public record Content(
      String title, Shown source, Strip profiles, List<Curve> curves, Optional<MolecularFit> fit) {}

  private final Content content;
  private final Span span;
  private final RuledAxis across;
  private final RuledAxis up;
  private final List<Trace> traces = new ArrayList<>();

  /** Lays out a chart. */
  public ProfileChart(Content content, View view) {
    this.content = content;
    Shown source = content.source();
    span = source.image().geometry().edges(source.bins(view.span()));
    across = new RuledAxis(view.scale().ruler(caption()), limits(view));
    Vertical vertical = source.isTomogram() ? source.vertical() : Vertical.rangeIn(source.image());
    up = vertical.axis(vertical.positions(span));
    addTraces(view.scale());
  }

  /** The chart with its headings and its legend. */
  public JFreeChart chart() {
    List<String> notes =
        List.of(
            which() + (when().isEmpty() ? "" : ", " + when()),
            String.join("; ", content.source().notes()));
    JFreeChart chart = Style.chart(content.title(), notes, plot(up));
    if (traces.size() > 1) {
      Style.addLegend(chart, traces.stream().map(Trace::legendItem).toList());
    }
    return chart;
  }

  /**
   * A narrow chart that stands beside a time-height chart and borrows its vertical axis.
   *
   * @param heights what that axis shows
   * @param head the room above its frame, in points
   * @param foot the room below it
   */
  public JFreeChart beside(Range heights, double head, double foot) {
    Vertical vertical = content.source().vertical();
    Span ranges = vertical.span(heights);
    RuledAxis borrowed = vertical.axis(new Range(ranges.from(), ranges.to()));
    borrowed.setVisible(false);
    XYPlot plot = plot(borrowed);
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setRangeGridlinesVisible(false);
    plot.setInsets(new RectangleInsets(0, SIDE_MARGIN / 2, 0, SIDE_MARGIN));
    across.setLabelFont(Lettering.NOTE);
    across.setTickLabelFont(Lettering.NOTE);
    JFreeChart chart = Style.chart("", List.of(), plot);
    chart.setPadding(new RectangleInsets(head, 0, foot - Style.FOOT, 0));
    return chart;
  }

  /** Which profiles the first curve is the mean of. */
  public String which() {
    return content.source().describe(content.profiles());
  }

  /** When they were taken, or an empty string if that is not known. */
  public String when() {
    Strip profiles = content.profiles();
    return Clock.describe(content.source().image().times(), profiles.first(), profiles.end() - 1);
  }

  /** Keeps the zoom of a chart that this one replaces, on each axis that measures the same. */
  public void inheritZoom(ProfileChart old) {
    across.inheritZoom(old.across);
    up.inheritZoom(old.up);
  }

  /** Writes the numbers behind the lines as CSV, and leaves the stream open. */
  public void writeCsv(OutputStream out) throws IOException {
    CurveTable table = new CurveTable(span);
    for (Curve curve : content.curves()) {
      table.add(curve.name(), curve.profile());
      curve.deviation().ifPresent(sigma -> table.add(curve.name() + " uncertainty", sigma));
    }
    content.fit().ifPresent(fit -> table.add("molecular fit", fit.profile()));
    out.write(table.toCsv().getBytes(StandardCharsets.UTF_8));
  }

  /** The most exact name that is true of all curves. */
  private Caption caption() {
    Caption first = content.source().caption();
    List<Quantity> quantities =
        content.curves().stream().map(curve -> curve.profile().quantity()).distinct().toList();
    if (quantities.size() == 1) {
      return first;
    }
    boolean extinction = quantities.stream().allMatch(Quantity::isExtinction);
    return new Caption(extinction ? Quantity.EXTINCTION.label() : "value", first.unit());
  }

  /** Up to the highest peak, which may be a thin cloud, but not down to the last dip of noise. */
  private Range limits(View view) {
    Spread spread =
        new Spread(
            content.curves().stream().map(Curve::profile).flatMapToDouble(this::visibleValues),
            view.scale());
    double high = spread.at(1);
    double bulk = spread.at(LOW_SHARE);
    double low = Math.max(spread.at(0), bulk - (high - bulk) / 5);
    if (view.scale() == Scale.LINEAR) {
      low = Math.min(0, low);
    } else if (!content.source().quantity().isSignal()) {
      low = Math.max(low, high - RESULT_DECADES);
    }
    // A band may be vast where the signal is faint, and gets only so much room.
    Spread bands =
        new Spread(content.curves().stream().flatMapToDouble(this::bandTop), view.scale());
    boolean banded = content.curves().stream().anyMatch(curve -> curve.deviation().isPresent());
    high = banded ? Math.max(high, Math.min(bands.at(1), high + (high - low) / 2)) : high;
    double margin = MARGIN * (high - low);
    return view.limits(low - margin, high + margin);
  }

  private DoubleStream visibleValues(LidarImage profile) {
    double[] values = profile.profile(0);
    Bins bins = profile.geometry().inside(span);
    return IntStream.rangeClosed(bins.first(), bins.last()).mapToDouble(bin -> values[bin]);
  }

  private DoubleStream bandTop(Curve curve) {
    double[] values = visibleValues(curve.profile()).toArray();
    double[] sigma = curve.deviation().stream().flatMapToDouble(this::visibleValues).toArray();
    return IntStream.range(0, sigma.length).mapToDouble(i -> values[i] + sigma[i]);
  }

  private XYPlot plot(RuledAxis vertical) {
    XYPlot plot = Style.frame(across, vertical);
    traces.forEach(plot::addAnnotation);
    return plot;
  }

  private void addTraces(Scale scale) {
    // A mean's own uncertainty is unknown: noise averages out, and a wrong assumption does not.
    String band = content.profiles().width() == 1 ? "±1 σ" : "±1 σ of a single profile";
    Outlines outlines = new Outlines(span, scale);
    for (int i = 0; i < content.curves().size(); i++) {
      Curve curve = content.curves().get(i);
      Color pale = Style.bandColour(i);
      traces.add(
          Trace.line(curve.name(), outlines.line(curve.profile()), Style.colour(i), Trace.SOLID));
      curve
          .deviation()
          .ifPresent(
              sigma -> traces.add(Trace.area(band, outlines.band(curve.profile(), sigma), pale)));
    }
    content.fit().ifPresent(fit -> addFit(fit, outlines));
  }

  private void addFit(MolecularFit fit, Outlines outlines) {
    traces.add(
        Trace.line("molecular fit", outlines.line(fit.profile()), Lettering.INK, Trace.DASHED));
    Span reference = fit.reference();
    // Wide enough to fill the frame when a user zooms out.
    Range wide = Range.expand(across.getRange(), 10, 10);
    traces.add(
        Trace.area(
            fit.describe(),
            new Rectangle2D.Double(
                wide.getLowerBound(),
                reference.from(),
                wide.getLength(),
                reference.to() - reference.from()),
            REFERENCE));
  }
}
