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
import lidarj.core.Matter;
import lidarj.core.Span;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.core.util.LineFit;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.scene.Scene;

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
   * of the bins before the shot if there are enough. Else it is the farthest tenth of the profile,
   * less any signal of the molecules that is seen to remain there.
   */
  public static LidarImage subtractMean(LidarImage signal, Span range) {
    return subtractMean(signal, range, Atmosphere.standard());
  }

  /** The same in a known atmosphere. */
  public static LidarImage subtractMean(LidarImage signal, Span range, Atmosphere atmosphere) {
    Signals.requireSignal(signal);
    int preTrigger = Math.min(signal.bins(), signal.geometry().afterShot().first());
    boolean beforeShot = range.isAutomatic() && preTrigger >= MIN_PRE_TRIGGER_BINS;
    Bins bins = beforeShot ? new Bins(0, preTrigger / 2) : select(signal, range, MEAN_SHARE);
    double[] levels =
        levels(
            signal,
            bins,
            power ->
                Arrays.stream(power, bins.first(), bins.last() + 1)
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN));
    LidarImage subtracted = subtract(signal, levels);
    noteRange(signal, range, bins, levels);
    if (beforeShot || !range.isAutomatic() || Matter.of(signal) == Matter.WATER) {
      return subtracted;
    }
    double[] left = Scene.of(subtracted, atmosphere).signalLeftIn(bins);
    if (Arrays.stream(left).allMatch(power -> power == 0)) {
      return subtracted;
    }
    Progress.current().note("The air still scatters in that range, and its signal is allowed for.");
    Arrays.setAll(levels, p -> levels[p] - left[p]);
    return subtract(signal, levels);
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
    double[] levels =
        levels(
            signal,
            bins,
            power -> {
              LineFit fit = new LineFit();
              for (int bin = bins.first(); bin <= bins.last(); bin++) {
                fit.add(molecular[bin], power[bin]);
              }
              return fit.at(0);
            });
    noteRange(signal, range, bins, levels);
    return subtract(signal, levels);
  }

  private static Bins select(LidarImage signal, Span range, double share) {
    Bins bins = signal.geometry().select(range, "background_from", "background_to");
    return range.hasFrom() ? bins : bins.farthest((int) Math.ceil(share * bins.count()));
  }

  /** Each profile's background, estimated from its received power in some bins. */
  private static double[] levels(
      LidarImage signal, Bins bins, ToDoubleFunction<double[]> estimate) {
    double[] gain = Signals.powerGain(signal);
    double[] levels = new double[signal.profiles()];
    Profiles.forEach(
        signal,
        bins,
        (p, samples) -> {
          for (int bin = bins.first(); bin <= bins.last(); bin++) {
            samples[bin] /= gain[bin];
          }
          levels[p] = estimate.applyAsDouble(samples);
        });
    return levels;
  }

  private static LidarImage subtract(LidarImage signal, double[] levels) {
    double[] gain = Signals.powerGain(signal);
    Raster raster = Raster.like(signal);
    Strip.forEach(
        signal.profiles(),
        strip -> {
          Rows rows = new Rows(signal, strip);
          for (int bin = 0; bin < signal.bins(); bin++) {
            float[] row = rows.read(bin);
            for (int j = 0; j < row.length; j++) {
              row[j] = (float) (row[j] - levels[strip.first() + j] * gain[bin]);
            }
            raster.setRow(bin, strip, row);
          }
        });
    double[] total = signal.series(LidarImage.BACKGROUND).orElse(new double[signal.profiles()]);
    Arrays.setAll(total, p -> total[p] + levels[p]);
    return signal.withPixels(raster).withSeries(LidarImage.BACKGROUND, total);
  }

  private static void noteRange(LidarImage signal, Span asked, Bins bins, double[] levels) {
    Span used = signal.geometry().edges(bins);
    String where = Numbers.brief(used.from()) + " to " + Numbers.brief(used.to()) + " m";
    if (!asked.hasFrom()) {
      Progress.current().note("The background comes from " + where + ".");
    }
    long lost = Arrays.stream(levels).filter(Double::isNaN).count();
    if (lost > 0) {
      Progress.current()
          .note(
              lost + " profiles are NaN, since they have no background sample from " + where + ".");
    }
  }
}
