package lidarj.core.raster;

import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.util.Lazy;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A few neighbouring profiles, each in an array of its own with the nearest bin first. An image
 * keeps them as columns, so they are moved in blocks of rows that stay in the fastest cache.
 */
final class Tile {
  /** Four cache lines of floats. Narrower rows leave the processor waiting for memory. */
  private static final int MOST_PROFILES = 64;

  /** Long profiles make a tile narrower, so that it holds no more values than this. */
  private static final int MOST_VALUES = 1 << 18;

  private static final int BLOCK_ROWS = 128;

  final double[][] profiles;

  private final int imageWidth;
  private final int imageHeight;
  private final Optional<float[]> pixels;
  private final Lazy<PrimitiveBlocks<FloatType>> blocks;

  /** Makes room for profiles of an image, but for no more than a strip has. */
  Tile(LidarImage image, Strip strip) {
    imageWidth = image.profiles();
    imageHeight = image.bins();
    pixels = Raster.arrayOf(image);
    blocks = new Lazy<>(() -> PrimitiveBlocks.of(image.data(), PrimitiveBlocks.OnFallback.ACCEPT));
    int width = Math.max(1, Math.min(MOST_PROFILES, MOST_VALUES / imageHeight));
    profiles = new double[Math.min(width, strip.width())][imageHeight];
  }

  /** As many of a strip's profiles from one on as there is room for. */
  Strip from(int profile, Strip strip) {
    return new Strip(profile, Math.min(profiles.length, strip.end() - profile));
  }

  /** Takes some bins of some of the image's profiles. */
  void read(Strip held, Bins bins) {
    for (int first = bins.first(); first <= bins.last(); first += BLOCK_ROWS) {
      int end = Math.min(bins.last() + 1, first + BLOCK_ROWS);
      float[] rows = pixels.isPresent() ? pixels.get() : copy(held, first, end);
      int stride = pixels.isPresent() ? imageWidth : held.width();
      int start = pixels.isPresent() ? offset(held, first) : (end - 1 - first) * stride;
      for (int j = 0; j < held.width(); j++) {
        gather(rows, start + j, stride, profiles[j], first, end);
      }
    }
  }

  /** Puts some bins of the profiles into a raster of the image's size. */
  void write(Strip held, Bins bins, Raster raster) {
    for (int first = bins.first(); first <= bins.last(); first += BLOCK_ROWS) {
      int end = Math.min(bins.last() + 1, first + BLOCK_ROWS);
      for (int j = 0; j < held.width(); j++) {
        raster.setBins(held.first() + j, first, end, profiles[j]);
      }
    }
  }

  private int offset(Strip held, int bin) {
    return (imageHeight - 1 - bin) * imageWidth + held.first();
  }

  private float[] copy(Strip held, int first, int end) {
    float[] rows = new float[held.width() * (end - first)];
    blocks
        .get()
        .copy(
            new long[] {held.first(), (long) imageHeight - end},
            rows,
            new int[] {held.width(), end - first});
    return rows;
  }

  private static void gather(
      float[] rows, int start, int stride, double[] profile, int first, int end) {
    for (int bin = first, at = start; bin < end; bin++, at -= stride) {
      profile[bin] = rows[at];
    }
  }
}
