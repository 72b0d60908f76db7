package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;

/**
 * The ratio of particle backscatter at two wavelengths, which grows with the particles' size when
 * the longer wavelength comes first.
 *
 * <pre>{@code
 * LidarImage ratio = ColourRatio.of(at532, at355, ColourRatio.USUAL_MIN_BACKSCATTER).image();
 * }</pre>
 */
public final class ColourRatio {
  /** In 1/(m sr): about what a good calibration leaves in clear air. */
  public static final double USUAL_MIN_BACKSCATTER = 5e-8;

  /** In 1/(m sr): above that of the densest cloud. */
  private static final double MAX_BACKSCATTER = 0.05;

  /** The share of a profile's sum that may be noise. */
  private static final double NOISE_SHARE = 0.1;

  private static final String NOISY =
      "much of what exceeds min_backscatter is noise, so raise that or smooth the backscatter";

  private ColourRatio() {}

  /**
   * Gives the first over the second where both exceed a backscatter in 1/(m sr). The table has each
   * profile's {@code colour_ratio} of the sums over those bins, its {@code angstrom} exponent, and
   * its {@code quality}.
   */
  public static Retrieval of(LidarImage first, LidarImage second, double minBackscatter) {
    Require.atLeast("min_backscatter", minBackscatter, 0);
    requireBackscatter("first", first);
    requireBackscatter("second", second);
    ImagePair pair = new ImagePair("'first'", first, "'second'", second);
    pair.requireSameAxes();
    if (pair.sharesWavelength()) {
      throw new LidarException(
          "'first' and 'second' have the same wavelength, "
              + Numbers.brief(first.wavelength())
              + " nm. A colour ratio needs two, such as 532 and 355 nm.");
    }
    double[] firstSums = new double[first.profiles()];
    double[] secondSums = new double[first.profiles()];
    double[] firstNoise = new double[first.profiles()];
    double[] secondNoise = new double[first.profiles()];
    Raster ratio =
        pair.combine(
            (profile, bin, a, b) -> {
              // Noise adds as much to the sums as it makes negative.
              firstNoise[profile] -= a < -minBackscatter && b > minBackscatter ? a : 0;
              secondNoise[profile] -= b < -minBackscatter && a > minBackscatter ? b : 0;
              if (a <= minBackscatter || b <= minBackscatter) {
                return Float.NaN;
              }
              firstSums[profile] += a;
              secondSums[profile] += b;
              return a / b;
            });
    double logSpacing = Math.log(second.wavelength() / first.wavelength());
    ProfileTable table =
        ProfileTable.of(
                Arrays.stream(secondSums)
                    .mapToObj(
                        sum ->
                            sum > 0 ? Status.OK : "no bin exceeds min_backscatter in both images")
                    .toList())
            .with("colour_ratio", p -> firstSums[p] / secondSums[p])
            .with("angstrom", p -> Math.log(firstSums[p] / secondSums[p]) / logSpacing)
            .doubting(Inherited.doubts(first, second))
            .doubting(
                p ->
                    Math.max(firstNoise[p] / firstSums[p], secondNoise[p] / secondSums[p])
                            > NOISE_SHARE
                        ? List.of(NOISY)
                        : List.of());
    return new Retrieval(first.derive(ratio, Quantity.COLOUR_RATIO), table)
        .of(Inherited.matter(first, second));
  }

  /** A text table does not say what it holds and opens as a signal, so its values decide. */
  private static void requireBackscatter(String key, LidarImage image) {
    boolean mayBe = image.quantity() == Quantity.SIGNAL && image.unit().isEmpty() && isFaint(image);
    if (image.quantity() != Quantity.PARTICLE_BACKSCATTER && !mayBe) {
      throw new LidarException(
          "'"
              + key
              + "' takes an image of particle backscatter, but this one holds "
              + image.quantity().label()
              + ". Run Raman Backscatter... first.");
    }
  }

  private static boolean isFaint(LidarImage image) {
    for (float value : Raster.pixelsOf(image)) {
      if (value > MAX_BACKSCATTER) {
        return false;
      }
    }
    return true;
  }
}
