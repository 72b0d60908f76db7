package lidarj.plot;

import lidarj.core.Span;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.View;

/**
 * The settings of a picture that is yet to be drawn. Each setter returns the same plot.
 *
 * @param <P> the kind of plot
 */
public abstract class Plot<P extends Plot<P>> {
  private String title = "";
  private Scale scale;
  private double min = Double.NaN;
  private double max = Double.NaN;

  Plot(Scale usual) {
    this.scale = usual;
  }

  /** Sets the heading. There is none by default. */
  public final P title(String heading) {
    title = heading;
    return self();
  }

  /** Chooses the scale of the values. By default a signal's is logarithmic, and others linear. */
  public final P logarithmic(boolean on) {
    scale = on ? Scale.LOG : Scale.LINEAR;
    return self();
  }

  /** Sets the ends of the scale, in the unit that the picture shows. NaN leaves one to the data. */
  public final P limits(double lowest, double highest) {
    min = lowest;
    max = highest;
    return self();
  }

  /**
   * Draws the picture.
   *
   * @throws lidarj.core.LidarException if a setting does not suit the data
   */
  public abstract Picture draw();

  abstract P self();

  final String heading() {
    return title;
  }

  final View view(Span span) {
    return new View(span, scale, min, max);
  }
}
