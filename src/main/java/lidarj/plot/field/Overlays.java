package lidarj.plot.field;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Column;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Trace;
import lidarj.scene.Scene;

/** Makes what can be drawn on top of an image's time-height chart. */
public final class Overlays {
  /** They stand out from the standard colours, and from each other. */
  private static final int[] COLOURS = {0xff2020, 0x000000, 0xff60e0, 0xff9a00, 0x00e0ff};

  private static final Color REFERENCE = new Color(0xff9a00);

  /** Its round ends make a dot of a profile that is narrower than a pixel. */
  private static final BasicStroke MARK =
      new BasicStroke(2.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

  /** A white rim lets a mark show on any colour. */
  private static final BasicStroke RIM =
      new BasicStroke(3.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

  /** The columns in which the methods give the bounds of layers. */
  private static final List<String> LAYERS =
      List.of(
          "cloud_base_m",
          "base_m",
          "interface_m",
          "cloud_top_m",
          "top_m",
          "mixing_height_m",
          "bottom_m");

  private Overlays() {}

  /** The image's table, if that has been judged for quality. */
  public static Optional<ProfileTable> judged(Shown shown) {
    return shown.image().table().filter(table -> table.columns().contains(ProfileTable.QUALITY));
  }

  /** The strip of quality, if the image has any. */
  public static List<Overlay> quality(Shown shown) {
    return judged(shown).stream()
        .map(table -> new QualityStrip(table, shown.timeline()))
        .map(strip -> new Overlay(strip, strip.legend()))
        .toList();
  }

  /** Whether {@link #layers} has anything to look at. */
  public static boolean hasLayers(Shown shown) {
    return shown.hasScene() || !layerColumns(shown.image()).isEmpty();
  }

  /** The bounds of the layers in a result's table, or else of the clouds in a signal's scene. */
  public static List<Overlay> layers(Shown shown) {
    LidarImage image = shown.image();
    if (layerColumns(image).isEmpty() && shown.hasScene()) {
      Scene scene = shown.scene();
      image =
          image.withTable(
              ProfileTable.of(Collections.nCopies(image.profiles(), Status.OK))
                  .with("cloud_base_m", scene::cloudBase)
                  .with("cloud_top_m", scene::cloudTop));
    }
    return marks(shown, layerColumns(image));
  }

  /** Whether {@link #reference} has anything to look at. */
  public static boolean hasReference(Shown shown) {
    return shown.hasScene() || tableWithReference(shown).isPresent();
  }

  /** The reference range in a result's table, or else the clear air in a signal's scene. */
  public static List<Overlay> reference(Shown shown) {
    Optional<ProfileTable> table = tableWithReference(shown);
    if (table.isPresent()) {
      return between(
          shown,
          p ->
              new Span(
                  table.get().number("reference_from", p), table.get().number("reference_to", p)));
    }
    Geometry geometry = shown.image().geometry();
    return shown.hasScene()
        ? between(shown, p -> shown.scene().clearAir(p).map(geometry::edges).orElse(Span.AUTOMATIC))
        : List.of();
  }

  /** A level line for each value of some columns, as long as its profile lasts. */
  public static List<Overlay> marks(Shown shown, List<Column> columns) {
    List<Overlay> marks = new ArrayList<>();
    for (Column column : columns) {
      if (!column.isLength()) {
        throw new LidarException(
            "'mark' takes heights or ranges, such as cloud_base_m, and '"
                + column.name()
                + "' is none. Plot Lidar Series... draws any column.");
      }
      Color colour = new Color(COLOURS[columns.indexOf(column) % COLOURS.length]);
      Path2D path = path(shown, column);
      marks.add(0, new Overlay(Trace.line("", path, Color.WHITE, RIM), List.of()));
      marks.add(new Overlay(Trace.line(column.label(), path, colour, MARK)));
    }
    return marks;
  }

  private static List<Column> layerColumns(LidarImage image) {
    return image.table().stream()
        .flatMap(
            table ->
                LAYERS.stream()
                    .filter(table::isNumeric)
                    .map(name -> Column.of(table, image.times(), name)))
        .filter(Column::hasValue)
        .toList();
  }

  private static Optional<ProfileTable> tableWithReference(Shown shown) {
    return shown.image().table().filter(table -> table.isNumeric("reference_from"));
  }

  private static List<Overlay> between(Shown shown, IntFunction<Span> reference) {
    Path2D path = new Path2D.Double();
    Timeline timeline = shown.timeline();
    for (int p = 0; p < shown.image().profiles(); p++) {
      Span span = reference.apply(p);
      for (double range : new double[] {span.from(), span.to()}) {
        addLevel(path, timeline.start(p), timeline.end(p), shown.vertical().perRange() * range);
      }
    }
    return path.getCurrentPoint() == null
        ? List.of()
        : List.of(new Overlay(Trace.line("reference range", path, REFERENCE, Trace.SOLID)));
  }

  private static Path2D path(Shown shown, Column column) {
    Timeline timeline = shown.timeline();
    TimeAxis own = column.times();
    TimeAxis times = shown.image().times();
    boolean byClock = own.isClock() && times.isClock() && !sameTimes(own, times);
    if (!byClock && own.size() != times.size()) {
      throw new LidarException(
          "The table has "
              + own.size()
              + " rows for "
              + times.size()
              + " profiles, and no clock to match them by. Mark the image that it was made from.");
    }
    double cosine = Math.abs(Math.cos(Math.toRadians(shown.image().geometry().zenith())));
    double factor = shown.vertical().perRange() / (column.isHeight() ? cosine : 1);
    Path2D path = new Path2D.Double();
    int placed = 0;
    for (int row = 0; row < own.size(); row++) {
      double middle = byClock ? timeline.positionOf(own.seconds(row)) : timeline.middle(row);
      double half = (byClock ? own.step() : timeline.end(row) - timeline.start(row)) / 2;
      addLevel(path, middle - half, middle + half, factor * column.value(row));
      placed += Double.isNaN(middle) ? 0 : 1;
    }
    if (placed == 0) {
      throw new LidarException(
          "The table is of another time than the image, so 'mark' has nothing to draw. Run the command that gives '"
              + column.name()
              + "' on this image first.");
    }
    return path;
  }

  /** The Results table keeps times to the millisecond. */
  private static boolean sameTimes(TimeAxis one, TimeAxis other) {
    return one.size() == other.size()
        && IntStream.range(0, one.size()).allMatch(p -> one.instant(p).equals(other.instant(p)));
  }

  private static void addLevel(Path2D path, double start, double end, double height) {
    if (Double.isFinite(start + height)) {
      path.moveTo(start, height);
      path.lineTo(end, height);
    }
  }
}
