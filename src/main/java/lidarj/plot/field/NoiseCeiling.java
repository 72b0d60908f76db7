package lidarj.plot.field;

import java.util.stream.IntStream;
import lidarj.core.Bins;

/**
 * Finds the range beyond which a signal is only noise. Noise lies evenly around zero, so this needs
 * no model of it: a tile holds something if it is seldom negative, or peaks far above its dips.
 */
final class NoiseCeiling {
  /** Tiles along each side of the picture. */
  private static final int TILES = 24;

  /** A narrower tile would look like a signal by chance. */
  private static final int MIN_PROFILES = 10;

  /** A mean of 0.8 standard deviations leaves this share of the cells negative. */
  private static final double SELDOM = 0.2;

  private static final double PEAK_OVER_DIP = 3;

  /** The room that is left above the highest signal, as a factor. */
  private static final double HEADROOM = 1.25;

  private NoiseCeiling() {}

  /** The cells' bins less a far part that holds only noise, or all if none holds anything else. */
  static Bins below(Cells cells, Bins bins, int profiles) {
    int across = Math.max(1, Math.min(TILES, profiles / MIN_PROFILES));
    int height = (cells.rows() - 1) / TILES + 1;
    for (int end = cells.rows(); end > 0; end -= height) {
      Bins rows = new Bins(Math.max(0, end - height), end - 1);
      if (IntStream.range(0, across).anyMatch(tile -> holdsSignal(cells, tile, across, rows))) {
        return bins.nearest((int) Math.ceil(HEADROOM * end / cells.rows() * bins.count()));
      }
    }
    return bins;
  }

  private static boolean holdsSignal(Cells cells, int tile, int across, Bins rows) {
    int first = tile * cells.columns() / across;
    int end = (tile + 1) * cells.columns() / across;
    int count = 0;
    int negative = 0;
    double peak = 0;
    double dip = 0;
    for (int row = rows.first(); row <= rows.last(); row++) {
      for (int column = first; column < end; column++) {
        float mean = cells.row(row)[column];
        if (!Float.isNaN(mean)) {
          count++;
          negative += mean < 0 ? 1 : 0;
          peak = Math.max(peak, mean);
          dip = Math.max(dip, -mean);
        }
      }
    }
    return negative < SELDOM * count || peak > PEAK_OVER_DIP * dip;
  }
}
