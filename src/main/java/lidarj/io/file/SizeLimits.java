package lidarj.io.file;

import lidarj.core.Pixels;

/** The largest images that LidarJ opens. Readers ask here before they allocate. */
public final class SizeLimits {
  static final int MAX_BINS = 1_000_000;
  static final int MAX_PROFILES = 10_000_000;

  private static final long MEGABYTE = 1 << 20;

  private SizeLimits() {}

  /** Refuses an image that is beyond the limits or cannot fit in Java's memory. */
  public static void require(long profiles, long bins) throws BadFileException {
    requireAtMost(bins, MAX_BINS, "bins");
    requireAtMost(profiles, MAX_PROFILES, "profiles");
    requireAtMost(profiles * bins, Pixels.MAX_PIXELS, "samples");
    requireMemory(profiles * bins, Float.BYTES);
  }

  /** Refuses an array that cannot fit in Java's memory. */
  public static void requireMemory(long values, int bytesEach) throws BadFileException {
    requireAtMost(values, Pixels.MAX_PIXELS, "values");
    long available = Runtime.getRuntime().maxMemory();
    if (values * bytesEach > available) {
      throw new BadFileException(
          "it needs "
              + values * bytesEach / MEGABYTE
              + " MB, but Java has "
              + available / MEGABYTE
              + " MB. Open a shorter series, or give Java more memory.");
    }
  }

  private static void requireAtMost(long count, long limit, String what) throws BadFileException {
    if (count > limit) {
      throw new BadFileException(
          "it claims "
              + count
              + " "
              + what
              + ", and the limit is "
              + limit
              + ". Check that it is not damaged, or open it in parts.");
    }
  }
}
