package lidarj.plot.axis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Strip;
import org.jfree.data.Range;

/**
 * Where each profile lies on a time axis. Gaps keep their true length. The axis is broken only
 * where the clock jumps back, or so far ahead that the data would shrink to a line.
 */
public final class Timeline {
  /** A gap this many times as long as all the data together is cut out. */
  private static final double LONGEST_GAP = 10;

  /** A break takes this share of the data's length. */
  private static final double BREAK_SHARE = 0.04;

  /**
   * A part of the axis with one clock.
   *
   * @param range its positions
   * @param shift what to add to a position to get the recorded time
   */
  record Part(Range range, double shift) {}

  private final double[] starts;
  private final double[] ends;
  private final List<Part> parts = new ArrayList<>();

  /** Lays out profiles that last for their usual step. */
  public Timeline(TimeAxis times) {
    this(times, times.step());
  }

  /** Lays out profiles that last so long where no neighbour bounds them. */
  public Timeline(TimeAxis times, double step) {
    double[] seconds = completed(times);
    double half = step / 2;
    double length = times.size() * step;
    starts = new double[seconds.length];
    ends = new double[seconds.length];
    int[] stretches = times.stretches();
    double shift = 0;
    double partStart = seconds[0] - half;
    for (int s = 0; s + 1 < stretches.length; s++) {
      int first = stretches[s];
      int last = stretches[s + 1] - 1;
      double pause = first == 0 ? 0 : seconds[first] - seconds[first - 1];
      if (pause < 0 || pause > LONGEST_GAP * length) {
        parts.add(new Part(new Range(partStart, ends[first - 1]), shift));
        partStart = ends[first - 1] + BREAK_SHARE * length;
        shift = seconds[first] - half - partStart;
      }
      for (int p = first; p <= last; p++) {
        starts[p] = p == first ? seconds[p] - half - shift : ends[p - 1];
        double end = p == last ? seconds[p] + half : (seconds[p] + seconds[p + 1]) / 2;
        ends[p] = Math.max(starts[p], end - shift);
      }
    }
    parts.add(new Part(new Range(partStart, ends[ends.length - 1]), shift));
  }

  /** Where a profile begins. */
  public double start(int profile) {
    return starts[profile];
  }

  /** Where a profile ends. */
  public double end(int profile) {
    return ends[profile];
  }

  /** The first profile that ends beyond a position, or else the last. */
  public int profileFrom(double position) {
    int found = Arrays.binarySearch(ends, position);
    return Math.min(ends.length - 1, found < 0 ? -found - 1 : found + 1);
  }

  /** The profiles whose middle lies in a range, or else the one that is nearest to it. */
  public Strip profilesIn(Range range) {
    int first = profileFrom(range.getLowerBound());
    int last = profileFrom(range.getUpperBound());
    first += middle(first) < range.getLowerBound() ? 1 : 0;
    last -= middle(last) > range.getUpperBound() ? 1 : 0;
    return last < first
        ? new Strip(profileFrom(range.getCentralValue()), 1)
        : new Strip(first, last - first + 1);
  }

  /** The position of a profile's middle. */
  public double middle(int profile) {
    return (starts[profile] + ends[profile]) / 2;
  }

  /** The recorded time at a position. */
  public double timeAt(double position) {
    Part found = parts.get(0);
    for (Part part : parts) {
      found = part.range().getLowerBound() <= position ? part : found;
    }
    return position + found.shift();
  }

  /** The first position with a recorded time, or NaN if the time is not on the axis. */
  public double positionOf(double seconds) {
    return parts.stream()
        .filter(part -> part.range().contains(seconds - part.shift()))
        .mapToDouble(part -> seconds - part.shift())
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Whether the axis is cut where the clock jumps. */
  public boolean isBroken() {
    return parts.size() > 1;
  }

  /** From the first profile's start to the last one's end. */
  public Range range() {
    return new Range(starts[0], ends[ends.length - 1]);
  }

  List<Part> parts() {
    return parts;
  }

  /** The times, where a profile without one follows its neighbour at the usual step. */
  private static double[] completed(TimeAxis times) {
    double[] seconds = times.toArray();
    int known =
        IntStream.range(0, seconds.length)
            .filter(p -> Double.isFinite(seconds[p]))
            .findFirst()
            .orElse(-1);
    seconds[0] = known < 0 ? 0 : seconds[known] - known * times.step();
    for (int p = 1; p < seconds.length; p++) {
      if (!Double.isFinite(seconds[p])) {
        seconds[p] = seconds[p - 1] + times.step();
      }
    }
    return seconds;
  }
}
