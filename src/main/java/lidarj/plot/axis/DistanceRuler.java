package lidarj.plot.axis;

import java.util.List;
import org.jfree.data.Range;

/** Ticks for positions in metres, labelled in kilometres on a long axis. */
public record DistanceRuler(String name) implements Ruler {
  private static final double LONG_AXIS = 3000;

  @Override
  public List<Mark> marks(Range range, double room) {
    return LinearRuler.roundMarks(range, room, range.getLength() > LONG_AXIS ? 3 : 0);
  }

  @Override
  public String label(Range range) {
    return name + (range.getLength() > LONG_AXIS ? " (km)" : " (m)");
  }
}
