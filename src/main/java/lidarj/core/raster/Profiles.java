package lidarj.core.raster;

import java.util.function.IntPredicate;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.type.numeric.real.FloatType;

/**
 * Runs work that needs a whole profile at once, such as a search or an iteration, in parallel. It
 * moves a few neighbouring profiles together, so that memory is still read and written by rows.
 */
public final class Profiles {
  /** Two cache lines of floats. */
  private static final int TILE = 32;

  /** Profiles for one task, whose tiles share their buffers. */
  private static final int STRIP = 16 * TILE;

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
          Tile tile = new Tile(image, strip, bins, profile -> true);
          for (int p = strip.first(); p < strip.end(); p++) {
            visitor.visit(p, tile.profile(p));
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
          Tile tile = new Tile(image, strip, bins, chosen);
          double[] result = new double[image.bins()];
          for (int p = strip.first(); p < strip.end(); p++) {
            if (chosen.test(p)) {
              bins.fill(result, Double.NaN);
              mapper.map(p, tile.profile(p), result);
              tile.store(p, result, raster);
            }
          }
        });
  }

  /** The few profiles of a strip that are in hand, for access in rising order. */
  static final class Tile {
    private final PrimitiveBlocks<FloatType> blocks;
    private final Strip strip;
    private final Bins bins;
    private final IntPredicate chosen;
    private final float[] pixels;
    private final double[] samples;
    private Strip held = new Strip(0, 0);

    Tile(LidarImage image, Strip strip) {
      this(image, strip, new Bins(0, image.bins() - 1), profile -> true);
    }

    /** Holds only runs of chosen profiles, so that storing touches no others. */
    private Tile(LidarImage image, Strip strip, Bins bins, IntPredicate chosen) {
      this.bins = bins;
      this.chosen = chosen;
      this.blocks = PrimitiveBlocks.of(image.data(), PrimitiveBlocks.OnFallback.ACCEPT);
      this.strip = strip;
      this.pixels = new float[Math.min(TILE, strip.width()) * bins.count()];
      this.samples = new double[image.bins()];
    }

    double[] profile(int profile) {
      if (profile >= held.end()) {
        int end = profile + 1;
        while (end < Math.min(profile + TILE, strip.end()) && chosen.test(end)) {
          end++;
        }
        held = new Strip(profile, end - profile);
        if (!bins.isEmpty()) {
          blocks.copy(
              new long[] {profile, samples.length - 1L - bins.last()},
              pixels,
              new int[] {held.width(), bins.count()});
        }
      }
      int at = profile - held.first();
      for (int bin = bins.last(); bin >= bins.first(); bin--, at += held.width()) {
        samples[bin] = pixels[at];
      }
      return samples;
    }

    /** Puts a result in its profile's place, and writes the tile out after its last profile. */
    private void store(int profile, double[] result, Raster raster) {
      int at = profile - held.first();
      for (int bin = bins.last(); bin >= bins.first(); bin--, at += held.width()) {
        pixels[at] = (float) result[bin];
      }
      if (profile == held.end() - 1) {
        raster.setStrip(held, bins, pixels);
      }
    }
  }
}
