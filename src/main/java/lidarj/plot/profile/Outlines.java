package lidarj.plot.profile;

import java.awt.geom.Path2D;
import java.util.function.DoubleUnaryOperator;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Trace;

/** Turns profiles into shapes, with the value's position across and the range up. */
record Outlines(Span span, Scale scale) {
  /** Stands in for the logarithm of zero, far outside any frame. */
  private static final double LOG_FLOOR = -60;

  /** A line through a profile's values. It breaks at those that have no place on the scale. */
  Path2D line(LidarImage profile) {
    double[] values = profile.profile(0);
    Geometry geometry = profile.geometry();
    Path2D path = new Path2D.Double();
    for (Bins run :
        Trace.runs(geometry.inside(span), bin -> Double.isFinite(scale.position(values[bin])))) {
      // The first point comes twice, so that a lone sample shows as a dot.
      path.moveTo(scale.position(values[run.first()]), geometry.range(run.first()));
      for (int bin = run.first(); bin <= run.last(); bin++) {
        path.lineTo(scale.position(values[bin]), geometry.range(bin));
      }
    }
    return path;
  }

  /** The area within one standard deviation of a profile. */
  Path2D band(LidarImage profile, LidarImage deviation) {
    double[] values = profile.profile(0);
    double[] sigma = deviation.profile(0);
    Geometry geometry = profile.geometry();
    DoubleUnaryOperator place =
        value -> scale == Scale.LOG ? Math.max(LOG_FLOOR, scale.position(value)) : value;
    Path2D path = new Path2D.Double();
    for (Bins run :
        Trace.runs(geometry.inside(span), bin -> Double.isFinite(values[bin] + sigma[bin]))) {
      path.moveTo(place.applyAsDouble(values[run.first()]), geometry.range(run.first()));
      for (int bin = run.first(); bin <= run.last(); bin++) {
        path.lineTo(place.applyAsDouble(values[bin] + sigma[bin]), geometry.range(bin));
      }
      for (int bin = run.last(); bin >= run.first(); bin--) {
        path.lineTo(place.applyAsDouble(values[bin] - sigma[bin]), geometry.range(bin));
      }
      path.closePath();
    }
    return path;
  }
}
