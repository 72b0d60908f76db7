package lidarj.plot.axis;

import lidarj.core.Quantity;

/** How values are spread over an axis or a colour bar. */
public enum Scale {
  /** Equal ratios take equal room. */
  LOG,
  /** Equal differences take equal room. */
  LINEAR;

  /** What suits a quantity: a signal spans decades, and a result may be zero or negative. */
  public static Scale usualFor(Quantity quantity) {
    return quantity.isSignal() ? LOG : LINEAR;
  }

  /** A value's place on the axis. Zero and less lie infinitely far down a logarithmic one. */
  public double position(double value) {
    return this == LOG ? Math.log10(Math.max(0, value)) : value;
  }

  /** The value at a place on the axis. */
  public double value(double position) {
    return this == LOG ? Math.pow(10, position) : position;
  }

  /** The ticks for an axis of this scale. */
  public Ruler ruler(Caption caption) {
    return this == LOG ? new LogRuler(caption) : new LinearRuler(caption);
  }
}
