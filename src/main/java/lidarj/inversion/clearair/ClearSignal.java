package lidarj.inversion.clearair;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;

/** What a channel would record in air without particles, up to a constant. */
public final class ClearSignal {
  private final double[] toRatio;

  /** Takes the range-corrected signal of clear air in each bin. */
  public ClearSignal(LidarImage signal, IntToDoubleFunction corrected) {
    toRatio = Signals.rangeCorrection(signal);
    Arrays.setAll(toRatio, bin -> toRatio[bin] / corrected.applyAsDouble(bin));
  }

  /** Of an elastic channel. */
  public static ClearSignal elastic(LidarImage signal, ClearAir air) {
    return new ClearSignal(signal, air::attenuatedBackscatter);
  }

  /**
   * For each bin, the factor that turns a sample into its ratio to clear air. That ratio is flat
   * where there are no particles. NaN before the shot.
   */
  public double[] toRatio() {
    return toRatio;
  }

  /** The ratio to clear air over some bins of a profile. */
  public Level level(Samples samples, int profile, Bins bins) {
    return Level.of(bin -> samples.at(profile, bin) * toRatio[bin], bins);
  }
}
