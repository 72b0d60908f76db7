package lidarj.scene;

import java.util.OptionalInt;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.util.Lazy;

/** The parts of a scene that all its questions share, each found when it is first needed. */
final class Sky {
  final Ratios ratios;
  final TimeAxis times;
  final boolean calibrated;
  private final Lazy<Integer> overlap;
  private final Lazy<Integer> start;
  private final Lazy<Clouds> clouds;
  private final Lazy<int[]> periods;
  private final Lazy<Pools> pools;

  /**
   * Prepares to read a signal.
   *
   * @param from the bin from which the user vouches for the signal, if any
   * @param elastic whether particles scatter into this channel, so that it can show clouds
   */
  Sky(LidarImage signal, Ratios ratios, OptionalInt from, boolean elastic) {
    this.ratios = ratios;
    times = signal.times();
    calibrated = signal.quantity() == Quantity.ATTENUATED_BACKSCATTER;
    overlap = new Lazy<>(() -> FullOverlap.find(ratios, calibrated));
    start = from.isPresent() ? new Lazy<>(() -> ratios.beam.cellOf(from.getAsInt())) : overlap;
    clouds =
        new Lazy<>(
            () ->
                new Clouds(
                    ratios,
                    calibrated,
                    overlap(),
                    elastic ? start() : ratios.beam.size,
                    times.stretches()));
    periods = new Lazy<>(() -> Periods.of(ratios, times, Math.max(start(), overlap())));
    pools = new Lazy<>(() -> new Pools(ratios, clouds(), periods(), times));
  }

  /** The same sky, seen in another copy of the signal. */
  Sky(Sky original, Ratios ratios) {
    this.ratios = ratios;
    times = original.times;
    calibrated = original.calibrated;
    overlap = original.overlap;
    start = original.start;
    clouds = original.clouds;
    periods = original.periods;
    pools = original.pools;
  }

  /** The first cell of complete overlap. */
  int overlap() {
    return overlap.get();
  }

  /** The first cell to use: that of complete overlap, unless the user names another. */
  int start() {
    return start.get();
  }

  Clouds clouds() {
    return clouds.get();
  }

  int[] periods() {
    return periods.get();
  }

  Pools pools() {
    return pools.get();
  }
}
