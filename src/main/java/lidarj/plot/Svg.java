package lidarj.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Locale;

/** A document of paths and text in SVG 1.1. */
final class Svg {
  private final StringBuilder text = new StringBuilder();

  Svg(double width, double height) {
    add("<?xml version='1.0' encoding='UTF-8'?>");
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$.0f' height='%2$.0f' viewBox='0 0 %1$.0f %2$.0f'"
            + " font-family='DejaVu Sans, Helvetica, Arial, sans-serif'>",
        width, height);
    add("<rect width='%.0f' height='%.0f' fill='white'/>", width, height);
  }

  void fill(Shape shape, Color colour) {
    add(
        "<path d='%s' fill='%s' fill-opacity='%.2f'/>",
        path(shape), hex(colour), colour.getAlpha() / 255.0);
  }

  void stroke(Shape shape, Color colour, BasicStroke pen) {
    float[] dashes = pen.getDashArray();
    add(
        "<path d='%s' fill='none' stroke='%s' stroke-width='%.1f' stroke-linejoin='round' %s/>",
        path(shape),
        hex(colour),
        pen.getLineWidth(),
        dashes == null
            ? "stroke-linecap='round'"
            : "stroke-dasharray='" + dashes[0] + " " + dashes[1] + "'");
  }

  /** Writes on a baseline, from the "start", "middle" or "end" of the words, turned in degrees. */
  void write(String words, Font font, double x, double y, String anchor, int turn) {
    add(
        "<text transform='translate(%.2f %.2f) rotate(%d)' font-size='%d' font-weight='%s' text-anchor='%s' fill='%s'>%s</text>",
        x,
        y,
        turn,
        font.getSize(),
        font.isBold() ? "bold" : "normal",
        anchor,
        hex(Style.INK),
        words
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cntrl}", " "));
  }

  /** Shows only the part of a drawing that lies inside a shape. A document has one such part. */
  void clipped(Shape window, Runnable drawing) {
    add("<clipPath id='frame'><path d='%s'/></clipPath>", path(window));
    add("<g clip-path='url(#frame)'>");
    drawing.run();
    add("</g>");
  }

  String finish() {
    return text + "</svg>\n";
  }

  private void add(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String hex(Color colour) {
    return String.format(Locale.ROOT, "#%06x", colour.getRGB() & 0xffffff);
  }

  private static String path(Shape shape) {
    StringBuilder steps = new StringBuilder();
    double[] point = new double[6];
    for (PathIterator it = shape.getPathIterator(null, 0.1); !it.isDone(); it.next()) {
      int kind = it.currentSegment(point);
      if (kind == PathIterator.SEG_CLOSE) {
        steps.append('Z');
      } else {
        steps.append(kind == PathIterator.SEG_MOVETO ? 'M' : 'L');
        steps.append(String.format(Locale.ROOT, "%.2f %.2f", point[0], point[1]));
      }
    }
    return steps.toString();
  }
}
