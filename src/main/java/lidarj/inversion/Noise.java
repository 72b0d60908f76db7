package lidarj.inversion;

import java.util.Arrays;
import java.util.Optional;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.PhotonCounts;
import lidarj.core.Profiles;
import lidarj.core.Signals;

/** Estimates the standard deviation of each sample of a signal. */
final class Noise {
  /** The fourth difference, which a smooth profile all but cancels. */
  private static final double[] DIFFERENCE = {1, -4, 6, -4, 1};

  /** The sum of the squares of those weights. */
  private static final double DIFFERENCE_GAIN = 70;

  /** Bins that share an estimate, and the bins on each side that it draws on besides. */
  private static final int BLOCK = 8;

  private static final int MARGIN = 16;

  /** The median of a squared standard normal number. */
  private static final double MEDIAN_SQUARE = 0.4549;

  /** A square of more than this many variances is an edge in the medium, not noise. */
  private static final double EDGE = 16;

  private Noise() {}

  /** From photon counts where the signal has them, and else from its roughness along the beam. */
  static LidarImage of(LidarImage signal) {
    Optional<double[]> photons = PhotonCounts.perUnit(signal);
    double[] background =
        signal.series(LidarImage.BACKGROUND).orElse(new double[signal.profiles()]);
    double[] correction = Signals.rangeCorrection(signal);
    return signal.withPixels(
        Profiles.map(
            signal,
            (p, samples, deviations) -> {
              if (photons.isPresent()) {
                // A count is its own variance. Added up over bins that is unbiased, even where many
                // are 0.
                Arrays.setAll(
                    deviations,
                    bin -> Math.sqrt(Math.max(0, samples[bin] + background[p]) / photons.get()[p]));
              } else {
                fromRoughness(samples, correction, signal.geometry(), deviations);
              }
            }));
  }

  private static void fromRoughness(
      double[] samples, double[] correction, Geometry geometry, double[] deviations) {
    // Range-corrected the signal is smooth, and divided by the range its shot noise is level.
    double[] squares = new double[samples.length];
    Arrays.fill(squares, Double.NaN);
    int half = DIFFERENCE.length / 2;
    for (int bin = half; bin < samples.length - half; bin++) {
      double difference = 0;
      for (int i = 0; i < DIFFERENCE.length; i++) {
        difference += DIFFERENCE[i] * samples[bin + i - half] * correction[bin + i - half];
      }
      squares[bin] = Math.pow(difference / geometry.range(bin), 2) / DIFFERENCE_GAIN;
    }
    for (int first = 0; first < samples.length; first += BLOCK) {
      int from = Math.max(0, first - MARGIN);
      int to = Math.min(samples.length, first + BLOCK + MARGIN);
      long positive = Arrays.stream(samples, from, to).filter(sample -> sample > 0).count();
      double deviation =
          Math.sqrt(variance(Arrays.copyOfRange(squares, from, to), 2 * positive > to - from));
      for (int bin = first; bin < Math.min(samples.length, first + BLOCK); bin++) {
        deviations[bin] =
            Double.isNaN(correction[bin]) ? 0 : deviation * geometry.range(bin) / correction[bin];
      }
    }
  }

  /**
   * Without steady signal an outlier is a lone photon, which is the very noise, and so it stays.
   */
  private static double variance(double[] squares, boolean hasSignal) {
    Arrays.sort(squares);
    int count = (int) Arrays.stream(squares).filter(Double::isFinite).count();
    if (count == 0) {
      return Double.NaN;
    }
    double limit = hasSignal ? EDGE * squares[count / 2] / MEDIAN_SQUARE : Double.POSITIVE_INFINITY;
    return Arrays.stream(squares, 0, count)
        .filter(square -> square <= limit)
        .average()
        .orElseThrow();
  }
}
