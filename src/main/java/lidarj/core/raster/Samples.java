package lidarj.core.raster;

import lidarj.core.Bins;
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

  /** The bins less any run of missing samples at either end. A lone one stays, to be bridged. */
  public Bins present(int profile, Bins bins) {
    int first = bins.first();
    int last = bins.last();
    while (first <= last && !Float.isFinite(at(profile, first))) {
      first++;
    }
    while (last > first && !Float.isFinite(at(profile, last))) {
      last--;
    }
    if (first > last) {
      return Bins.NONE;
    }
    return new Bins(
        first == bins.first() + 1 ? bins.first() : first,
        last == bins.last() - 1 ? bins.last() : last);
  }

  /** The sample of a profile in a bin. */
  public float at(int profile, int bin) {
    access.setPosition(profile, 0);
    access.setPosition(bins - 1 - bin, 1);
    return access.get().get();
  }
}
