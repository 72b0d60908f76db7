package lidarj.core.util;

/** A straight line through a few points of known variance. */
public final class WeightedLine {
  private int count;
  private double weights;
  private double meanX;
  private double meanY;
  private double spreadX;
  private double spreadY;
  private double spreadXy;

  /** Adds a point with the variance of its y. */
  public void add(double x, double y, double variance) {
    double weight = 1 / variance;
    double offset = x - meanX;
    double rise = y - meanY;
    count++;
    weights += weight;
    meanX += offset * weight / weights;
    meanY += rise * weight / weights;
    spreadX += weight * offset * (x - meanX);
    spreadY += weight * rise * (y - meanY);
    spreadXy += weight * offset * (y - meanY);
  }

  /** The slope with its standard error. */
  public Reading slope() {
    return new Reading(spreadXy / spreadX, 1 / Math.sqrt(spreadX));
  }

  /** The points' variance about the line, over what their own variances explain. */
  public double scatter() {
    return (spreadY - spreadXy * spreadXy / spreadX) / (count - 2);
  }
}
