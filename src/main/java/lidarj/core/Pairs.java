package lidarj.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Checks on two images that a method takes together, with messages that say how they differ. */
@Internal
public final class Pairs {
  /** Lengths agree within this share of a bin, and times within this share of a step. */
  private static final double SAME_PLACE = 0.1;

  private static final double SAME_DEGREES = 0.01;
  private static final double SAME_METRES = 1;

  /** In nm. Files round 354.7 to 355. */
  private static final double SAME_WAVELENGTH = 1;

  private Pairs() {}

  /** Requires the same size, ranges and beam, and the same clock times where both have them. */
  public static void requireSameAxes(
      String firstKey, LidarImage first, String secondKey, LidarImage second) {
    Geometry a = first.geometry();
    Geometry b = second.geometry();
    List<String> differences = new ArrayList<>();
    compare(differences, "profiles", first.profiles(), second.profiles(), 0);
    compare(differences, "bins", a.bins(), b.bins(), 0);
    compare(
        differences,
        "bin width in m",
        a.binWidth(),
        b.binWidth(),
        SAME_PLACE * a.binWidth() / a.bins());
    compare(
        differences, "first range in m", a.firstRange(), b.firstRange(), SAME_PLACE * a.binWidth());
    compare(differences, "zenith angle", a.zenith(), b.zenith(), SAME_DEGREES);
    compare(differences, "altitude in m", a.altitude(), b.altitude(), SAME_METRES);
    if (differences.isEmpty() && first.times().isClock() && second.times().isClock()) {
      IntStream.range(0, first.profiles())
          .filter(
              p ->
                  Math.abs(first.times().seconds(p) - second.times().seconds(p))
                      > Math.max(1, first.times().step() / 2))
          .findFirst()
          .ifPresent(
              p ->
                  differences.add(
                      "time of profile "
                          + (p + 1)
                          + " ("
                          + first.times().instant(p).orElseThrow()
                          + " and "
                          + second.times().instant(p).orElseThrow()
                          + ")"));
    }
    if (!differences.isEmpty()) {
      throw new LidarException(
          "'"
              + firstKey
              + "' and '"
              + secondKey
              + "' differ in "
              + String.join(", ", differences)
              + ". Open and preprocess both in the same way.");
    }
  }

  /** Requires the same wavelength, where both have one. */
  public static void requireSameWavelength(
      String firstKey, LidarImage first, String secondKey, LidarImage second) {
    if (Math.abs(first.wavelength() - second.wavelength()) > SAME_WAVELENGTH) {
      throw new LidarException(
          "'"
              + firstKey
              + "' and '"
              + secondKey
              + "' differ in wavelength ("
              + Numbers.brief(first.wavelength())
              + " and "
              + Numbers.brief(second.wavelength())
              + " nm). Choose two images at one wavelength.");
    }
  }

  private static void compare(
      List<String> differences, String what, double first, double second, double tolerance) {
    if (Math.abs(first - second) > tolerance) {
      differences.add(what + " (" + Numbers.brief(first) + " and " + Numbers.brief(second) + ")");
    }
  }
}
