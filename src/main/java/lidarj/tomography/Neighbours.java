package lidarj.tomography;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the rays of a frame that run closest to one, at the aircraft and at the ground. */
final class Neighbours {
  /** Those all around a ray in a regular pattern of nodes and fans. */
  private static final int COUNT = 8;

  private final double[] starts;
  private final double[] ends;
  private final double[] excess;

  Neighbours(Frame frame) {
    starts = frame.rays().stream().mapToDouble(Ray::x).toArray();
    ends = frame.rays().stream().mapToDouble(ray -> ray.x() + ray.height() * ray.slope()).toArray();
    excess = frame.excess();
  }

  /** The excess depths of a ray's neighbours in rising order. Enough rays must not be skipped. */
  double[] excesses(int ray, BitSet skipped) {
    double[] distances = new double[COUNT];
    double[] found = new double[COUNT];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int other = 0; other < excess.length; other++) {
      double distance = Math.abs(starts[other] - starts[ray]) + Math.abs(ends[other] - ends[ray]);
      if (distance < distances[COUNT - 1] && other != ray && !skipped.get(other)) {
        int place = COUNT - 1;
        for (; place > 0 && distances[place - 1] > distance; place--) {
          distances[place] = distances[place - 1];
          found[place] = found[place - 1];
        }
        distances[place] = distance;
        found[place] = excess[other];
      }
    }
    Arrays.sort(found);
    return found;
  }
}
