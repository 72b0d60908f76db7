package lidarj.plot.chart;

import lidarj.core.Require;
import lidarj.core.Span;
import lidarj.plot.axis.Scale;
import org.jfree.data.Range;

/**
 * What a picture shows of its data.
 *
 * @param span the ranges along the beam
 * @param scale how the values are spread
 * @param min the lowest value, or NaN to take it from the data
 * @param max the highest value, or NaN to take it from the data
 */
public record View(Span span, Scale scale, double min, double max) {
  /** Checks the limits against the scale and each other. */
  public View {
    if (scale == Scale.LOG) {
      Require.that(!(min <= 0), "min", "a number above 0 with scale=log", min);
      Require.that(!(max <= 0), "max", "a number above 0 with scale=log", max);
    }
    Require.that(!(max <= min), "max", "a number above 'min'", max);
  }

  /** Leaves all but the scale to the data. */
  public static View of(Scale scale) {
    return new View(Span.AUTOMATIC, scale, Double.NaN, Double.NaN);
  }

  /** The axis's ends as positions: the given limits, else those that the data suggest. */
  public Range limits(double suggestedLow, double suggestedHigh) {
    double low = Double.isNaN(min) ? suggestedLow : scale.position(min);
    double high = Double.isNaN(max) ? suggestedHigh : scale.position(max);
    if (high > low) {
      return new Range(low, high);
    }
    // The data are constant, or lie wholly beyond the one limit that is given.
    double anchor = Double.isNaN(max) ? low : high;
    double room = scale == Scale.LOG || anchor == 0 ? 1 : Math.abs(anchor);
    return Double.isNaN(max) ? new Range(low, low + room) : new Range(high - room, high);
  }
}
