package lidarj.plot.series;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.TimeAxis;
import lidarj.plot.axis.Caption;
import lidarj.plot.axis.DistanceRuler;
import lidarj.plot.axis.LinearRuler;
import lidarj.plot.axis.RuledAxis;
import lidarj.plot.axis.Ruler;
import lidarj.plot.axis.Scale;
import lidarj.plot.axis.TimeRuler;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Column;
import lidarj.plot.chart.Spread;
import lidarj.plot.chart.Style;
import lidarj.plot.chart.Trace;
import lidarj.plot.chart.View;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Columns of a table over time. Those of one kind share a panel, and the panels share the time. */
public final class SeriesChart {
  private static final double PANEL_GAP = 16;
  private static final double MARGIN = 0.06;

  /** The room that ticks with a power of ten need beyond the usual, in points. */
  private static final double WIDE_TICKS = 24;

  private final Timeline timeline;
  private final List<Column> columns;
  private final View view;
  private final List<LegendItem> legend = new ArrayList<>();

  /** Takes columns with the same times, and the limits of every panel. */
  public SeriesChart(List<Column> columns, View view) {
    this.timeline = new Timeline(columns.get(0).times());
    this.columns = columns;
    this.view = view;
  }

  /** The number of panels. */
  public int panels() {
    return kinds().size();
  }

  /**
   * The chart under a title that may be empty.
   *
   * @param timed whether the times mean anything. If not, they are the numbers of the profiles
   */
  public JFreeChart chart(String title, boolean timed) {
    TimeAxis times = columns.get(0).times();
    Ruler across =
        timed
            ? new TimeRuler(timeline, times.isClock())
            : new LinearRuler(new Caption("profile", "1"));
    CombinedDomainXYPlot plot = new CombinedDomainXYPlot(new RuledAxis(across, timeline.range()));
    plot.setGap(PANEL_GAP);
    plot.setInsets(new RectangleInsets(8, 0, 0, WIDE_TICKS));
    legend.clear();
    kinds().values().forEach(kind -> plot.add(panel(kind)));
    if (columns.stream().anyMatch(SeriesChart::hasDoubtfulValue)) {
      legend.add(Dots.doubtfulItem());
    }
    JFreeChart chart = Style.chart(title, List.of(), plot);
    Style.addLegend(chart, legend);
    return chart;
  }

  private Map<String, List<Column>> kinds() {
    Map<String, List<Column>> kinds = new LinkedHashMap<>();
    for (Column column : columns) {
      kinds.computeIfAbsent(kind(column), key -> new ArrayList<>()).add(column);
    }
    return kinds;
  }

  private static String kind(Column column) {
    if (column.isLength()) {
      return column.isHeight() ? "height" : "range";
    }
    return Stream.of("optical depth", "lidar ratio")
        .filter(column.label()::contains)
        .findFirst()
        .orElse(column.label());
  }

  private XYPlot panel(List<Column> kind) {
    Column first = kind.get(0);
    // The label must fit beside a panel that may be low.
    String name = kind.size() == 1 && first.label().length() < 20 ? first.label() : kind(first);
    Caption caption = new Caption(name, kind(first).equals("lidar ratio") ? "sr" : "1");
    Ruler ruler =
        first.isLength() && view.scale() == Scale.LINEAR
            ? new DistanceRuler(caption.label())
            : view.scale().ruler(first.isLength() ? new Caption(name, "m") : caption);
    XYPlot panel = Style.frame(null, new RuledAxis(ruler, limits(kind)));
    panel.setFixedDomainAxisSpace(null);
    for (Column column : kind) {
      int index = columns.indexOf(column);
      Trace line = Trace.line(column.label(), line(column), Style.colour(index), Trace.SOLID);
      legend.add(line.legendItem());
      errorOf(column)
          .map(error -> Trace.area("±1 σ", band(column, error), Style.bandColour(index)))
          .ifPresent(
              band -> {
                panel.addAnnotation(band);
                legend.add(band.legendItem());
              });
      panel.addAnnotation(line);
      panel.addAnnotation(new Dots(column, timeline, view.scale(), Style.colour(index)));
    }
    return panel;
  }

  private Range limits(List<Column> kind) {
    Spread spread =
        new Spread(
            kind.stream().flatMapToDouble(column -> rows(column).mapToDouble(column::value)),
            view.scale());
    boolean linear = view.scale() == Scale.LINEAR;
    double low = linear ? Math.min(0, spread.at(0)) : spread.at(0);
    double high = linear ? Math.max(0, spread.at(1)) : spread.at(1);
    // A constant would lie on the frame.
    double margin = high > low ? MARGIN * (high - low) : 0.5;
    return view.limits(low - margin, high + margin);
  }

  /** Only good values are joined: a line through doubtful ones would pass them off as a trend. */
  private Path2D line(Column column) {
    Path2D path = new Path2D.Double();
    IntToDoubleFunction place = row -> view.scale().position(column.value(row));
    for (Bins run : runs(column, place)) {
      path.moveTo(timeline.middle(run.first()), place.applyAsDouble(run.first()));
      for (int row = run.first() + 1; row <= run.last(); row++) {
        path.lineTo(timeline.middle(row), place.applyAsDouble(row));
      }
    }
    return path;
  }

  private Path2D band(Column column, Column error) {
    IntToDoubleFunction low = row -> view.scale().position(column.value(row) - error.value(row));
    IntToDoubleFunction high = row -> view.scale().position(column.value(row) + error.value(row));
    Path2D path = new Path2D.Double();
    for (Bins run : runs(column, low)) {
      path.moveTo(timeline.start(run.first()), high.applyAsDouble(run.first()));
      for (int row = run.first(); row <= run.last(); row++) {
        path.lineTo(timeline.start(row), high.applyAsDouble(row));
        path.lineTo(timeline.end(row), high.applyAsDouble(row));
      }
      for (int row = run.last(); row >= run.first(); row--) {
        path.lineTo(timeline.end(row), low.applyAsDouble(row));
        path.lineTo(timeline.start(row), low.applyAsDouble(row));
      }
      path.closePath();
    }
    return path;
  }

  /** The runs of rows that have a place and no doubt, and are not parted by a gap in time. */
  private static List<Bins> runs(Column column, IntToDoubleFunction place) {
    int[] stretches = column.times().stretches();
    return IntStream.range(1, stretches.length)
        .mapToObj(s -> new Bins(stretches[s - 1], stretches[s] - 1))
        .flatMap(
            stretch ->
                Trace.runs(
                    stretch,
                    row ->
                        Double.isFinite(place.applyAsDouble(row)) && !Dots.isDoubtful(column, row))
                    .stream())
        .toList();
  }

  private static Optional<Column> errorOf(Column column) {
    return Stream.of("_error", "_uncertainty")
        .map(ending -> column.name() + ending)
        .filter(column.table()::isNumeric)
        .findFirst()
        .map(name -> Column.of(column.table(), column.times(), name));
  }

  private static boolean hasDoubtfulValue(Column column) {
    return rows(column)
        .anyMatch(row -> Double.isFinite(column.value(row)) && Dots.isDoubtful(column, row));
  }

  private static IntStream rows(Column column) {
    return IntStream.range(0, column.table().size());
  }
}
