package lidarj.core.util;

/**
 * A measured value with its standard error. Either may be NaN, and then nothing is sure of it.
 *
 * @param value the best estimate
 * @param error one standard deviation
 */
public record Reading(double value, double error) {
  /** Nothing was measured. */
  public static final Reading NONE = new Reading(Double.NaN, Double.NaN);

  /** Standard errors that one test allows, which noise exceeds once in 700 times. */
  public static final double LIKELY = 3;

  /** Standard errors for a search among thousands of values. */
  public static final double SURE = 5;

  /** The value that noise is unlikely to have hidden. */
  public double upper() {
    return value + LIKELY * error;
  }

  /** The value that noise is unlikely to have made. */
  public double lower() {
    return value - LIKELY * error;
  }

  /** The error as a share of the value, and infinite unless the value is above zero. */
  public double relativeError() {
    return value > 0 ? error / value : Double.POSITIVE_INFINITY;
  }

  /** Whether this is above another by more than both errors and a share of the other explain. */
  public boolean exceeds(Reading other, double share) {
    double allowed = LIKELY * Math.sqrt(error * error + other.error * other.error);
    return value - other.value > allowed + share * Math.abs(other.value);
  }
}
