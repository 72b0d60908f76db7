package lidarj.products.calibration;

import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Signals;
import lidarj.core.util.Reading;
import lidarj.scene.noise.Noise;

/** Means of the range-corrected signal, with their noise. */
final class Means {
  private final double[] correction;
  private final Noise noise;

  Means(LidarImage signal, Noise noise) {
    this.correction = Signals.rangeCorrection(signal);
    this.noise = noise;
  }

  /** None if a sample is missing or there is no bin. */
  Reading over(int profile, double[] samples, Bins wanted) {
    Bins bins = wanted.intersect(new Bins(0, samples.length - 1));
    double sum = 0;
    double variance = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      sum += samples[bin] * correction[bin];
      variance += noise.variance(profile, bin, samples[bin]) * correction[bin] * correction[bin];
    }
    double correlated = Math.min(noise.correlation().bins(), bins.count());
    return new Reading(sum / bins.count(), Math.sqrt(variance * correlated) / bins.count());
  }
}
