package lidarj.imagej.view;

import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import lidarj.core.Bins;
import lidarj.core.raster.Strip;
import lidarj.imagej.image.Subjects;
import lidarj.imagej.view.Look.Option;
import lidarj.plot.Picture;
import lidarj.plot.chart.Shown;
import lidarj.plot.field.Field;
import lidarj.plot.field.Overlay;
import lidarj.plot.field.Overlays;
import lidarj.plot.field.Signal;
import lidarj.plot.field.Viewport;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.ui.RectangleInsets;

/**
 * Draws the view of one image away from the event thread. It keeps each stage of the work, so that
 * a move of the mouse redraws only the profile, and a zoom does not look at the scene again. One
 * thread at a time may use it.
 */
final class Painter {
  /** The width of the profile in points. It gives way where it would take over a third. */
  private static final int SIDE_WIDTH = 270;

  /** The room for a line of notes, in points. The profile's caption needs it in any case. */
  private static final double NOTE_HEIGHT = 17;

  /**
   * All that a drawing depends on.
   *
   * @param content changes whenever the image does
   * @param look the user's choices
   * @param zoom the part to draw, unless that is the part with signal
   * @param surveyed the part that gives the colours, unless that is the part with signal
   * @param size in points
   * @param density pixels to a point
   * @param profiles those of the profile, unless they are all that are drawn
   * @param reference the bins to fit over, or none to take the clear air
   */
  record Request(
      List<Integer> content,
      Look look,
      Optional<Viewport> zoom,
      Optional<Viewport> surveyed,
      Dimension size,
      double density,
      Optional<Strip> profiles,
      Bins reference) {}

  /**
   * A finished drawing.
   *
   * @param content that of its request
   * @param chart the time-height chart
   * @param profile what stands to its right, if anything
   */
  record Drawing(List<Integer> content, Chart chart, Optional<BufferedImage> profile) {}

  /** A time-height chart, in pixels and as what it was made from. */
  record Chart(
      BufferedImage pixels, Dimension size, Sheet sheet, Field field, List<Overlay> overlays) {}

  private final ImagePlus image;
  private final Stage<Shown> shown = new Stage<>();
  private final Stage<Viewport> home = new Stage<>();
  private final Stage<Field> field = new Stage<>();
  private final Stage<List<Overlay>> overlays = new Stage<>();
  private final Stage<Chart> chart = new Stage<>();

  Painter(ImagePlus image) {
    this.image = image;
  }

  Drawing draw(Request request) {
    Look look = request.look();
    boolean correct = look.has(Option.CORRECTION);
    Shown values = shown.get(() -> Subjects.shown(image, correct), request.content(), correct);
    Viewport usual = home.get(() -> Signal.home(values), values);
    Viewport surveyed = request.surveyed().orElse(usual);
    boolean screen = look.has(Option.SCREEN);
    Field colours =
        field.get(
            () -> new Field(values, surveyed, look.view(), look.palette(), screen),
            List.of(values, surveyed, look.view(), look.palette(), screen));
    List<Overlay> onTop = overlays.get(() -> overlays(values, look), values, look.options());

    Dimension whole = request.size();
    int side = look.has(Option.PROFILE) && whole.width >= 3 * SIDE_WIDTH ? SIDE_WIDTH : 0;
    Dimension size = new Dimension(whole.width - side, whole.height);
    Viewport part = request.zoom().orElse(usual);
    double density = request.density();
    Chart drawn =
        chart.get(
            () -> chart(values, colours, onTop, part, size, density),
            List.of(colours, onTop, part, size, density));
    return new Drawing(
        request.content(),
        drawn,
        Optional.of(side)
            .filter(width -> width > 0)
            .map(width -> SideProfile.draw(drawn.sheet(), request, width)));
  }

  private static List<Overlay> overlays(Shown values, Look look) {
    List<Overlay> chosen = new ArrayList<>();
    if (look.has(Option.REFERENCE)) {
      chosen.addAll(Overlays.reference(values));
    }
    if (look.has(Option.LAYERS)) {
      chosen.addAll(Overlays.layers(values));
    }
    if (look.has(Option.QUALITY)) {
      chosen.addAll(Overlays.quality(values));
    }
    return chosen;
  }

  private static Chart chart(
      Shown values,
      Field colours,
      List<Overlay> onTop,
      Viewport part,
      Dimension size,
      double density) {
    JFreeChart chart = colours.chart("", part, onTop, density);
    if (values.notes().isEmpty()) {
      RectangleInsets usual = chart.getPadding();
      chart.setPadding(
          new RectangleInsets(
              usual.getTop() + NOTE_HEIGHT, usual.getLeft(), usual.getBottom(), usual.getRight()));
    }
    ChartRenderingInfo layout = new ChartRenderingInfo(null);
    BufferedImage pixels = new Picture(chart, size.width, size.height).render(density, layout);
    Rectangle2D frame = layout.getPlotInfo().getDataArea();
    return new Chart(pixels, size, new Sheet(values, part, frame), colours, onTop);
  }

  /** The last result of a stage, which is used again while its inputs stay the same. */
  private static final class Stage<T> {
    private List<Object> inputs = List.of();
    private T result;

    T get(Supplier<T> work, Object... newInputs) {
      if (!inputs.equals(List.of(newInputs))) {
        result = work.get();
        inputs = List.of(newInputs);
      }
      return result;
    }
  }
}
