package lidarj.core.raster;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;

/** How many photons stand behind a signal's values, which sets their noise. */
public final class PhotonCounts {
  /** The unit of a count rate. */
  public static final String MEGAHERTZ = "MHz";

  /** The unit of photons summed over a profile's shots. */
  public static final String COUNTS = "counts";

  /** The attribute that holds the dead time in ns that a signal has been corrected for. */
  public static final String DEAD_TIME = "dead_time";

  /** Half the speed of light in m/µs. */
  private static final double METRES_PER_MICROSECOND = 149.896229;

  private PhotonCounts() {}

  /** For each profile, the photons in a bin whose value is 1, if the values are photon counts. */
  public static Optional<double[]> perUnit(LidarImage signal) {
    if (signal.quantity() != Quantity.SIGNAL) {
      return Optional.empty();
    }
    return signal
        .series(LidarImage.PHOTONS_PER_UNIT)
        .or(
            () ->
                switch (signal.unit()) {
                  case MEGAHERTZ -> microsecondsPerBin(signal);
                  case COUNTS -> Optional.of(constant(signal, 1));
                  default -> Optional.empty();
                })
        .filter(photons -> Arrays.stream(photons).anyMatch(value -> value > 0));
  }

  /** For each profile, how long the counter was open for one bin over all its shots. */
  public static Optional<double[]> microsecondsPerBin(LidarImage signal) {
    double perShot = signal.geometry().binWidth() / METRES_PER_MICROSECOND;
    return signal
        .series(LidarImage.SHOTS)
        .map(shots -> Arrays.stream(shots).map(count -> count * perShot).toArray());
  }

  /** For each profile, the value of a rate of 1 MHz, if the values are count rates or give them. */
  public static Optional<double[]> perMegahertz(LidarImage signal) {
    Optional<double[]> photons = perUnit(signal);
    boolean forgotten =
        photons.isEmpty() && signal.seriesNames().contains(LidarImage.PHOTONS_PER_UNIT);
    if (signal.quantity() != Quantity.SIGNAL || forgotten) {
      return Optional.empty();
    }
    if (signal.unit().equals(MEGAHERTZ)) {
      return Optional.of(constant(signal, 1));
    }
    return photons
        .filter(unused -> signal.unit().equals(COUNTS))
        .flatMap(
            summed ->
                microsecondsPerBin(signal)
                    .map(
                        open ->
                            IntStream.range(0, open.length)
                                .mapToDouble(p -> open[p] / summed[p])
                                .toArray()));
  }

  /** The dead time in ns that a signal has been corrected for, or 0. */
  public static double correctedDeadTime(LidarImage signal) {
    String stored = signal.attributes().getOrDefault(DEAD_TIME, "");
    return stored.matches("\\d+(\\.\\d*)?([eE]-?\\d+)?") ? Double.parseDouble(stored) : 0;
  }

  /** The signal after a correction that leaves its values no longer in proportion to photons. */
  public static LidarImage forget(LidarImage signal) {
    return perUnit(signal).isEmpty() && !signal.unit().equals(MEGAHERTZ)
        ? signal
        : signal.withSeries(LidarImage.PHOTONS_PER_UNIT, constant(signal, Double.NaN));
  }

  private static double[] constant(LidarImage signal, double value) {
    return DoubleStream.generate(() -> value).limit(signal.profiles()).toArray();
  }
}
