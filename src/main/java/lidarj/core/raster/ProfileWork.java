package lidarj.core.raster;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;

/**
 * Work that turns the same profile of several images into several results. Each thread gets its
 * own, which may therefore keep buffers from one profile to the next.
 */
@FunctionalInterface
public interface ProfileWork {
  /**
   * Takes scratch copies of a profile, nearest bin first, and results to fill that start as NaN.
   */
  void run(int profile, double[][] samples, double[][] results);

  /** Runs over images of one size, and gives so many results of that size. */
  static List<Raster> map(List<LidarImage> images, int results, Supplier<ProfileWork> workers) {
    LidarImage like = images.get(0);
    List<Raster> rasters = Stream.generate(() -> Raster.like(like)).limit(results).toList();
    Strip.forEach(like.profiles(), strip -> map(images, strip, workers.get(), rasters));
    return rasters;
  }

  private static void map(
      List<LidarImage> images, Strip strip, ProfileWork work, List<Raster> rasters) {
    int bins = images.get(0).bins();
    List<Profiles.Tile> tiles = images.stream().map(i -> new Profiles.Tile(i, strip)).toList();
    double[][] samples = new double[images.size()][];
    double[][] results = new double[rasters.size()][bins];
    // One cache line of floats is written at a time.
    int width = Math.min(16, strip.width());
    float[][] pixels = new float[rasters.size()][width * bins];
    for (int first = strip.first(); first < strip.end(); first += width) {
      Strip held = new Strip(first, Math.min(width, strip.end() - first));
      for (int p = first; p < held.end(); p++) {
        for (int i = 0; i < samples.length; i++) {
          samples[i] = tiles.get(i).profile(p);
        }
        for (double[] result : results) {
          Arrays.fill(result, Double.NaN);
        }
        work.run(p, samples, results);
        for (int i = 0; i < results.length; i++) {
          interleave(results[i], pixels[i], p - first, held.width());
        }
      }
      for (int i = 0; i < pixels.length; i++) {
        rasters.get(i).setStrip(held, new Bins(0, bins - 1), pixels[i]);
      }
    }
  }

  private static void interleave(double[] profile, float[] pixels, int column, int width) {
    for (int bin = profile.length - 1, at = column; bin >= 0; bin--, at += width) {
      pixels[at] = (float) profile[bin];
    }
  }
}
