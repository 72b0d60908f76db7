package lidarj.core;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** Values on an image's axes, from which a result is made. */
@Internal
public interface Pixels {
  /** The most elements that a Java array, and so an ImageJ image, can hold. */
  long MAX_PIXELS = Integer.MAX_VALUE - 8;

  /** Zeros for an image of this size. */
  static float[] allocate(int profiles, int bins) {
    if (profiles < 1 || bins < 1 || (long) profiles * bins > MAX_PIXELS) {
      throw new LidarException(
          "An image of "
              + profiles
              + " profiles and "
              + bins
              + " bins is impossible: it takes from 1 to "
              + MAX_PIXELS
              + " pixels. Work on a shorter series.");
    }
    return new float[profiles * bins];
  }

  /** The same memory as an ImgLib2 image. */
  RandomAccessibleInterval<FloatType> asImg();
}
