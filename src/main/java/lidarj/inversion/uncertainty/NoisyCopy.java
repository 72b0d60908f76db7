package lidarj.inversion.uncertainty;

import java.util.Arrays;
import java.util.SplittableRandom;
import lidarj.core.LidarImage;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Signals;
import lidarj.core.util.PerThread;
import lidarj.scene.noise.Noise;

/** Makes copies of a signal with fresh noise of the size and the correlation of its own. */
public final class NoisyCopy {
  private final LidarImage signal;
  private final Noise noise;
  private final double[] filter;

  /** Measures a signal's noise. */
  public NoisyCopy(LidarImage signal) {
    Signals.requireSignal(signal);
    this.signal = signal;
    this.noise = Noise.of(signal);
    this.filter = noise.correlation().filter();
  }

  /** The next copy. */
  public LidarImage draw(SplittableRandom random) {
    // A generator for each profile keeps the result the same on any number of threads.
    SplittableRandom[] generators =
        random.splits(signal.profiles()).toArray(SplittableRandom[]::new);
    PerThread<double[]> scratch =
        new PerThread<>(() -> new double[signal.bins() + filter.length - 1]);
    return signal.withPixels(
        Profiles.map(
            signal,
            (p, samples, result) -> {
              double[] independent = scratch.get();
              Arrays.setAll(independent, i -> generators[p].nextGaussian());
              for (int bin = 0; bin < samples.length; bin++) {
                double normal = 0;
                for (int i = 0; i < filter.length; i++) {
                  normal += filter[i] * independent[bin + i];
                }
                double deviation = noise.deviation(p, bin, samples[bin]);
                result[bin] = samples[bin] + (deviation > 0 ? deviation * normal : 0);
              }
            }));
  }
}
