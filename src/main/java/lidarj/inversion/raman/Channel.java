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
import lidarj.scene.Scene;
import lidarj.scene.noise.Noise;

/** A signal as its ratio to that of clear air, which is flat without particles, and its scene. */
public final class Channel {
  /** In m above the lidar. Clear air is sought below this, where a Raman signal is still strong. */
  private static final double CLEAR_AIR_HEIGHT = 10e3;

  private final LidarImage signal;
  private final Scene scene;
  private final boolean standard;
  private final double[] toRatio;
  private final double[] toSample;
  private final Noise noise;
  private final double correlation;

  private Channel(
      LidarImage signal, Scene scene, Atmosphere atmosphere, IntToDoubleFunction clearSignal) {
    this.signal = signal;
    this.scene = scene;
    this.standard = atmosphere.equals(Atmosphere.standard());
    this.toRatio = Signals.rangeCorrection(signal);
    Arrays.setAll(toRatio, bin -> toRatio[bin] / clearSignal.applyAsDouble(bin));
    this.toSample = Arrays.stream(toRatio).map(factor -> 1 / factor).toArray();
    this.noise = scene.noise();
    this.correlation = scene.correlatedBins();
  }

  /** Of a signal at the laser's wavelength. */
  public static Channel elastic(LidarImage signal, Atmosphere atmosphere) {
    double upward = Math.abs(Math.cos(Math.toRadians(signal.geometry().zenith())));
    return new Channel(
        signal,
        Scene.of(signal, atmosphere, new Span(Double.NaN, CLEAR_AIR_HEIGHT / upward)),
        atmosphere,
        ClearAir.along(signal, atmosphere)::attenuatedBackscatter);
  }

  /** Of a signal on a Raman line. */
  public static Channel raman(LidarImage signal, RamanLine line, Atmosphere atmosphere) {
    return new Channel(
        signal,
        Scene.ofRaman(signal, line.laser(), atmosphere),
        atmosphere,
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

  /** Whether its clear air is the standard atmosphere's, for lack of a sounding. */
  boolean lacksSounding() {
    return standard;
  }

  /** The bins in which the telescope sees the whole beam. */
  public Bins overlapped() {
    return new Bins(scene.fullOverlapBin(), signal.bins() - 1);
  }

  /** Those of them in which the overlap does not bend the slope of a Raman signal either. */
  public Bins sloped() {
    return new Bins(SlopeStart.of(this), signal.bins() - 1);
  }

  /** Turns a profile's samples into their ratio to clear air, and goes on reading from them. */
  public ProfileRatio toRatio(int profile, double[] samples) {
    for (int bin = 0; bin < samples.length; bin++) {
      samples[bin] *= toRatio[bin];
    }
    return new ProfileRatio(this, profile, bin -> samples[bin]);
  }

  /** Reads a profile from the image as it is asked for, which suits a few of its bins. */
  public ProfileRatio read(int profile) {
    Samples samples = new Samples(signal);
    return new ProfileRatio(this, profile, bin -> samples.at(profile, bin) * toRatio[bin]);
  }

  /** The variance of a ratio in a bin, as that of independent samples whose means are as noisy. */
  double variance(int profile, int bin, double ratio) {
    return noise.variance(profile, bin, ratio * toSample[bin])
        * (correlation * toRatio[bin] * toRatio[bin]);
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
