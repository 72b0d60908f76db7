package lidarj.plot.axis;

import java.util.ArrayList;
import java.util.List;
import org.jfree.data.Range;

/** Ticks at round clock times, or at round times since the start where there is no clock. */
public record TimeRuler(Timeline timeline, boolean clock) implements Ruler {
  private static final int MINUTE = 60;
  private static final int HOUR = 3600;
  private static final int DAY = Clock.DAY;

  /** Seconds between labelled ticks, and the number of parts that minor ticks divide them into. */
  private record Step(long seconds, int parts) {}

  private static final List<Step> STEPS =
      List.of(
          new Step(1, 1),
          new Step(2, 2),
          new Step(5, 5),
          new Step(10, 2),
          new Step(30, 3),
          new Step(MINUTE, 2),
          new Step(2 * MINUTE, 2),
          new Step(5 * MINUTE, 5),
          new Step(10 * MINUTE, 2),
          new Step(15 * MINUTE, 3),
          new Step(30 * MINUTE, 3),
          new Step(HOUR, 2),
          new Step(2 * HOUR, 2),
          new Step(3 * HOUR, 3),
          new Step(6 * HOUR, 2),
          new Step(12 * HOUR, 2),
          new Step(DAY, 4));

  /** An axis without a clock counts in the largest unit of which it spans this many. */
  private static final int UNITS_ON_AXIS = 3;

  @Override
  public List<Mark> marks(Range range, double room) {
    double least = range.getLength() / room;
    List<Mark> marks = new ArrayList<>();
    double taken = Double.NEGATIVE_INFINITY;
    List<Timeline.Part> parts = timeline.parts();
    for (Timeline.Part part : parts) {
      // The axis may reach beyond the data at either end.
      double from =
          part.equals(parts.get(0)) ? range.getLowerBound() : part.range().getLowerBound();
      double to =
          part.equals(parts.get(parts.size() - 1))
              ? range.getUpperBound()
              : part.range().getUpperBound();
      if (!range.intersects(from, to) || to <= from) {
        continue;
      }
      Range times =
          new Range(range.constrain(from) + part.shift(), range.constrain(to) + part.shift());
      for (Mark mark : clock ? clockMarks(times, least) : elapsedMarks(times, least, range)) {
        double position = mark.position() - part.shift();
        // Labels on both sides of a break may come too close.
        boolean crowded = mark.isMajor() && position - taken < 0.9 * least;
        if (times.contains(mark.position())) {
          marks.add(new Mark(position, crowded ? "" : mark.text()));
          taken = mark.isMajor() && !crowded ? position : taken;
        }
      }
    }
    return marks;
  }

  @Override
  public String label(Range range) {
    if (!clock) {
      return switch (unit(range)) {
        case HOUR -> "Time (h)";
        case MINUTE -> "Time (min)";
        default -> "Time (s)";
      };
    }
    // A day's first and last profile reach a little beyond midnight.
    double slack = 0.025 * range.getLength();
    String first = Clock.format(timeline.timeAt(range.getLowerBound() + slack), Clock.DATE);
    String last = Clock.format(timeline.timeAt(range.getUpperBound() - slack), Clock.DATE);
    return "Time (UTC), " + (first.equals(last) ? first : first + " to " + last);
  }

  private static List<Mark> clockMarks(Range times, double least) {
    Step step =
        STEPS.stream()
            .filter(round -> round.seconds() >= least)
            .findFirst()
            .orElse(new Step(DAY * (long) Math.ceil(least / DAY), 1));
    long minor = step.seconds() / step.parts();
    String pattern = step.seconds() < MINUTE ? Clock.SECONDS : Clock.MINUTES;
    boolean severalDays = step.seconds() > 3 * HOUR;
    List<Mark> marks = new ArrayList<>();
    for (long time = minor * (long) Math.ceil(times.getLowerBound() / minor);
        time <= times.getUpperBound();
        time += minor) {
      double position = time;
      String text = Clock.format(position, severalDays && time % DAY == 0 ? "d MMM" : pattern);
      marks.add(new Mark(position, time % step.seconds() == 0 ? text : ""));
    }
    return marks;
  }

  private static List<Mark> elapsedMarks(Range times, double least, Range whole) {
    int unit = unit(whole);
    return LinearRuler.roundMarks(Range.scale(times, 1.0 / unit), times.getLength() / least, 0)
        .stream()
        .map(mark -> new Mark(mark.position() * unit, mark.text()))
        .toList();
  }

  private static int unit(Range range) {
    if (range.getLength() >= UNITS_ON_AXIS * HOUR) {
      return HOUR;
    }
    return range.getLength() >= UNITS_ON_AXIS * MINUTE ? MINUTE : 1;
  }
}
