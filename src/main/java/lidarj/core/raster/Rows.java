package lidarj.core.raster;

import lidarj.core.LidarImage;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.type.numeric.real.FloatType;

/** Reads a strip of an image one row at a time. Each thread needs its own. */
public final class Rows {
  private final PrimitiveBlocks<FloatType> blocks;
  private final int bins;
  private final long[] position;
  private final int[] size;
  private final float[] row;

  /** Prepares to read a strip. */
  public Rows(LidarImage image, Strip strip) {
    // Copies whole rows from arrays, and falls back on a cursor for any other kind of image.
    this.blocks = PrimitiveBlocks.of(image.data(), PrimitiveBlocks.OnFallback.ACCEPT);
    this.bins = image.bins();
    this.position = new long[] {strip.first(), 0};
    this.size = new int[] {strip.width(), 1};
    this.row = new float[strip.width()];
  }

  /** The strip's samples in one bin. The array is the caller's until the next call refills it. */
  public float[] read(int bin) {
    position[1] = bins - 1L - bin;
    blocks.copy(position, row, size);
    return row;
  }
}
