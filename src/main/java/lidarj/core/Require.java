package lidarj.core;

import lidarj.core.util.Numbers;

/** Checks on parameters, with messages that name the key and what it takes. */
@Internal
public final class Require {
  private Require() {}

  /** Requires a finite value above zero. */
  public static void positive(String key, double value) {
    that(value > 0 && Double.isFinite(value), key, "a number above 0", value);
  }

  /** Requires a finite value above zero, or NaN for one that is left to be found. */
  public static void positiveIfGiven(String key, double value) {
    if (!Double.isNaN(value)) {
      positive(key, value);
    }
  }

  /** Requires a finite value of at least {@code min}. */
  public static void atLeast(String key, double value, double min) {
    that(
        value >= min && Double.isFinite(value),
        key,
        "a number of at least " + Numbers.brief(min),
        value);
  }

  /** Requires a value from {@code min} to {@code max}, both included. */
  public static void between(String key, double value, double min, double max) {
    that(
        value >= min && value <= max,
        key,
        "a number from " + Numbers.brief(min) + " to " + Numbers.brief(max),
        value);
  }

  /** Requires a condition, described by what the key {@code takes}. */
  public static void that(boolean holds, String key, String takes, double value) {
    if (!holds) {
      throw new LidarException(
          "'" + key + "' takes " + takes + ", not " + Numbers.brief(value) + ".");
    }
  }
}
