package lidarj.plot;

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
import lidarj.core.Internal;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.Strip;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Profiles over range, which runs up the vertical axis. */
@Internal
public final class ProfileChart {
  /** The size in points for which the chart is laid out. */
  public static final int WIDTH = 560;

  /** See {@link #WIDTH}. */
  public static final int HEIGHT = 680;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  private static final int BAND_OPACITY = 0x48;
  private static final Color REFERENCE = new Color(0x24000000, true);

  /** The share of the values, such as those of noise, that may lie beyond the axis's low end. */
  private static final double LOW_SHARE = 0.02;

  private static final double MARGIN = 0.05;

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
  private final JFreeChart chart;

  /** Lays out a chart. */
  public ProfileChart(Content content, View view) {
    this.content = content;
    Shown source = content.source();
    span = source.image().geometry().edges(source.bins(view.span()));
    across = new RuledAxis(view.scale().ruler(caption()), limits(view));
    up =
        new RuledAxis(
            new DistanceRuler(source.isUnderWater() ? "Depth" : "Range"),
            new Range(span.from(), span.to()));
    up.setInverted(source.isUnderWater());
    List<String> notes =
        List.of(
            Clock.describe(source.image().times(), content.profiles()),
            String.join("; ", source.notes()));
    chart = Style.chart(content.title(), notes, across, up);
    addTraces(view.scale());
    traces.forEach(chart.getXYPlot()::addAnnotation);
    if (traces.size() > 1) {
      chart.addSubtitle(legend());
    }
  }

  /** The chart for a panel. */
  public JFreeChart chart() {
    return chart;
  }

  /** Keeps the zoom of a chart that this one replaces, on each axis that measures the same. */
  public void inheritZoom(ProfileChart old) {
    across.inheritZoom(old.across);
    up.inheritZoom(old.up);
  }

  /** The chart in pixels. */
  public Picture picture() {
    return new Picture(chart, WIDTH, HEIGHT);
  }

  /** Writes the chart as SVG, and leaves the stream open. */
  public void writeSvg(OutputStream out) throws IOException {
    out.write(new SvgChart(picture(), across, up).draw(traces).getBytes(StandardCharsets.UTF_8));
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

  private void addTraces(Scale scale) {
    // A mean's own uncertainty is unknown: noise averages out, and a wrong assumption does not.
    String band = content.profiles().width() == 1 ? "±1 σ" : "±1 σ of a single profile";
    for (int i = 0; i < content.curves().size(); i++) {
      Curve curve = content.curves().get(i);
      int rgb = COLOURS[i % COLOURS.length];
      Color pale = new Color(BAND_OPACITY << 24 | rgb, true);
      traces.add(
          Trace.line(curve.name(), curve.profile(), span, scale, new Color(rgb), Trace.SOLID));
      curve
          .deviation()
          .ifPresent(
              sigma -> traces.add(Trace.band(band, curve.profile(), sigma, span, scale, pale)));
    }
    content.fit().ifPresent(fit -> addFit(fit, scale));
  }

  private void addFit(MolecularFit fit, Scale scale) {
    traces.add(Trace.line("molecular fit", fit.profile(), span, scale, Style.INK, Trace.DASHED));
    Span reference = fit.reference();
    // Wide enough to fill the frame when a user zooms out.
    Range wide = Range.expand(across.getRange(), 10, 10);
    traces.add(
        Trace.area(
            "fitted from "
                + Math.round(reference.from())
                + " to "
                + Math.round(reference.to())
                + " m",
            new Rectangle2D.Double(
                wide.getLowerBound(),
                reference.from(),
                wide.getLength(),
                reference.to() - reference.from()),
            REFERENCE));
  }

  private LegendTitle legend() {
    LegendItemCollection items = new LegendItemCollection();
    traces.forEach(trace -> items.add(trace.legendItem()));
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
    legend.setPadding(2, Style.LEFT_MARGIN, 0, 0);
    legend.setItemFont(Style.NOTE);
    legend.setItemPaint(Style.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
    return legend;
  }
}
