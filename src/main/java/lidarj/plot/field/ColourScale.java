package lidarj.plot.field;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Quantity;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Spread;
import lidarj.plot.chart.Trace;
import lidarj.plot.chart.View;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.data.Range;

/** The colour of each value. Values beyond an end of the bar take that end's colour. */
public final class ColourScale implements PaintScale {
  /** The shares of the cells that may lie beyond the bar's ends. */
  private static final double DARK_SHARE = 0.03;

  private static final double BRIGHT_SHARE = 0.002;

  /** A few dense clouds would leave the aerosol dark, so a bar ends not far above this share. */
  private static final double BULK_SHARE = 0.9;

  /** How far, as a factor. */
  private static final double LOG_HEADROOM = 10;

  private static final double LINEAR_HEADROOM = 4;

  /** More decades than this leave too little contrast within a layer. */
  private static final double MAX_DECADES = 3.5;

  /** The classes of {@link Quantity#LAYERS}, in the order of their numbers. */
  private static final List<String> CLASSES =
      List.of("no signal", "clear air", "aerosol", "cloud", "fog");

  private static final int[] CLASS_COLOURS = {0x3c3c46, 0xa8d4f0, 0xc9a27c, 0x0060a8, 0xcc79a7};

  private final Scale scale;
  private final Range range;
  private final int[] table;
  private final int missing;
  private final boolean classes;

  private ColourScale(Scale scale, Range range, Palette palette, boolean classes) {
    this.scale = scale;
    this.range = range;
    this.table = classes ? CLASS_COLOURS : palette.table();
    this.missing = palette.missing();
    this.classes = classes;
  }

  /** A scale with the view's limits, or with those in which the cells' structure shows. */
  static ColourScale fitting(Cells cells, Shown shown, View view, Palette palette) {
    if (shown.quantity() == Quantity.LAYERS) {
      return new ColourScale(Scale.LINEAR, new Range(-0.5, CLASSES.size() - 0.5), palette, true);
    }
    return new ColourScale(view.scale(), limits(cells, shown, view), palette, false);
  }

  /** The name of a class in an image of layers. */
  public static String className(double number) {
    return number >= 0 && number < CLASSES.size() ? CLASSES.get((int) number) : "no class";
  }

  /** The value at the low end. */
  public double min() {
    return scale.value(range.getLowerBound());
  }

  /** The value at the high end. */
  public double max() {
    return scale.value(range.getUpperBound());
  }

  @Override
  public double getLowerBound() {
    return range.getLowerBound();
  }

  @Override
  public double getUpperBound() {
    return range.getUpperBound();
  }

  @Override
  public Color getPaint(double position) {
    return new Color(atPosition(position));
  }

  Scale scale() {
    return scale;
  }

  Range range() {
    return range;
  }

  int rgb(float value) {
    return Float.isNaN(value) ? missing : atPosition(scale.position(value));
  }

  /** The legend that takes the place of the bar, or none if the values are no classes. */
  List<LegendItem> classLegend() {
    return IntStream.range(0, classes ? CLASSES.size() : 0)
        .mapToObj(i -> Trace.swatch(CLASSES.get(i), getPaint(i)))
        .toList();
  }

  private int atPosition(double position) {
    double share = (position - range.getLowerBound()) / range.getLength();
    return table[(int) Math.max(0, Math.min(table.length - 1, share * table.length))];
  }

  private static Range limits(Cells cells, Shown shown, View view) {
    Spread spread = new Spread(cells.values(), view.scale());
    if (shown.isTomogram()) {
      // A plume departs only a little from the field around it.
      return view.limits(spread.at(0), spread.at(1));
    }
    double low = spread.at(DARK_SHARE);
    double high = spread.at(1 - BRIGHT_SHARE);
    high = high > low ? high : spread.at(1);
    double bulk = spread.at(BULK_SHARE);
    if (shown.quantity() == Quantity.SIGNAL) {
      // Without range correction, the far part lies many decades down.
      return view.limits(view.scale() == Scale.LINEAR && high > 0 ? 0 : low, high);
    }
    if (view.scale() == Scale.LOG) {
      high = Math.min(high, bulk + Math.log10(LOG_HEADROOM));
      return view.limits(Math.max(low, high - MAX_DECADES), high);
    }
    if (shown.quantity() == Quantity.DIFFERENCE) {
      double reach = Math.max(Math.abs(spread.at(BRIGHT_SHARE)), Math.abs(high));
      return view.limits(-reach, reach);
    }
    high = bulk > 0 ? Math.min(high, LINEAR_HEADROOM * bulk) : high;
    return view.limits(high > 0 ? 0 : low, high);
  }
}
