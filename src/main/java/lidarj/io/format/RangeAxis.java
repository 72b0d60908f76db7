package lidarj.io.format;

import java.util.Comparator;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;

/** Makes a geometry from the ranges that a file lists. */
public final class RangeAxis {
  /** A listed range may be this far from its place, in bins, since files round. */
  private static final double TOLERANCE = 0.1;

  private RangeAxis() {}

  /** A vertical beam from sea level with these centres, which must rise in even steps. */
  public static Geometry geometry(double[] ranges) throws BadFileException {
    if (ranges.length < 2) {
      throw new BadFileException(
          "a profile needs at least two bins, but it has " + ranges.length + ".");
    }
    double width = (ranges[ranges.length - 1] - ranges[0]) / (ranges.length - 1);
    boolean even =
        width > 0
            && IntStream.range(0, ranges.length)
                .allMatch(
                    bin -> Math.abs(ranges[bin] - ranges[0] - bin * width) <= TOLERANCE * width);
    if (!even) {
      int worst =
          IntStream.range(1, ranges.length)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      bin -> Math.abs(ranges[bin] - ranges[bin - 1] - width)))
              .orElseThrow();
      throw new BadFileException(
          "its ranges do not rise in even steps: "
              + Numbers.brief(ranges[worst])
              + " follows "
              + Numbers.brief(ranges[worst - 1])
              + ". List every bin once, with NaN for a missing sample.");
    }
    return new Geometry(ranges[0], width, ranges.length, 0, 0);
  }
}
