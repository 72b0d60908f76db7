package lidarj.inversion.fog;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.core.util.LineFit;

/** Estimates the mean extinction on a path as −½ d(ln X)/dr, which is exact in an even medium. */
public final class SlopeMethod {
  /** The fit goes through at most this many points, spread evenly over the path. */
  private static final int POINTS = 32;

  /** A point is the mean of up to this many bins, so that negative samples count. */
  private static final int BINS_PER_POINT = 8;

  private SlopeMethod() {}

  /** In 1/m for each profile, or NaN where there are not two points to fit. */
  public static double[] extinction(LidarImage signal, List<Bins> paths) {
    double[] correction = Signals.rangeCorrection(signal);
    double[] extinction = new double[signal.profiles()];
    Strip.forEach(
        signal.profiles(),
        strip -> {
          Samples samples = new Samples(signal);
          LineFit[] fits = new LineFit[strip.width()];
          Arrays.setAll(fits, j -> new LineFit());
          // Point by point, so that neighbouring profiles read the same few rows.
          for (int point = 0; point < POINTS; point++) {
            for (int j = 0; j < fits.length; j++) {
              int profile = strip.first() + j;
              addPoint(
                  fits[j],
                  bin -> samples.at(profile, bin) * correction[bin],
                  paths.get(profile),
                  point);
            }
          }
          for (int j = 0; j < fits.length; j++) {
            extinction[strip.first() + j] = extinctionOf(fits[j], signal.geometry().binWidth());
          }
        });
    return extinction;
  }

  /** In 1/m for one range-corrected profile, or NaN where there are not two points to fit. */
  static double extinction(IntToDoubleFunction corrected, Bins path, double binWidth) {
    LineFit fit = new LineFit();
    for (int point = 0; point < POINTS; point++) {
      addPoint(fit, corrected, path, point);
    }
    return extinctionOf(fit, binWidth);
  }

  /** Adds nothing where the path is too short to have this point. */
  private static void addPoint(LineFit fit, IntToDoubleFunction corrected, Bins path, long point) {
    int width = Math.max(1, Math.min(BINS_PER_POINT, path.count() / POINTS));
    int points = Math.min(POINTS, path.count());
    if (point >= points) {
      return;
    }
    int first = path.first() + (int) (point * (path.count() - width) / Math.max(1, points - 1));
    double sum = 0;
    double binSum = 0;
    int count = 0;
    for (int bin = first; bin < first + width; bin++) {
      double value = corrected.applyAsDouble(bin);
      if (Double.isFinite(value)) {
        sum += value;
        binSum += bin;
        count++;
      }
    }
    fit.add(binSum / count, Math.log(sum / count));
  }

  private static double extinctionOf(LineFit fit, double binWidth) {
    return -fit.slope() / (2 * binWidth);
  }
}
