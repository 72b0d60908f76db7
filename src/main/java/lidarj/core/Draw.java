package lidarj.core;

/** One Monte Carlo draw's choice of the values that a method has to assume. */
@FunctionalInterface
public interface Draw {
  /** Takes every value as given. */
  Draw NOMINAL = () -> Double.NaN;

  /** The next standard normal number, or NaN where values are taken as given. */
  double normal();

  /** A normal value with this mean and standard deviation. NaN stays NaN. */
  default double around(double value, double spread) {
    double normal = normal();
    return Double.isNaN(normal) ? value : value + spread * normal;
  }

  /** A small amount: log-normal where it is clear of zero, and else normal around it. */
  @Internal
  default double nearZero(double value, double spread) {
    return value > spread ? positive(value, spread) : around(value, spread);
  }

  /** A log-normal value with this mean and standard deviation, for what cannot be negative. */
  default double positive(double value, double spread) {
    double normal = normal();
    if (Double.isNaN(normal) || !(value > 0)) {
      return value;
    }
    double variance = Math.log1p(spread * spread / (value * value));
    return value * Math.exp(Math.sqrt(variance) * normal - variance / 2);
  }
}
