package lidarj.inversion.uncertainty;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;

/** Estimates the standard deviation of each sample of a signal. */
public final class Noise {
  /** The fourth difference, which a smooth profile all but cancels. */
  private static final double[] DIFFERENCE = {1, -4, 6, -4, 1};

  /** Bins that share an estimate, and the bins on each side that it draws on besides. */
  private static final int BLOCK = 8;

  private static final int MARGIN = 16;

  /** The median of a squared standard normal number. */
  private static final double MEDIAN_SQUARE = 0.4549;

  /** A square of more than this many variances is an edge in the medium, not noise. */
  private static final double EDGE = 16;

  /** For each bin, the factor from the signal to the range-corrected one. */
  private final double[] correction;

  /** For each bin, the factor from the received power to the signal. */
  private final double[] gain;

  private final Geometry geometry;

  private Noise(LidarImage signal) {
    this.correction = Signals.rangeCorrection(signal);
    this.gain = Signals.powerGain(signal);
    this.geometry = signal.geometry();
  }

  /** From photon counts where the signal has them, and else from its roughness along the beam. */
  public static LidarImage of(LidarImage signal) {
    Optional<double[]> photons = PhotonCounts.perUnit(signal);
    double[] background =
        signal.series(LidarImage.BACKGROUND).orElse(new double[signal.profiles()]);
    Noise noise = new Noise(signal);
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
                double[] variances = noise.fromRoughness(samples);
                Arrays.setAll(deviations, bin -> Math.sqrt(variances[bin]));
              }
            }));
  }

  /**
   * Roughness gives a level over many bins, but noise jumps with the signal at a cloud's edge. So a
   * first estimate fixes how the variance grows with the power, and a second one scales that.
   */
  private double[] fromRoughness(double[] samples) {
    double[] smooth = scale(samples, bin -> Math.pow(gain[bin] / geometry.range(bin), 2));
    int[] bins =
        IntStream.range(0, samples.length)
            .filter(bin -> smooth[bin] > 0 && Double.isFinite(samples[bin]))
            .toArray();
    double floor =
        Arrays.stream(bins)
            .mapToDouble(bin -> smooth[bin] / (gain[bin] * gain[bin]))
            .min()
            .orElse(0);
    double[] growths =
        Arrays.stream(bins)
            .filter(bin -> samples[bin] > 0)
            .mapToDouble(bin -> (smooth[bin] / gain[bin] - floor * gain[bin]) / samples[bin])
            .sorted()
            .toArray();
    if (growths.length == 0) {
      return smooth;
    }
    double growth = growths[growths.length / 2];
    return scale(
        samples, bin -> gain[bin] * (floor * gain[bin] + growth * Math.max(0, samples[bin])));
  }

  /** Each sample's variance: the given shape, scaled to the roughness around it. */
  private double[] scale(double[] samples, IntToDoubleFunction shape) {
    double[] variances = IntStream.range(0, samples.length).mapToDouble(shape).toArray();
    double[] squares = new double[samples.length];
    Arrays.fill(squares, Double.NaN);
    int half = DIFFERENCE.length / 2;
    for (int bin = half; bin < samples.length - half; bin++) {
      double difference = 0;
      double expected = 0;
      for (int i = 0, at = bin - half; i < DIFFERENCE.length; i++, at++) {
        // It is the range-corrected signal that is smooth.
        double weight = DIFFERENCE[i] * correction[at];
        difference += weight * samples[at];
        expected += weight * weight * variances[at];
      }
      squares[bin] = difference * difference / expected;
    }
    for (int first = 0; first < samples.length; first += BLOCK) {
      int from = Math.max(0, first - MARGIN);
      int to = Math.min(samples.length, first + BLOCK + MARGIN);
      long positive = Arrays.stream(samples, from, to).filter(sample -> sample > 0).count();
      double level = level(Arrays.copyOfRange(squares, from, to), 2 * positive > to - from);
      for (int bin = first; bin < Math.min(samples.length, first + BLOCK); bin++) {
        variances[bin] = Double.isNaN(correction[bin]) ? 0 : level * variances[bin];
      }
    }
    return variances;
  }

  /**
   * Without steady signal an outlier is a lone photon, which is the very noise, and so it stays.
   */
  private static double level(double[] squares, boolean hasSignal) {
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
