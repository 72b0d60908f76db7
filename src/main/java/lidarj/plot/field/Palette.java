package lidarj.plot.field;

import java.awt.Color;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import lidarj.core.Quantity;
import lidarj.core.util.ColourTable;

/** The colours of a scale. None of them is the white of a gap or the colour of a missing value. */
public enum Palette {
  /** Violet through teal to yellow, whose lightness rises evenly. */
  STANDARD,
  /** Black through red to pale yellow. */
  HEAT,
  /** Blue through green to red, as many stations draw their quicklooks. */
  RAINBOW,
  /** Black to light grey, for print. */
  GREY,
  /** Blue through pale yellow to red, for values around zero. */
  BLUE_RED;

  /** The colour of a time without a profile. */
  static final int GAP = 0xffffff;

  /** What suits a quantity. */
  public static Palette usualFor(Quantity quantity) {
    return quantity == Quantity.DIFFERENCE ? BLUE_RED : STANDARD;
  }

  /** The colour of a cell without a value. */
  int missing() {
    return this == GREY ? 0xa9cbe8 : 0xc8c8c8;
  }

  /** The colours from the low end to the high, as 0xRRGGBB. */
  int[] table() {
    DoubleToIntFunction colour =
        switch (this) {
          case STANDARD -> ColourTable::rgb;
          case HEAT -> through(0x05020f, 0x4a1260, 0xa82c50, 0xec6a1c, 0xf9bc30, 0xfdf6a8);
          case RAINBOW ->
              through(0x141464, 0x1e50e6, 0x19c3e1, 0x46d250, 0xf0e628, 0xf57819, 0xa00a0a);
          case GREY -> through(0x000000, 0xeaeaea);
          case BLUE_RED -> through(0x1c3f8c, 0x6aa5d2, 0xf7f3d2, 0xee8a55, 0x96141e);
        };
    return IntStream.range(0, ColourTable.SIZE)
        .map(i -> colour.applyAsInt(i / (ColourTable.SIZE - 1.0)))
        .toArray();
  }

  private static DoubleToIntFunction through(int... stops) {
    return share -> {
      int stop = (int) Math.min(stops.length - 2, share * (stops.length - 1));
      float part = (float) (share * (stops.length - 1) - stop);
      float[] rgb = new Color(stops[stop]).getRGBColorComponents(null);
      float[] next = new Color(stops[stop + 1]).getRGBColorComponents(null);
      IntStream.range(0, rgb.length).forEach(i -> rgb[i] += part * (next[i] - rgb[i]));
      return Math.round(255 * rgb[0]) << 16
          | Math.round(255 * rgb[1]) << 8
          | Math.round(255 * rgb[2]);
    };
  }
}
