package lidarj.preprocess;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.util.LineFit;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/**
 * Takes the sky light and the electronic offset from each profile. They are constant in the
 * received power, so in a range-corrected signal they grow with the square of the range.
 */
public final class Background {
  /** Without a given range, the mean comes from this share of the profile at its far end. */
  private static final double MEAN_SHARE = 0.1;

  /** A fit needs the molecular signal to change, so it takes more of the profile. */
  private static final double FIT_SHARE = 0.5;

  /** Fewer bins before the shot than this give too noisy a mean. */
  private static final int MIN_PRE_TRIGGER_BINS = 50;

  private Background() {}

  /**
   * Subtracts the mean over a range that holds no signal. {@link Span#AUTOMATIC} is the first half
   * of the bins before the shot if there are enough, and else the farthest tenth of the profile.
   */
  public static LidarImage subtractMean(LidarImage signal, Span range) {
    Signals.requireSignal(signal);
    int preTrigger = Math.min(signal.bins(), signal.geometry().afterShot().first());
    Bins bins =
        range.isAutomatic() && preTrigger >= MIN_PRE_TRIGGER_BINS
            ? new Bins(0, preTrigger / 2)
            : select(signal, range, MEAN_SHARE);
    return subtract(
        signal,
        range,
        bins,
        power ->
            Arrays.stream(power, bins.first(), bins.last() + 1)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
  }

  /**
   * Fits the molecular signal plus a constant over a range of clear air, and subtracts the
   * constant. {@link Span#AUTOMATIC} is the farther half of the profile.
   */
  public static LidarImage subtractMolecularFit(
      LidarImage signal, Span range, Atmosphere atmosphere) {
    Signals.requireSignal(signal);
    ClearAir air = ClearAir.along(signal, atmosphere);
    Geometry geometry = signal.geometry();
    Bins bins = select(signal, range, FIT_SHARE).intersect(geometry.afterShot());
    if (bins.count() < 3) {
      throw new LidarException(
          "The molecular fit needs at least 3 bins between 'background_from' and 'background_to'.");
    }
    double[] molecular =
        IntStream.range(0, signal.bins())
            .mapToDouble(bin -> air.attenuatedBackscatter(bin) / Math.pow(geometry.range(bin), 2))
            .toArray();
    return subtract(
        signal,
        range,
        bins,
        power -> {
          LineFit fit = new LineFit();
          for (int bin = bins.first(); bin <= bins.last(); bin++) {
            fit.add(molecular[bin], power[bin]);
          }
          return fit.at(0);
        });
  }

  private static Bins select(LidarImage signal, Span range, double share) {
    Bins bins = signal.geometry().select(range, "background_from", "background_to");
    return range.hasFrom() ? bins : bins.farthest((int) Math.ceil(share * bins.count()));
  }

  private static LidarImage subtract(
      LidarImage signal, Span asked, Bins bins, ToDoubleFunction<double[]> estimate) {
    double[] gain = Signals.powerGain(signal);
    double[] total = signal.series(LidarImage.BACKGROUND).orElse(new double[signal.profiles()]);
    Raster raster =
        Profiles.map(
            signal,
            (p, samples, result) -> {
              for (int bin = bins.first(); bin <= bins.last(); bin++) {
                result[bin] = samples[bin] / gain[bin];
              }
              double level = estimate.applyAsDouble(result);
              for (int bin = 0; bin < result.length; bin++) {
                result[bin] = samples[bin] - level * gain[bin];
              }
              total[p] += level;
            });
    Span used = signal.geometry().edges(bins);
    String where = Numbers.brief(used.from()) + " to " + Numbers.brief(used.to()) + " m";
    if (!asked.hasFrom()) {
      Progress.current().note("The background comes from " + where + ".");
    }
    long lost = Arrays.stream(total).filter(Double::isNaN).count();
    if (lost > 0) {
      Progress.current()
          .note(
              lost + " profiles are NaN, since they have no background sample from " + where + ".");
    }
    return signal.withPixels(raster).withSeries(LidarImage.BACKGROUND, total);
  }
}
