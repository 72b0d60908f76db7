package lidarj.tomography;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import lidarj.core.Grid;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.core.util.Numbers;

/** What follows from a flight's rays as a whole. */
@Internal
public final class Flights {
  private static final double MILLIMETRES = 1000;

  private Flights() {}

  /** A grid whose edges, where they are NaN, are those of the usable rays. */
  public static Grid grid(List<Ray> rays, Span x, double heightTo, int columns, int rows) {
    Extent extent = Extent.of(rays);
    double from = x.hasFrom() ? x.from() : extent.xFrom();
    double to = x.hasTo() ? x.to() : extent.xTo();
    if (to <= from && !(x.hasFrom() && x.hasTo())) {
      throw new LidarException(
          "No ray crosses a grid that has a width. " + extent + " Give 'x_from' and 'x_to'.");
    }
    return new Grid(from, to, Double.isNaN(heightTo) ? extent.top() : heightTo, columns, rows);
  }

  /** The rays that have all their values, of which there must be one. */
  static List<Ray> usable(List<Ray> rays) {
    List<Ray> usable = rays.stream().filter(Ray::isUsable).toList();
    if (usable.isEmpty()) {
      throw new LidarException(
          "None of the "
              + rays.size()
              + " 'rays' is usable. Each needs a place, an angle and two energies above 0.");
    }
    return usable;
  }

  /** The smallest rectangle that holds the usable rays, to a millimetre along x. */
  record Extent(double xFrom, double xTo, double top) {
    static Extent of(List<Ray> rays) {
      DoubleSummaryStatistics x = new DoubleSummaryStatistics();
      double top = 0;
      for (Ray ray : usable(rays)) {
        x.accept(ray.x());
        x.accept(ray.x() + ray.height() * ray.slope());
        top = Math.max(top, ray.height());
      }
      return new Extent(rounded(x.getMin()), rounded(x.getMax()), top);
    }

    private static double rounded(double metres) {
      return Math.round(metres * MILLIMETRES) / MILLIMETRES;
    }

    @Override
    public String toString() {
      return "The rays span x from "
          + Numbers.brief(xFrom)
          + " to "
          + Numbers.brief(xTo)
          + " m, up to a height of "
          + Numbers.brief(top)
          + " m.";
    }
  }
}
