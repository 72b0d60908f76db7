package lidarj.inversion.raman;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.ProfileSweep;
import lidarj.scene.Reading;
import lidarj.scene.Scene;

/** A signal as its ratio to that of clear air, which is flat without particles, and its scene. */
public final class Channel {
  /** Noise changes slowly with range, so a level's is judged in at most so many of its bins. */
  private static final int NOISE_SAMPLES = 32;

  /** In m above the lidar. Clear air is sought below this, where a Raman signal is still strong. */
  private static final double CLEAR_AIR_HEIGHT = 10e3;

  private final LidarImage signal;
  private final Scene scene;
  private final double[] toRatio;
  private final double correlation;

  private Channel(LidarImage signal, Scene scene, IntToDoubleFunction clearSignal) {
    this.signal = signal;
    this.scene = scene;
    this.toRatio = Signals.rangeCorrection(signal);
    Arrays.setAll(toRatio, bin -> toRatio[bin] / clearSignal.applyAsDouble(bin));
    this.correlation = scene.correlatedBins();
  }

  /** Of a signal at the laser's wavelength. */
  public static Channel elastic(LidarImage signal, Atmosphere atmosphere) {
    double upward = Math.abs(Math.cos(Math.toRadians(signal.geometry().zenith())));
    return new Channel(
        signal,
        Scene.of(signal, atmosphere, new Span(Double.NaN, CLEAR_AIR_HEIGHT / upward)),
        ClearAir.along(signal, atmosphere)::attenuatedBackscatter);
  }

  /** Of a signal on a Raman line. */
  public static Channel raman(LidarImage signal, RamanLine line, Atmosphere atmosphere) {
    return new Channel(
        signal,
        Scene.ofRaman(signal, line.laser(), atmosphere),
        line.clearSignal(ClearAir.along(signal, atmosphere)));
  }

  /** The signal as it was given. */
  public LidarImage signal() {
    return signal;
  }

  /** Its bins. */
  public Geometry geometry() {
    return signal.geometry();
  }

  /** What it shows. */
  public Scene scene() {
    return scene;
  }

  /** The bins in which the telescope sees the whole beam. */
  public Bins overlapped() {
    return new Bins(scene.fullOverlapBin(), signal.bins() - 1);
  }

  /** Those of them in which the overlap does not bend the slope of a Raman signal either. */
  public Bins sloped() {
    return new Bins(SlopeStart.of(this), signal.bins() - 1);
  }

  /** Turns a profile's samples into their ratio to clear air. */
  public void toRatio(double[] samples) {
    for (int bin = 0; bin < samples.length; bin++) {
      samples[bin] *= toRatio[bin];
    }
  }

  /** The noise of a ratio in a bin, as that of independent samples whose means are as noisy. */
  public double noise(int profile, int bin, double ratio) {
    double variance = scene.noise().variance(profile, bin, ratio / toRatio[bin]);
    return Math.sqrt(variance * correlation) * toRatio[bin];
  }

  /** The mean ratio over some bins of a profile. */
  public Reading level(int profile, Bins bins) {
    Samples samples = new Samples(signal);
    double sum = 0;
    int count = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      double ratio = samples.at(profile, bin) * toRatio[bin];
      if (Double.isFinite(ratio)) {
        sum += ratio;
        count++;
      }
    }
    double variance = 0;
    int judged = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin += 1 + bins.count() / NOISE_SAMPLES) {
      variance += Math.pow(noise(profile, bin, sum / count), 2);
      judged++;
    }
    return new Reading(sum / count, Math.sqrt(variance / judged / count));
  }

  /** How much the ratio's logarithm falls in each bin, from the two halves of some bins. */
  public Reading fall(int profile, Bins bins) {
    int half = bins.count() / 2;
    Reading near = level(profile, bins.nearest(half));
    Reading far = level(profile, bins.farthest(half));
    double apart = bins.count() - half;
    return new Reading(
        Math.log(near.value() / far.value()) / apart,
        Math.hypot(near.relativeError(), far.relativeError()) / apart);
  }

  /**
   * Copies a profile with its gaps bridged.
   *
   * @return the bins from its first sample to its last
   */
  static Bins bridge(double[] ratio, double[] bridged) {
    int first = 0;
    int last = ratio.length - 1;
    while (first <= last && !Double.isFinite(ratio[first])) {
      first++;
    }
    while (last > first && !Double.isFinite(ratio[last])) {
      last--;
    }
    Bins data = first <= last ? new Bins(first, last) : Bins.NONE;
    ProfileSweep.bridgeInto(ratio, data, bridged);
    return data;
  }
}
