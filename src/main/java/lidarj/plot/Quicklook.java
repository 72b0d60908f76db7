package lidarj.plot;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.Tomogram;
import lidarj.core.util.Keywords;
import lidarj.plot.axis.Clock;
import lidarj.plot.axis.Scale;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Column;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Style;
import lidarj.plot.field.Field;
import lidarj.plot.field.Overlay;
import lidarj.plot.field.Overlays;
import lidarj.plot.field.Palette;
import lidarj.plot.field.Signal;
import lidarj.plot.field.Viewport;
import org.jfree.data.Range;

/**
 * The time-height picture of a lidar image or a tomogram, with a colour bar. A result has its
 * quality in a strip along the top.
 *
 * <pre>{@code
 * Quicklook.of(signal).title("Manaus").mark(cirrus.image(), "base_m").draw().save(Path.of("night.png"));
 * }</pre>
 */
public final class Quicklook extends Plot<Quicklook> {
  private final Shown shown;
  private final List<Column> marks = new ArrayList<>();
  private Span span = Span.AUTOMATIC;
  private double start = Double.NEGATIVE_INFINITY;
  private double end = Double.POSITIVE_INFINITY;
  private Palette palette;
  private boolean screen;

  private Quicklook(Shown shown) {
    super(Scale.usualFor(shown.quantity()));
    this.shown = shown;
    this.palette = Palette.usualFor(shown.quantity());
  }

  /** Of an image. A raw signal is drawn range-corrected. */
  public static Quicklook of(LidarImage image) {
    return of(Shown.of(image, true));
  }

  /** Of a tomogram's slice, counted from 0. */
  public static Quicklook of(Tomogram tomogram, int slice) {
    return of(Shown.of(tomogram, slice));
  }

  /** Of values as they are shown. */
  @Internal
  public static Quicklook of(Shown shown) {
    return new Quicklook(shown);
  }

  /** Sets the ranges along the beam. An open far end stops above the signal. */
  public Quicklook ranges(Span alongTheBeam) {
    span = alongTheBeam;
    return this;
  }

  /** Leaves out the profiles before this time. */
  public Quicklook start(Instant first) {
    start = first.toEpochMilli() / 1000.0;
    return this;
  }

  /** Leaves out the profiles from this time on. */
  public Quicklook end(Instant excluded) {
    end = excluded.toEpochMilli() / 1000.0;
    return this;
  }

  /** Chooses "standard", "heat", "rainbow", "grey" or "blue-red". */
  public Quicklook colours(String name) {
    List<String> names = Stream.of(Palette.values()).map(Keywords::of).toList();
    palette =
        Keywords.parse(Palette.class, name)
            .orElseThrow(
                () ->
                    new LidarException(
                        "'colours' takes one of "
                            + String.join(", ", names)
                            + ", not "
                            + name
                            + "."));
    return this;
  }

  /** Chooses whether to blank what is only noise. A result needs its uncertainty for that. */
  public Quicklook screen(boolean on) {
    screen = on;
    return this;
  }

  /** Draws a column of heights or ranges from a result's table on top, matched by time. */
  public Quicklook mark(LidarImage result, String column) {
    return mark(SeriesPlot.tableOf(result), result.times(), column);
  }

  /** The same from any table, whose rows have these times. */
  public Quicklook mark(ProfileTable table, TimeAxis times, String column) {
    marks.add(Column.of(table, times, column));
    return this;
  }

  /** Draws a series of the image itself on top, such as a ceilometer's "reported_cloud_base". */
  public Quicklook markSeries(String name) {
    LidarImage image = shown.image();
    double[] values =
        image
            .series(name)
            .orElseThrow(() -> new LidarException("The image has no series '" + name + "'."));
    ProfileTable table = ProfileTable.of(Collections.nCopies(values.length, Status.OK));
    return mark(table.with(name, p -> values[p]), image.times(), name);
  }

  @Override
  public Picture draw() {
    Viewport part = Signal.viewport(shown, span, times());
    Field field = new Field(shown, part, view(span), palette, screen);
    List<Overlay> overlays = new ArrayList<>(Overlays.marks(shown, marks));
    overlays.addAll(Overlays.quality(shown));
    return new Picture(
        field.chart(heading(), part, overlays, Style.PRINT_DENSITY), Field.WIDTH, Field.HEIGHT);
  }

  @Override
  Quicklook self() {
    return this;
  }

  /** The axis ends at the given times even where the data do not, so that days compare. */
  private Range times() {
    Timeline timeline = shown.timeline();
    TimeAxis times = shown.image().times();
    if (Double.isInfinite(start) && Double.isInfinite(end)) {
      return timeline.range();
    }
    if (!times.isClock()) {
      throw new LidarException("The image has no clock, so leave out 'start' and 'end'.");
    }
    IntSummaryStatistics inside =
        IntStream.range(0, times.size())
            .filter(p -> times.seconds(p) >= start && times.seconds(p) < end)
            .summaryStatistics();
    if (inside.getCount() == 0) {
      throw new LidarException(
          "No profile lies between 'start' and 'end'. The image is of "
              + Clock.describe(times, 0, times.size() - 1)
              + ".");
    }
    boolean exact = !timeline.isBroken();
    return new Range(
        exact && Double.isFinite(start) ? start : timeline.start(inside.getMin()),
        exact && Double.isFinite(end) ? end : timeline.end(inside.getMax()));
  }
}
