package lidarj.core.raster;

import lidarj.core.LidarImage;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;

/** Reads single samples of an image. Each thread needs its own. */
public final class Samples {
  private final RandomAccess<FloatType> access;
  private final int bins;

  /** Prepares to read an image. */
  public Samples(LidarImage image) {
    this.access = image.data().randomAccess();
    this.bins = image.bins();
  }

  /** The sample of a profile in a bin. */
  public float at(int profile, int bin) {
    access.setPosition(profile, 0);
    access.setPosition(bins - 1 - bin, 1);
    return access.get().get();
  }
}
