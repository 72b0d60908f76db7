package lidarj.core;

import java.time.Instant;
import java.util.Optional;
import java.util.stream.IntStream;

/** The time of each profile as recorded, with its gaps, repeats and jumps. Immutable. */
public final class TimeAxis {
  /** A step this many times the usual one has lost a profile; jitter stays below it. */
  private static final double GAP_FACTOR = 1.75;

  private final double[] seconds;
  private final boolean clock;
  private final double step;

  private TimeAxis(double[] seconds, boolean clock) {
    this.seconds = seconds;
    this.clock = clock;
    this.step = medianStep(seconds);
  }

  /** Clock times in seconds since 1970, NaN for a profile without one. */
  public static TimeAxis clock(double... epochSeconds) {
    return new TimeAxis(epochSeconds.clone(), true);
  }

  /** Seconds from an unknown start. */
  public static TimeAxis elapsed(double... seconds) {
    return new TimeAxis(seconds.clone(), false);
  }

  /** Evenly spaced profiles from an unknown start. */
  public static TimeAxis regular(int profiles, double step) {
    return new TimeAxis(IntStream.range(0, profiles).mapToDouble(p -> p * step).toArray(), false);
  }

  /** Other times on the same kind of axis. */
  public TimeAxis with(double... newSeconds) {
    return new TimeAxis(newSeconds.clone(), clock);
  }

  /** The number of profiles. */
  public int size() {
    return seconds.length;
  }

  /** Whether the times count from 1970. */
  public boolean isClock() {
    return clock;
  }

  /** A profile's time in seconds, or NaN. */
  public double seconds(int profile) {
    return seconds[profile];
  }

  /** A copy of all the times. */
  public double[] toArray() {
    return seconds.clone();
  }

  /** A profile's clock time, to the millisecond, if it has one. */
  public Optional<Instant> instant(int profile) {
    return clock && Double.isFinite(seconds[profile])
        ? Optional.of(Instant.ofEpochMilli(Math.round(seconds[profile] * 1000)))
        : Optional.empty();
  }

  /** The usual time between profiles in seconds, or 1 where the times do not tell. */
  public double step() {
    return step;
  }

  /**
   * The first profile of each unbroken stretch, and then {@link #size()}. A gap, or a clock that
   * jumps back, starts a new stretch.
   */
  public int[] stretches() {
    IntStream.Builder starts = IntStream.builder().add(0);
    int known = 0;
    for (int p = 1; p < seconds.length; p++) {
      if (Double.isNaN(seconds[p])) {
        continue;
      }
      double passed = seconds[p] - seconds[known];
      if (passed < 0 || passed > (p - known - 1 + GAP_FACTOR) * step) {
        starts.add(p);
      }
      known = p;
    }
    return starts.add(seconds.length).build().toArray();
  }

  private static double medianStep(double[] seconds) {
    double[] steps =
        IntStream.range(1, seconds.length)
            .mapToDouble(p -> seconds[p] - seconds[p - 1])
            .filter(passed -> passed > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
  }
}
