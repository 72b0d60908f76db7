package lidarj.io.format.vaisala;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;

/**
 * A CL31 or CL51 that is set to "noise_h2 off" stops correcting for range at 2400 m, except within
 * the clouds that it detects. No field says so, but the noise does: it grows as the square of the
 * range in a corrected profile, and no longer in a frozen one.
 */
public final class FrozenCorrection {
  /** In m, as all lengths here. */
  private static final double FROZEN_AT = 2400;

  private static final double BLOCK = 400;
  private static final int FEWEST_BLOCKS = 6;
  private static final int MOST_BLOCKS = 32;

  /** The instrument smooths, so differences show the noise only over this distance. */
  private static final double LAG = 30;

  /** The mean size of a second difference of noise with a deviation of 1. */
  private static final double DIFFERENCE_PER_DEVIATION = Math.sqrt(12 / Math.PI);

  /** Noise below this many counts is the rounding of the digits, which never grows. */
  private static final double ROUNDING = 0.6;

  /** The noise grows with a power of the range that is 0 or 2. Nearer to 1 than this is unclear. */
  private static final double UNCLEAR = 0.6;

  /** A cloud's peak lies at most this far above its reported base, and its foot this far below. */
  private static final double PEAK_ABOVE = 300;

  private static final double FOOT_BELOW = 60;

  /** A cloud ends where its signal falls to this many deviations, or to this share of its peak. */
  private static final double EDGE_DEVIATIONS = 3;

  private static final double EDGE_SHARE = 0.01;

  private FrozenCorrection() {}

  /**
   * A profile as the instrument sent it.
   *
   * @param cloudBases those that it reported
   * @param count the value of one count
   */
  public record Sent(FloatBuffer values, double binWidth, List<Double> cloudBases, double count) {}

  /** Replaces the frozen profiles in a file's raster, and tells the user. */
  public static void complete(Path file, List<Sent> profiles, Raster raster) {
    BitSet frozen = find(profiles);
    frozen.stream().forEach(p -> raster.setProfile(p, completed(profiles.get(p))));
    if (!frozen.isEmpty()) {
      Progress.current()
          .note(
              file
                  + ": in "
                  + frozen.cardinality()
                  + " of "
                  + profiles.size()
                  + " profiles the range correction stops at 2400 m (noise_h2 off). It is completed outside the reported clouds.");
    }
  }

  /** The frozen profiles. The setting seldom changes, so an unclear one follows its neighbours. */
  private static BitSet find(List<Sent> profiles) {
    BitSet frozen = new BitSet();
    double[] powers = profiles.stream().mapToDouble(FrozenCorrection::growth).toArray();
    int[] clear =
        IntStream.range(0, powers.length).filter(p -> Math.abs(powers[p] - 1) > UNCLEAR).toArray();
    for (int p = 0; p < powers.length; p++) {
      int next = -Arrays.binarySearch(clear, p) - 1;
      double power = powers[p];
      if (next >= 0 && clear.length > 0) {
        double before = powers[clear[Math.max(0, next - 1)]];
        double after = powers[clear[Math.min(clear.length - 1, next)]];
        power = (before < 1) == (after < 1) ? before : power;
      }
      frozen.set(p, power < 1);
    }
    return frozen;
  }

  /** The profile with the rest of the correction. */
  private static double[] completed(Sent sent) {
    BitSet clouds = clouds(sent);
    double[] values = new double[sent.values().limit()];
    Arrays.setAll(
        values,
        bin -> {
          double ratio =
              clouds.get(bin) ? 1 : Math.max(1, (bin + 0.5) * sent.binWidth() / FROZEN_AT);
          return sent.values().get(bin) * ratio * ratio;
        });
    return values;
  }

  /** The strong signal around each reported base. */
  private static BitSet clouds(Sent sent) {
    BitSet clouds = new BitSet();
    float[] values = sent.values().array();
    double width = sent.binWidth();
    for (double base : sent.cloudBases()) {
      int foot = (int) Math.max(0, (base - FOOT_BELOW) / width);
      int start = (int) (base / width);
      OptionalInt found =
          IntStream.range(start, (int) Math.min(values.length, (base + PEAK_ABOVE) / width))
              .reduce((a, b) -> values[b] > values[a] ? b : a);
      if (found.isEmpty()) {
        continue;
      }
      int top = found.getAsInt();
      double edge = Math.max(EDGE_DEVIATIONS * median(noise(sent)), EDGE_SHARE * values[top]);
      while (top + 1 < values.length && values[top + 1] > edge) {
        top++;
      }
      while (start > foot && values[start - 1] > edge) {
        start--;
      }
      clouds.set(start, top + 1);
    }
    return clouds;
  }

  /**
   * The power of the range with which the noise grows: Theil and Sen's, which clouds do not sway.
   */
  private static double growth(Sent sent) {
    double[] noise = noise(sent);
    if (noise.length < FEWEST_BLOCKS
        || Arrays.stream(noise).filter(each -> each > ROUNDING * sent.count()).count()
            < FEWEST_BLOCKS / 2) {
      return Double.NaN;
    }
    int[] blocks =
        IntStream.range(0, noise.length).filter(block -> !hasCloud(sent, block)).toArray();
    double[] x =
        Arrays.stream(blocks).mapToDouble(i -> Math.log(FROZEN_AT + (i + 0.5) * BLOCK)).toArray();
    double[] y =
        Arrays.stream(blocks)
            .mapToDouble(i -> Math.log(noise[i] + ROUNDING * sent.count() / 2))
            .toArray();
    double[] slopes = new double[x.length * (x.length - 1) / 2];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        slopes[count++] = (y[i] - y[j]) / (x[i] - x[j]);
      }
    }
    return x.length < FEWEST_BLOCKS ? Double.NaN : median(slopes);
  }

  private static boolean hasCloud(Sent sent, int block) {
    double start = FROZEN_AT + block * BLOCK;
    return sent.cloudBases().stream()
        .anyMatch(base -> base - FOOT_BELOW < start + BLOCK && base + PEAK_ABOVE > start);
  }

  /** The deviation of the noise in each block beyond the range of freezing. */
  private static double[] noise(Sent sent) {
    float[] values = sent.values().array();
    double width = sent.binWidth();
    int lag = (int) Math.ceil(LAG / width);
    int size = (int) Math.ceil(BLOCK / width);
    int first = (int) Math.ceil(FROZEN_AT / width);
    double[] noise =
        new double[Math.max(0, Math.min(MOST_BLOCKS, (values.length - lag - first) / size))];
    for (int block = 0; block < noise.length; block++) {
      double sum = 0;
      for (int bin = first + block * size; bin < first + (block + 1) * size; bin++) {
        sum += Math.abs(values[bin - lag] - 2 * values[bin] + values[bin + lag]);
      }
      noise[block] = sum / size / DIFFERENCE_PER_DEVIATION;
    }
    return noise;
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
