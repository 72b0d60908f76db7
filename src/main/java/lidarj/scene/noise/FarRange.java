package lidarj.scene.noise;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;
import lidarj.core.util.Statistics;

/** Each profile's received power and its variance at the far end, where noise is nearly all. */
final class FarRange {
  private static final int MOST_BINS = 512;
  private static final int LEAST_BINS = 16;

  /** From this many profiles on, each is measured on this many independent bins. */
  private static final int MANY_PROFILES = 240;

  private static final int FEW_BINS = 96;

  /** The far range is at most the inverse of this share of the profile. */
  private static final int DIVISOR = 4;

  /** It is measured in so many parts, so that a cloud in one does not count. */
  private static final int PARTS = 4;

  /** A variance this many times another is of another kind: a cloud, or the sun's return. */
  private static final double UNLIKE = 4;

  /** Profiles on each side that steady an estimate. */
  private static final int NEIGHBOURS = 4;

  final Bins bins;
  final Correlation correlation;

  /** The power of one photon, where the far range holds so few that they show, or else 0. */
  final double photon;

  final double[] power;
  final double[] variance;

  FarRange(LidarImage signal, List<NoiseSample> samples) {
    Bins live = window(signal, samples, false);
    // Zeros after noise are a filler, but after a signal that falls to them they are the dark
    // itself.
    bins =
        samples.stream().allMatch(sample -> sample.holdsSky(live))
            ? window(signal, samples, true)
            : live;
    correlation =
        Correlation.of(
            samples.stream()
                .filter(sample -> !sample.holdsSky(bins))
                .map(sample -> sample.residuals(bins))
                .toList(),
            2 * samples.stream().filter(sample -> sample.isLit(bins)).count() > samples.size());
    photon =
        Statistics.median(samples.stream().mapToDouble(sample -> sample.photon(bins)).toArray());
    power = new double[signal.profiles()];
    double[] own = new double[signal.profiles()];
    if (!bins.isEmpty()) {
      measure(signal, own);
    }
    variance = IntStream.range(0, own.length).mapToDouble(p -> steadied(own, p)).toArray();
  }

  private static Bins window(LidarImage signal, List<NoiseSample> samples, boolean withZeros) {
    int last = samples.stream().mapToInt(sample -> sample.lastBin(withZeros)).max().orElse(-1);
    Bins live = new Bins(signal.geometry().afterShot().first(), last);
    return live.farthest(Math.max(LEAST_BINS, Math.min(MOST_BINS, live.count() / DIVISOR)));
  }

  private void measure(LidarImage signal, double[] variances) {
    // Neighbours steady each estimate, so among many profiles fewer bins serve.
    Bins used =
        bins.farthest(
            signal.profiles() > MANY_PROFILES ? FEW_BINS * correlation.apart() : MOST_BINS);
    double[] gain = Signals.powerGain(signal);
    Roughness roughness = new Roughness(correlation);
    int margin = roughness.margin();
    double unit =
        roughness.expected(DoubleStream.generate(() -> 1).limit(2L * margin + 1).toArray(), margin);
    Bins inner = new Bins(used.first() + margin, used.last() - margin);
    Profiles.forEach(
        signal,
        used,
        (p, samples) -> {
          double sum = 0;
          int count = 0;
          for (int bin = used.first(); bin <= used.last(); bin++) {
            samples[bin] /= gain[bin];
            if (Double.isFinite(samples[bin])) {
              sum += samples[bin];
              count++;
            }
          }
          power[p] = count == 0 ? 0 : sum / count;
          variances[p] =
              roughness.isSmooth(samples, inner) ? 0 : meanSquare(roughness, samples, inner) / unit;
        });
  }

  private static double meanSquare(Roughness roughness, double[] power, Bins inner) {
    double[] parts = new double[PARTS];
    for (int part = 0; part < PARTS; part++) {
      int count = 0;
      int end = inner.first() + (part + 1) * inner.count() / PARTS;
      for (int bin = inner.first() + part * inner.count() / PARTS; bin < end; bin++) {
        double square = roughness.square(power, bin);
        if (Double.isFinite(square)) {
          parts[part] += square;
          count++;
        }
      }
      parts[part] /= count;
    }
    double usual = Statistics.median(parts);
    return meanWithin(parts, 0, PARTS, 0, usual > 0 ? 2 * UNLIKE * usual : Double.MAX_VALUE);
  }

  private static double steadied(double[] own, int profile) {
    int from = Math.max(0, profile - NEIGHBOURS);
    int to = Math.min(own.length, profile + NEIGHBOURS + 1);
    double mean =
        own[profile] > 0
            ? meanWithin(own, from, to, own[profile] / UNLIKE, own[profile] * UNLIKE)
            : meanWithin(own, from, to, 0, Double.MAX_VALUE);
    return Double.isNaN(mean) ? 0 : mean;
  }

  private static double meanWithin(double[] values, int from, int to, double low, double high) {
    double sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (values[i] >= low && values[i] <= high) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }
}
