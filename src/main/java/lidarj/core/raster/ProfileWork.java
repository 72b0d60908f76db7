package lidarj.core.raster;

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
    Bins bins = new Bins(0, images.get(0).bins() - 1);
    List<Tile> inputs = images.stream().map(image -> new Tile(image, strip)).toList();
    List<Tile> outputs = rasters.stream().map(any -> new Tile(images.get(0), strip)).toList();
    double[][] samples = new double[inputs.size()][];
    double[][] results = new double[outputs.size()][];
    for (int first = strip.first(); first < strip.end(); ) {
      Strip held = inputs.get(0).from(first, strip);
      inputs.forEach(tile -> tile.read(held, bins));
      for (int j = 0; j < held.width(); j++) {
        for (int i = 0; i < samples.length; i++) {
          samples[i] = inputs.get(i).profiles[j];
        }
        for (int i = 0; i < results.length; i++) {
          results[i] = outputs.get(i).profiles[j];
          bins.fill(results[i], Double.NaN);
        }
        work.run(first + j, samples, results);
      }
      for (int i = 0; i < results.length; i++) {
        outputs.get(i).write(held, bins, rasters.get(i));
      }
      first = held.end();
    }
  }
}
