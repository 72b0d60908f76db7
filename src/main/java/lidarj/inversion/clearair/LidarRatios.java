package lidarj.inversion.clearair;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.raster.Samples;
import lidarj.core.util.Numbers;

/** The particles' lidar ratio in each bin: one value, or a profile where that has one. */
public final class LidarRatios {
  /** The lidar ratios in sr that particles can have. */
  public static final double LEAST = 1;

  /** See {@link #LEAST}. */
  public static final double MOST = 300;

  private final double usual;
  private final Optional<LidarImage> profiles;
  private final LidarImage signal;

  /** For each bin of the signal, the nearest bin of the profiles, or −1 beyond them. */
  private final int[] sourceBins;

  /** Takes one profile for all of a signal's, or one for each, or else the nearest in time. */
  public LidarRatios(LidarImage signal, double usual, Optional<LidarImage> profiles) {
    this.signal = signal;
    this.usual = usual;
    this.profiles = profiles;
    this.sourceBins = new int[profiles.isPresent() ? signal.bins() : 0];
    profiles.ifPresent(
        image -> {
          requireFit(image);
          Geometry source = image.geometry();
          for (int bin = 0; bin < sourceBins.length; bin++) {
            long at =
                Math.round(
                    (signal.geometry().range(bin) - source.firstRange()) / source.binWidth());
            sourceBins[bin] = at >= 0 && at < source.bins() ? (int) at : -1;
          }
        });
  }

  /** A profile from ascending ranges and their ratios, linear between them and level beyond. */
  public static LidarImage of(double[][] table, Geometry geometry) {
    double[] ranges = table[0];
    for (double ratio : table[1]) {
      Require.between("lidar_ratio_profile", ratio, LEAST, MOST);
    }
    double[] ratios = new double[geometry.bins()];
    for (int bin = 0, row = 1; bin < ratios.length; bin++) {
      while (row < ranges.length - 1 && ranges[row] < geometry.range(bin)) {
        row++;
      }
      double share = (geometry.range(bin) - ranges[row - 1]) / (ranges[row] - ranges[row - 1]);
      ratios[bin] =
          table[1][row - 1] + Math.max(0, Math.min(1, share)) * (table[1][row] - table[1][row - 1]);
    }
    return LidarImage.ofProfiles(geometry, ratios).withQuantity(Quantity.LIDAR_RATIO, "sr");
  }

  /** Sets some bins of a profile. */
  public void fill(int profile, Bins bins, double[] ratios) {
    bins.fill(ratios, usual);
    if (profiles.isPresent()) {
      Samples samples = new Samples(profiles.get());
      int source = sourceProfile(profiles.get(), profile);
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        double ratio = sourceBins[bin] < 0 ? Double.NaN : samples.at(source, sourceBins[bin]);
        ratios[bin] = ratio >= LEAST && ratio <= MOST ? ratio : usual;
      }
    }
  }

  private int sourceProfile(LidarImage image, int profile) {
    if (image.profiles() == signal.profiles()) {
      return profile;
    }
    double time = signal.times().seconds(profile);
    return IntStream.range(0, image.profiles())
        .boxed()
        .min(Comparator.comparingDouble(p -> Math.abs(image.times().seconds(p) - time)))
        .orElseThrow();
  }

  private void requireFit(LidarImage image) {
    if (image.quantity() != Quantity.LIDAR_RATIO) {
      throw new LidarException(
          "'lidar_ratio_profile' needs an image of the lidar ratio, as Raman Backscatter... gives it, but this one holds "
              + image.quantity().label()
              + ".");
    }
    if (Math.abs(image.wavelength() - signal.wavelength()) > 2) {
      throw new LidarException(
          "'lidar_ratio_profile' is for "
              + Numbers.brief(image.wavelength())
              + " nm, but the signal is at "
              + Numbers.brief(signal.wavelength())
              + " nm. Give one for that wavelength.");
    }
    boolean timed = image.times().isClock() == signal.times().isClock();
    if (image.profiles() > 1 && image.profiles() != signal.profiles() && !timed) {
      throw new LidarException(
          "'lidar_ratio_profile' has "
              + image.profiles()
              + " profiles and the signal "
              + signal.profiles()
              + ", and no common clock matches them. Average it to one profile.");
    }
  }
}
