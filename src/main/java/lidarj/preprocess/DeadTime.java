package lidarj.preprocess;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;

/** Restores the photons that a counter misses while it recovers from the one before. */
public final class DeadTime {
  /** A rate in MHz times a time in ns, as a share. */
  private static final double MEGAHERTZ_NANOSECONDS = 1e-3;

  private static final int MAX_STEPS = 60;

  private DeadTime() {}

  /** What a photon does that arrives while the counter is dead. */
  public enum Model {
    /** It is lost, and that is all. */
    NON_PARALYSABLE,
    /** It is lost, and the dead time starts again. */
    PARALYSABLE
  }

  /**
   * Corrects a raw photon signal that still has its background. Values without a unit are taken as
   * MHz. A sample beyond what such a counter can record becomes NaN.
   */
  public static LidarImage correct(LidarImage signal, double nanoseconds, Model model) {
    Require.between("dead_time", nanoseconds, 0, 1000);
    if (nanoseconds == 0) {
      return signal;
    }
    double[] perMegahertz = unitsPerMegahertz(signal);
    AtomicInteger saturated = new AtomicInteger();
    Raster raster =
        Profiles.map(
            signal,
            (p, samples, result) -> {
              double deadShare = nanoseconds * MEGAHERTZ_NANOSECONDS / perMegahertz[p];
              int lost = 0;
              for (int bin = 0; bin < samples.length; bin++) {
                result[bin] = samples[bin] * gain(samples[bin] * deadShare, model);
                lost += Double.isNaN(result[bin]) && !Double.isNaN(samples[bin]) ? 1 : 0;
              }
              saturated.addAndGet(lost);
            });
    if (saturated.get() > 0) {
      Progress.current()
          .note(
              saturated
                  + " samples are NaN, since a counter with this dead time cannot record their rate.");
    }
    return signal
        .withPixels(raster)
        .withAttribute(PhotonCounts.DEAD_TIME, Numbers.exact(nanoseconds));
  }

  /** True over recorded rate, from the recorded rate times the dead time. */
  private static double gain(double load, Model model) {
    if (model == Model.NON_PARALYSABLE) {
      return load < 1 ? 1 / (1 - load) : Double.NaN;
    }
    if (!(load < 1 / Math.E)) {
      return Double.NaN;
    }
    // Newton's method on gain = exp(load × gain) rises from 1 to the lower root.
    double gain = 1;
    for (int i = 0; i < MAX_STEPS; i++) {
      double grown = Math.exp(load * gain);
      double step = (grown - gain) / (1 - load * grown);
      gain += step;
      if (Math.abs(step) < 1e-9) {
        break;
      }
    }
    return gain;
  }

  private static double[] unitsPerMegahertz(LidarImage signal) {
    if (signal.quantity() != Quantity.SIGNAL
        || signal.seriesNames().contains(LidarImage.BACKGROUND)) {
      throw new LidarException(
          "'dead_time' needs the signal as it was recorded, with its background and without range correction. Correct it in the first step.");
    }
    if (signal.unit().equals(PhotonCounts.COUNTS)) {
      return PhotonCounts.perMegahertz(signal)
          .orElseThrow(
              () ->
                  new LidarException(
                      "'dead_time' needs a count rate, but these counts come without their number of shots. Convert them to MHz."));
    }
    if (signal.unit().isEmpty()) {
      Progress.current().note("The signal has no unit. The dead time correction takes it as MHz.");
    } else if (!signal.unit().equals(PhotonCounts.MEGAHERTZ)) {
      throw notCounted(signal);
    }
    return DoubleStream.generate(() -> 1).limit(signal.profiles()).toArray();
  }

  private static LidarException notCounted(LidarImage signal) {
    return new LidarException(
        "'dead_time' applies to photon counting, but this signal is in "
            + signal.unit()
            + ". Omit it, or open the photon channel.");
  }
}
