package lidarj.products;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;

/** Where each profile of a result has values. Threads may note different profiles at once. */
final class Extents {
  private final Geometry geometry;
  private final int[] first;
  private final int[] last;

  Extents(LidarImage image) {
    this.geometry = image.geometry();
    this.first = new int[image.profiles()];
    this.last = new int[image.profiles()];
    Arrays.fill(last, -1);
  }

  /** Takes rows in rising order, each of which starts at some profile. */
  void note(int bin, int firstProfile, float[] row) {
    for (int j = 0, p = firstProfile; j < row.length; j++, p++) {
      if (!Float.isNaN(row[j])) {
        first[p] = last[p] < 0 ? bin : first[p];
        last[p] = bin;
      }
    }
  }

  /** Blanks what lies beyond some bins of each profile, in rasters of an image's size. */
  static void blankBeyond(IntFunction<Bins> kept, LidarImage image, List<Raster> rasters) {
    int[] last =
        IntStream.range(0, image.profiles())
            .map(p -> kept.apply(p).isEmpty() ? -1 : kept.apply(p).last())
            .toArray();
    for (Raster raster : rasters) {
      for (int bin = 0; bin < image.bins(); bin++) {
        for (int p = 0; p < last.length; p++) {
          if (bin > last[p]) {
            raster.set(p, bin, Float.NaN);
          }
        }
      }
    }
  }

  Bins of(int profile) {
    return new Bins(first[profile], last[profile]);
  }

  /** The height of the first value above the lidar in m, or NaN. */
  double from(int profile) {
    return last[profile] < 0 ? Double.NaN : geometry.height(first[profile]);
  }

  /** The height of the last value above the lidar in m, or NaN. */
  double to(int profile) {
    return last[profile] < 0 ? Double.NaN : geometry.height(last[profile]);
  }
}
