package lidarj.scene.noise;

import java.util.Arrays;
import java.util.List;
import lidarj.core.util.Reading;

/** How the noise of a bin goes with that of its neighbours, as a receiver's filter makes it. */
public final class Correlation {
  static final Correlation NONE = new Correlation(new double[] {1});

  /** The most bins over which noise is taken to be correlated. */
  private static final int MAX_LAG = 48;

  /** Where there is signal, a longer correlation than this is the sky's own structure. */
  private static final int MAX_LAG_IN_SIGNAL = 12;

  /** Neighbours that agree better than this hold no noise at all. */
  private static final double SMOOTH = 0.985;

  /** A correlation below this adds too little to matter. */
  private static final double NEGLIGIBLE = 0.03;

  /** Samples count as apart where their correlation has fallen to this. */
  private static final double APART = 0.3;

  private final double[] byLag;

  private Correlation(double[] byLag) {
    this.byLag = byLag;
  }

  /**
   * Measures it on series of noise with a mean of zero, in which NaN is missing.
   *
   * @param inSignal whether the series may also hold changes of the sky
   */
  static Correlation of(List<double[]> series, boolean inSignal) {
    int length = series.stream().mapToInt(values -> values.length).max().orElse(0);
    int lags = Math.min(length / 4, inSignal ? MAX_LAG_IN_SIGNAL : MAX_LAG);
    double[] byLag = new double[lags + 1];
    List<double[]> noisy = series.stream().filter(values -> product(values, 0) > 0).toList();
    double least = Math.max(NEGLIGIBLE, Reading.LIKELY / Math.sqrt((double) length * noisy.size()));
    for (int lag = 0; lag <= lags && !noisy.isEmpty(); lag++) {
      for (double[] values : noisy) {
        byLag[lag] += product(values, lag) / product(values, 0) / noisy.size();
      }
      if (lag == 1 && (byLag[1] < least || byLag[1] > SMOOTH)) {
        return NONE;
      }
      if (byLag[lag] < NEGLIGIBLE) {
        return new Correlation(Arrays.copyOf(byLag, lag));
      }
    }
    return lags > 0 && !noisy.isEmpty() && byLag[lags] < APART ? new Correlation(byLag) : NONE;
  }

  private static double product(double[] values, int lag) {
    double sum = 0;
    int count = 0;
    for (int i = lag; i < values.length; i++) {
      double product = values[i] * values[i - lag];
      if (Double.isFinite(product)) {
        sum += product;
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  /** The correlation of two samples so many bins apart. */
  public double at(int lag) {
    return lag < byLag.length ? byLag[lag] : 0;
  }

  /** How many bins count as one in a long sum. */
  public double bins() {
    return 2 * Arrays.stream(byLag).sum() - 1;
  }

  /** The least distance in bins at which samples are nearly independent. */
  int apart() {
    int lag = 1;
    while (at(lag) > APART) {
      lag++;
    }
    return lag;
  }

  /** Weights whose running sum gives independent noise this correlation and the same variance. */
  public double[] filter() {
    // The filter's spectrum is the root of the noise's.
    int half = byLag.length - 1;
    int frequencies = 8 * byLag.length;
    double[] weights = new double[2 * half + 1];
    for (int f = 0; f < frequencies; f++) {
      double angle = Math.PI * (f + 0.5) / frequencies;
      double spectrum = 1;
      for (int lag = 1; lag <= half; lag++) {
        spectrum += 2 * byLag[lag] * Math.cos(angle * lag);
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] += Math.sqrt(Math.max(0, spectrum)) * Math.cos(angle * (i - half));
      }
    }
    double norm = Math.sqrt(Arrays.stream(weights).map(weight -> weight * weight).sum());
    return Arrays.stream(weights).map(weight -> weight / norm).toArray();
  }
}
