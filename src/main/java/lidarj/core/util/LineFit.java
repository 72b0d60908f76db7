package lidarj.core.util;

/** A least-squares straight line, updated point by point without loss of precision. */
public final class LineFit {
  private int count;
  private double meanX;
  private double meanY;
  private double spreadX;
  private double spreadY;
  private double spreadXy;

  /** Starts with no point. */
  public LineFit() {}

  /** Adds a point, unless one of its values is not finite. */
  public void add(double x, double y) {
    if (Double.isFinite(x) && Double.isFinite(y)) {
      count++;
      double offset = x - meanX;
      meanX += offset / count;
      double rise = y - meanY;
      meanY += rise / count;
      spreadY += rise * (y - meanY);
      spreadX += offset * (x - meanX);
      spreadXy += offset * (y - meanY);
    }
  }

  /** The number of points. */
  public int count() {
    return count;
  }

  /** The slope, or NaN without two different x. */
  public double slope() {
    return spreadXy / spreadX;
  }

  /** The share of the variance of y that the line explains, R². */
  public double explainedShare() {
    return spreadXy * spreadXy / (spreadX * spreadY);
  }

  /** The line's value at x. */
  public double at(double x) {
    return meanY + slope() * (x - meanX);
  }
}
