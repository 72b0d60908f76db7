package lidarj.core.util;

/**
 * A colour table from dark violet through teal to yellow. Its lightness rises evenly in the Oklab
 * colour space, so equal steps in value look equal, also in grey and to colour-blind readers.
 */
public final class ColourTable {
  /** The number of colours. */
  public static final int SIZE = 256;

  private ColourTable() {}

  /** The colour for a share of the scale from 0 to 1, as 0xRRGGBB. */
  public static int rgb(double share) {
    double lightness = 0.24 + 0.71 * share;
    double hue = Math.toRadians(310 - 205 * share);
    double fromTeal = (share - 0.4) / 0.6;
    double chroma = 0.085 + 0.095 * fromTeal * fromTeal;
    double a = chroma * Math.cos(hue);
    double b = chroma * Math.sin(hue);
    double l = Math.pow(lightness + 0.39634 * a + 0.21580 * b, 3);
    double m = Math.pow(lightness - 0.10556 * a - 0.06385 * b, 3);
    double s = Math.pow(lightness - 0.08948 * a - 1.29149 * b, 3);
    return encode(4.07674 * l - 3.30771 * m + 0.23097 * s) << 16
        | encode(-1.26844 * l + 2.60976 * m - 0.34132 * s) << 8
        | encode(-0.00420 * l - 0.70342 * m + 1.70761 * s);
  }

  private static int encode(double linear) {
    double clipped = Math.max(0, Math.min(1, linear));
    double srgb =
        clipped <= 0.0031308 ? 12.92 * clipped : 1.055 * Math.pow(clipped, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * srgb);
  }
}
