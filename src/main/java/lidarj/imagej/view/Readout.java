package lidarj.imagej.view;

import java.awt.Point;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Status;
import lidarj.core.raster.Samples;
import lidarj.core.util.Keywords;
import lidarj.core.util.Numbers;
import lidarj.plot.axis.Clock;
import lidarj.plot.chart.Shown;
import lidarj.plot.field.ColourScale;
import lidarj.plot.field.Overlays;

/** What lies under the cursor, in words. */
final class Readout {
  private static final String BETWEEN = "   |   ";

  private Readout() {}

  /** The time, height, value and quality of the sample at a point. */
  static String at(Sheet sheet, Point2D point) {
    Shown shown = sheet.shown();
    LidarImage image = shown.image();
    Point pixel = sheet.pixelAt(point);
    double position = sheet.positionAt(point).getX();
    if (position < shown.timeline().start(pixel.x) || position > shown.timeline().end(pixel.x)) {
      return "No profile was taken at this time.";
    }
    int bin = image.bins() - 1 - pixel.y;
    List<String> parts = new ArrayList<>();
    parts.add(when(shown, pixel.x));
    parts.add(metres(shown.vertical().perRange() * image.geometry().range(bin)));
    parts.add(value(shown, shown.value(new Samples(image).at(pixel.x, bin), pixel.x, bin)));
    Overlays.judged(shown).ifPresent(table -> parts.add(quality(table, pixel.x)));
    return String.join(BETWEEN, parts);
  }

  /** Four significant digits, as a user would type them. */
  static String number(double value) {
    boolean plain = value == 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4);
    String text = String.format(Locale.ROOT, "%.3e", value);
    return plain
        ? Numbers.brief(Double.parseDouble(text))
        : text.replaceFirst("\\.?0*e\\+?(-?)0?", "e$1");
  }

  private static String when(Shown shown, int profile) {
    double seconds = shown.image().times().seconds(profile);
    if (shown.isTomogram()) {
      return metres(seconds) + " along the track";
    }
    String clock = Clock.describe(shown.image().times(), profile);
    String time = shown.image().times().isClock() ? clock : Numbers.brief(seconds) + " s";
    return (time.isEmpty() ? "no time" : time) + ", profile " + (profile + 1);
  }

  private static String metres(double length) {
    return Numbers.brief(Math.rint(100 * length) / 100) + " m";
  }

  private static String value(Shown shown, double value) {
    if (!Double.isFinite(value)) {
      return "no value";
    }
    return shown.quantity() == Quantity.LAYERS
        ? ColourScale.className(value)
        : (number(value) + " " + shown.caption().typesetUnit()).strip();
  }

  private static String quality(ProfileTable table, int profile) {
    String status = table.status(profile);
    String quality = Keywords.of(table.quality(profile));
    String reasons = status.replaceFirst("^" + Status.OK + "(; (" + quality + ": )?|$)", "");
    return reasons.isEmpty() ? quality : quality + ": " + reasons;
  }
}
