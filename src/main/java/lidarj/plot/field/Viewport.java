package lidarj.plot.field;

import lidarj.core.Bins;
import lidarj.plot.chart.Shown;
import org.jfree.data.Range;

/**
 * The part of an image that a chart shows, as positions on its two axes.
 *
 * @param across time, or distance in a tomogram
 * @param up height
 */
public record Viewport(Range across, Range up) {
  /** Zooming stops at about this many samples along an axis. */
  private static final int FEWEST_SAMPLES = 2;

  /** All that an image holds. */
  public static Viewport whole(Shown shown) {
    return of(shown, new Bins(0, shown.image().bins() - 1));
  }

  /** Some bins at all times. */
  public static Viewport of(Shown shown, Bins bins) {
    return new Viewport(
        shown.timeline().range(), shown.vertical().positions(shown.image().geometry().edges(bins)));
  }

  /** Stretches each axis by its own factor, while one position keeps its place on the screen. */
  public Viewport zoomed(Shown shown, double x, double y, double acrossFactor, double upFactor) {
    Viewport whole = whole(shown);
    double profile = Math.min(shown.image().times().step(), whole.across.getLength());
    double bin = whole.up.getLength() / shown.image().bins();
    return new Viewport(
            zoomed(across, x, acrossFactor, FEWEST_SAMPLES * profile),
            zoomed(up, y, upFactor, FEWEST_SAMPLES * bin))
        .within(whole);
  }

  /** Moves along both axes, as far as the image reaches. */
  public Viewport moved(Shown shown, double acrossBy, double upBy) {
    return new Viewport(Range.shift(across, acrossBy, true), Range.shift(up, upBy, true))
        .within(whole(shown));
  }

  private Viewport within(Viewport whole) {
    return new Viewport(within(across, whole.across), within(up, whole.up));
  }

  private static Range zoomed(Range range, double anchor, double factor, double shortest) {
    double shrink = Math.max(1 / factor, Math.min(1, shortest / range.getLength()));
    double fixed = range.constrain(anchor);
    return new Range(
        fixed - shrink * (fixed - range.getLowerBound()),
        fixed + shrink * (range.getUpperBound() - fixed));
  }

  private static Range within(Range range, Range whole) {
    double length = Math.min(range.getLength(), whole.getLength());
    double low =
        Math.max(
            whole.getLowerBound(), Math.min(range.getLowerBound(), whole.getUpperBound() - length));
    return new Range(low, low + length);
  }
}
