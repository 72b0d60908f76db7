package lidarj.core.raster;

import java.util.Arrays;
import java.util.Optional;
import lidarj.core.LidarImage;
import lidarj.core.Pixels;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.numeric.real.FloatType;

/**
 * The pixels of an image in the making, addressed by profile and bin and laid out as ImageJ keeps
 * them. Threads may write different profiles at once.
 */
public final class Raster implements Pixels {
  private final int profiles;
  private final int bins;
  private final float[] pixels;

  /** Allocates zeros. */
  public Raster(int profiles, int bins) {
    this.profiles = profiles;
    this.bins = bins;
    this.pixels = Pixels.allocate(profiles, bins);
  }

  /** Allocates zeros in the size of an image. */
  public static Raster like(LidarImage image) {
    return new Raster(image.profiles(), image.bins());
  }

  /** An image's pixels row by row, far end first: its own array if it has one, else a copy. */
  public static float[] pixelsOf(LidarImage image) {
    return arrayOf(image).orElseGet(() -> copyOf(image).pixels);
  }

  static Optional<float[]> arrayOf(LidarImage image) {
    return image.data() instanceof ArrayImg<?, ?> img
            && img.update(null) instanceof FloatArray array
        ? Optional.of(array.getCurrentStorageArray())
        : Optional.empty();
  }

  /** Copies an image's pixels. */
  public static Raster copyOf(LidarImage image) {
    Raster copy = like(image);
    copy.paste(image, 0);
    return copy;
  }

  /** Sets one pixel. */
  public void set(int profile, int bin, float value) {
    pixels[offset(bin) + profile] = value;
  }

  /** Sets a profile from values that start with the nearest bin. */
  public void setProfile(int profile, double[] values) {
    setBins(profile, 0, bins, values);
  }

  /** The same from one bin up to before another. */
  void setBins(int profile, int first, int end, double[] values) {
    int stride = profiles;
    for (int bin = first, at = offset(first) + profile; bin < end; bin++, at -= stride) {
      pixels[at] = (float) values[bin];
    }
  }

  /** Sets a strip's part of a row from the start of an array. */
  public void setRow(int bin, Strip strip, float[] values) {
    System.arraycopy(values, 0, pixels, offset(bin) + strip.first(), strip.width());
  }

  /** Sets a strip's part of a row to NaN. */
  public void blankRow(int bin, Strip strip) {
    Arrays.fill(pixels, offset(bin) + strip.first(), offset(bin) + strip.end(), Float.NaN);
  }

  /** Copies in an image that has as many bins, with its first profile at the given one. */
  public void paste(LidarImage image, int firstProfile) {
    Rows rows = new Rows(image, Strip.all(image));
    Strip target = new Strip(firstProfile, image.profiles());
    for (int bin = 0; bin < bins; bin++) {
      setRow(bin, target, rows.read(bin));
    }
  }

  @Override
  public RandomAccessibleInterval<FloatType> asImg() {
    return ArrayImgs.floats(pixels, profiles, bins);
  }

  private int offset(int bin) {
    return (bins - 1 - bin) * profiles;
  }
}
