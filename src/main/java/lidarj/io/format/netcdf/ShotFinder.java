package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.util.Progress;
import lidarj.io.file.SizeLimits;

/**
 * Finds the bin in which a lidar fires, by the spike that the outgoing pulse leaves. The count that
 * ARM's Raman lidar states can be hundreds of metres off, and a PollyXT states none.
 */
final class ShotFinder {
  /** In standard deviations of the counts before the shot. */
  private static final double SIGNIFICANT = 10;

  /** A bin below this share of the next one is the pulse's foot, and not yet the spike. */
  private static final double FOOT = 0.1;

  /** A PollyXT fires in this bin, give or take a few. */
  private static final int POLLY_SHOT = 250;

  private static final int POLLY_LEEWAY = 10;

  private ShotFinder() {}

  /** The first bin after the shot, which all channels share. */
  static int firstBin(NetcdfLayout layout) throws IOException {
    boolean polly = layout.scope().has("measurement_height_resolution");
    double claimed = polly ? POLLY_SHOT : layout.scope().attribute("number_of_bins_before_shot");
    int stated = claimed > 0 && claimed < layout.bins() ? (int) claimed : 0;
    Optional<NetcdfLayout> elastic =
        NetcdfLayout.allIn(layout.scope().file()).stream()
            .filter(
                other ->
                    other.name().matches("elastic_counts_high|raw_signal")
                        && other.variable().size() > 0)
            .findFirst();
    if (stated < 2 || elastic.isEmpty()) {
      return stated;
    }
    SizeLimits.require(elastic.get().profiles(), elastic.get().bins());
    double[] sums = new double[Math.max(layout.bins(), elastic.get().bins())];
    elastic.get().read(0, (profile, bin, value) -> sums[bin] += Double.isNaN(value) ? 0 : value);
    double background = Arrays.stream(sums, 0, stated / 2).average().orElseThrow();
    double threshold = background + SIGNIFICANT * Math.sqrt(background + 1);
    int found =
        IntStream.range(
                polly ? stated - POLLY_LEEWAY : stated / 2,
                Math.min(polly ? stated + POLLY_LEEWAY : 2 * stated, sums.length - 1))
            .filter(
                bin ->
                    sums[bin] > threshold
                        && sums[bin] - background > FOOT * (sums[bin + 1] - background))
            .findFirst()
            .orElse(stated);
    if (polly) {
      Progress.current()
          .note(
              "The file does not say where the shot lies. Ranges count from bin "
                  + found
                  + ", and 'bin_shift' moves them.");
    } else if (found != stated) {
      Progress.current()
          .note(
              "The signal shows the shot at bin "
                  + found
                  + ", where the file states "
                  + stated
                  + ". Ranges count from bin "
                  + found
                  + ".");
    }
    return found;
  }
}
