package lidarj.core.util;

import java.util.random.RandomGenerator;

/** Draws photon counts. */
public final class Poisson {
  /** Above this mean, a normal draw corrected for skew is as good as counting arrivals. */
  private static final double COUNTED_UP_TO = 40;

  private Poisson() {}

  /** A whole number with the given mean and variance. */
  public static double draw(double mean, RandomGenerator random) {
    if (mean > COUNTED_UP_TO) {
      double normal = random.nextGaussian();
      return Math.max(0, Math.rint(mean + Math.sqrt(mean) * normal + (normal * normal - 1) / 6));
    }
    double limit = Math.exp(-mean);
    int count = 0;
    for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
      count++;
    }
    return count;
  }
}
