package lidarj.core.raster;

import java.util.Optional;
import lidarj.core.LidarImage;
import lidarj.core.util.Lazy;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.type.numeric.real.FloatType;

/** Reads a strip of an image one row at a time. Each thread needs its own. */
public final class Rows {
  /** The image's own array where it has one, which saves setting up blocks. */
  private final Optional<float[]> pixels;

  private final Lazy<PrimitiveBlocks<FloatType>> blocks;
  private final int profiles;
  private final int bins;
  private final long[] position;
  private final int[] size;
  private final float[] row;

  /** Prepares to read a strip. */
  public Rows(LidarImage image, Strip strip) {
    this.pixels = Raster.arrayOf(image);
    this.blocks =
        new Lazy<>(() -> PrimitiveBlocks.of(image.data(), PrimitiveBlocks.OnFallback.ACCEPT));
    this.profiles = image.profiles();
    this.bins = image.bins();
    this.position = new long[] {strip.first(), 0};
    this.size = new int[] {strip.width(), 1};
    this.row = new float[strip.width()];
  }

  /** The strip's samples in one bin. The array is the caller's until the next call refills it. */
  public float[] read(int bin) {
    position[1] = bins - 1L - bin;
    if (pixels.isPresent()) {
      System.arraycopy(
          pixels.get(), (int) (position[1] * profiles + position[0]), row, 0, row.length);
    } else {
      blocks.get().copy(position, row, size);
    }
    return row;
  }
}
