package lidarj.plot;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Column;
import lidarj.plot.field.Field;
import lidarj.plot.series.SeriesChart;

/**
 * Columns of a table over time. Each kind of value has its own panel, and doubtful values are
 * hollow.
 *
 * <pre>{@code
 * SeriesPlot.of(retrieval.image(), "optical_depth").draw().writeSvg(out);
 * }</pre>
 */
public final class SeriesPlot extends Plot<SeriesPlot> {
  // In points.
  private static final int PANEL_HEIGHT = 200;
  private static final int MARGINS = 140;

  private final List<Column> columns;
  private final boolean timed;

  private SeriesPlot(ProfileTable table, TimeAxis times, boolean timed, String... names) {
    super(Scale.LINEAR);
    if (names.length == 0 || table.size() == 0) {
      throw new LidarException("A series needs at least one column and one row.");
    }
    this.columns = Stream.of(names).distinct().map(name -> Column.of(table, times, name)).toList();
    this.timed = timed;
  }

  /** Of columns of the table that a result keeps. */
  public static SeriesPlot of(LidarImage result, String... columns) {
    return of(tableOf(result), result.times(), columns);
  }

  /** Of columns of a table whose rows have these times. */
  public static SeriesPlot of(ProfileTable table, TimeAxis times, String... columns) {
    return new SeriesPlot(table, times, true, columns);
  }

  /** Of a table without times, over the number of the row. */
  @Internal
  public static SeriesPlot numbered(ProfileTable table, String... columns) {
    double[] numbers = IntStream.rangeClosed(1, table.size()).asDoubleStream().toArray();
    return new SeriesPlot(table, TimeAxis.elapsed(numbers), false, columns);
  }

  @Override
  public Picture draw() {
    SeriesChart series = new SeriesChart(columns, view(Span.AUTOMATIC));
    return new Picture(
        series.chart(heading(), timed), Field.WIDTH, MARGINS + PANEL_HEIGHT * series.panels());
  }

  @Override
  SeriesPlot self() {
    return this;
  }

  static ProfileTable tableOf(LidarImage result) {
    return result
        .table()
        .orElseThrow(
            () -> new LidarException("The image has no table. Take the result of a retrieval."));
  }
}
