package lidarj.core.raster;

import java.util.function.IntPredicate;
import lidarj.core.Bins;
import lidarj.core.LidarImage;

/**
 * Runs work that needs a whole profile at once, such as a search or an iteration, in parallel. It
 * moves a few neighbouring profiles together, so that memory is still read and written by rows.
 */
public final class Profiles {
  /** Profiles for one task, which has one tile. */
  private static final int STRIP = 1024;

  private Profiles() {}

  /** Work on one profile. Threads call it at once for different profiles. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes a scratch copy of a profile, nearest bin first, that is valid during the call. */
    void visit(int profile, double[] samples);
  }

  /** Work that turns one profile into another. Threads call it at once for different profiles. */
  @FunctionalInterface
  public interface Mapper {
    /** Takes a scratch copy of a profile, and a result to fill that starts as NaN. */
    void map(int profile, double[] samples, double[] result);
  }

  /** Visits every profile. */
  public static void forEach(LidarImage image, Visitor visitor) {
    forEach(image, new Bins(0, image.bins() - 1), visitor);
  }

  /** Visits every profile, of which only some bins are read. The others hold nothing of use. */
  public static void forEach(LidarImage image, Bins bins, Visitor visitor) {
    Strip.forEach(
        image.profiles(),
        STRIP,
        strip -> {
          Tile tile = new Tile(image, strip);
          for (int first = strip.first(); first < strip.end(); first += tile.profiles.length) {
            Strip held = tile.from(first, strip);
            tile.read(held, bins);
            for (int j = 0; j < held.width(); j++) {
              visitor.visit(first + j, tile.profiles[j]);
            }
          }
        });
  }

  /** Maps every profile to one with as many bins. */
  public static Raster map(LidarImage image, Mapper mapper) {
    return map(image, new Bins(0, image.bins() - 1), mapper);
  }

  /**
   * Maps some bins of every profile, and gives NaN in the others. The mapper leaves those alone.
   */
  public static Raster map(LidarImage image, Bins bins, Mapper mapper) {
    Raster raster = Raster.like(image);
    for (int bin = 0; bin < image.bins(); bin++) {
      if (!bins.contains(bin)) {
        raster.blankRow(bin, Strip.all(image));
      }
    }
    mapInto(raster, image, bins, profile -> true, mapper);
    return raster;
  }

  /** Maps the chosen profiles into a raster of the image's size, and leaves its others alone. */
  public static void mapInto(Raster raster, LidarImage image, IntPredicate chosen, Mapper mapper) {
    mapInto(raster, image, new Bins(0, image.bins() - 1), chosen, mapper);
  }

  private static void mapInto(
      Raster raster, LidarImage image, Bins bins, IntPredicate chosen, Mapper mapper) {
    Strip.forEach(
        image.profiles(),
        STRIP,
        strip -> {
          Tile tile = new Tile(image, strip);
          double[] result = new double[image.bins()];
          for (int first = strip.first(); first < strip.end(); ) {
            Strip held = leading(tile.from(first, strip), chosen);
            tile.read(held, bins);
            for (int j = 0; j < held.width(); j++) {
              double[] samples = tile.profiles[j];
              bins.fill(result, Double.NaN);
              mapper.map(first + j, samples, result);
              // The result takes the samples' place, and their array takes the next result.
              tile.profiles[j] = result;
              result = samples;
            }
            tile.write(held, bins, raster);
            first += Math.max(1, held.width());
          }
        });
  }

  /** The profiles before the first that is not chosen. */
  private static Strip leading(Strip strip, IntPredicate chosen) {
    int width = 0;
    while (width < strip.width() && chosen.test(strip.first() + width)) {
      width++;
    }
    return new Strip(strip.first(), width);
  }
}
