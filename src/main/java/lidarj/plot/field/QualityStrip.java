package lidarj.plot.field;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.plot.axis.Timeline;
import lidarj.plot.chart.Layer;
import lidarj.plot.chart.Trace;
import org.jfree.chart.LegendItem;

/** The quality of each profile, as a strip of colours just above a chart's frame. */
final class QualityStrip extends Layer {
  // In points.
  private static final double HEIGHT = 7;
  private static final double GAP = 3;

  private final Map<Quality, Path2D> stretches = new EnumMap<>(Quality.class);

  QualityStrip(ProfileTable table, Timeline timeline) {
    for (int p = 0; p < table.size(); p++) {
      double start = timeline.start(p);
      stretches
          .computeIfAbsent(table.quality(p), quality -> new Path2D.Double())
          .append(new Rectangle2D.Double(start, 0, timeline.end(p) - start, HEIGHT), false);
    }
  }

  List<LegendItem> legend() {
    return stretches.keySet().stream()
        .map(quality -> Trace.swatch(name(quality), colour(quality)))
        .toList();
  }

  @Override
  protected void paint(Graphics2D graphics, Rectangle2D frame, AffineTransform toPoints) {
    double top = frame.getY() - GAP - HEIGHT;
    AffineTransform toStrip =
        new AffineTransform(toPoints.getScaleX(), 0, 0, 1, toPoints.getTranslateX(), top);
    Shape clip = graphics.getClip();
    graphics.setClip(new Rectangle2D.Double(frame.getX(), top, frame.getWidth(), HEIGHT));
    stretches.forEach(
        (quality, path) -> {
          graphics.setPaint(colour(quality));
          graphics.fill(toStrip.createTransformedShape(path));
        });
    graphics.setClip(clip);
  }

  private static String name(Quality quality) {
    return switch (quality) {
      case GOOD -> "good";
      case DOUBTFUL -> "doubtful";
      case NONE -> "no result";
    };
  }

  private static Color colour(Quality quality) {
    return switch (quality) {
      case GOOD -> new Color(0x009e73);
      case DOUBTFUL -> new Color(0xf0b400);
      case NONE -> new Color(0x8c1c13);
    };
  }
}
