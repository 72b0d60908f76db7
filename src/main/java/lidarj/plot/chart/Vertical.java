package lidarj.plot.chart;

import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Span;
import lidarj.plot.axis.DistanceRuler;
import lidarj.plot.axis.RuledAxis;
import org.jfree.data.Range;

/**
 * What a vertical axis measures.
 *
 * @param name for its label
 * @param perRange its metres for each metre along the beam
 * @param downward whether the lidar is at the top
 */
public record Vertical(String name, double perRange, boolean downward) {
  /** A beam whose cosine is below this is too flat to be drawn over height. */
  private static final double FLAT_BEAM = 0.1;

  /** Height, in which a tilted beam is foreshortened. */
  public static Vertical heightIn(LidarImage image) {
    double cosine = Math.cos(Math.toRadians(image.geometry().zenith()));
    if (Matter.of(image) == Matter.WATER || Math.abs(cosine) < FLAT_BEAM) {
      return rangeIn(image);
    }
    return cosine > 0
        ? new Vertical("Height above the lidar", cosine, false)
        : new Vertical("Distance below the lidar", -cosine, true);
  }

  /** Range along the beam, which under water is depth. */
  public static Vertical rangeIn(LidarImage image) {
    boolean water = Matter.of(image) == Matter.WATER;
    return new Vertical(water ? "Depth" : "Range", 1, water);
  }

  /** The positions of a stretch of the beam. */
  public Range positions(Span span) {
    return new Range(perRange * span.from(), perRange * span.to());
  }

  /** The stretch of the beam at some positions. */
  public Span span(Range positions) {
    return new Span(positions.getLowerBound() / perRange, positions.getUpperBound() / perRange);
  }

  /** An axis that shows these positions. */
  public RuledAxis axis(Range positions) {
    RuledAxis axis = new RuledAxis(new DistanceRuler(name), positions);
    axis.setInverted(downward);
    return axis;
  }
}
