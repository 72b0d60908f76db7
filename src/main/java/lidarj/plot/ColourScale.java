package lidarj.plot;

import java.awt.Color;
import java.util.stream.IntStream;
import lidarj.core.Quantity;
import lidarj.core.util.ColourTable;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.data.Range;

/** The colour of each position on a colour bar. Positions beyond an end take that end's colour. */
final class ColourScale implements PaintScale {
  private static final int[] TABLE =
      IntStream.range(0, ColourTable.SIZE)
          .map(i -> ColourTable.rgb(i / (ColourTable.SIZE - 1.0)))
          .toArray();

  /** The shares of the cells that may lie beyond the bar's ends. */
  private static final double DARK_SHARE = 0.03;

  private static final double BRIGHT_SHARE = 0.002;

  /** A few dense clouds would leave the aerosol dark, so a bar ends a decade above this share. */
  private static final double BULK_SHARE = 0.9;

  /** More decades than this leave too little contrast within a layer. */
  private static final double MAX_DECADES = 3.5;

  private final Range range;

  private ColourScale(Range range) {
    this.range = range;
  }

  /** A scale with the view's limits, or with those in which the cells' structure shows. */
  static ColourScale fitting(Cells cells, View view, Quantity quantity) {
    Spread spread = new Spread(cells.values(), view.scale());
    double low = spread.at(DARK_SHARE);
    double high = spread.at(1 - BRIGHT_SHARE);
    high = high > low ? high : spread.at(1);
    if (view.scale() == Scale.LOG && quantity == Quantity.SIGNAL) {
      // Without range correction, the far part lies many decades down.
      return new ColourScale(view.limits(low, high));
    }
    if (view.scale() == Scale.LOG) {
      high = Math.min(high, spread.at(BULK_SHARE) + 1);
      return new ColourScale(view.limits(Math.max(low, high - MAX_DECADES), high));
    }
    if (quantity == Quantity.DIFFERENCE) {
      double reach = Math.max(Math.abs(spread.at(BRIGHT_SHARE)), Math.abs(high));
      return new ColourScale(view.limits(-reach, reach));
    }
    return new ColourScale(view.limits(high > 0 ? 0 : low, high));
  }

  Range range() {
    return range;
  }

  int rgb(double position) {
    double share = (position - range.getLowerBound()) / range.getLength();
    return TABLE[(int) Math.max(0, Math.min(TABLE.length - 1, share * TABLE.length))];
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
    return new Color(rgb(position));
  }
}
