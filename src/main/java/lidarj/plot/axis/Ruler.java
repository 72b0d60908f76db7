package lidarj.plot.axis;

import java.util.List;
import org.jfree.data.Range;

/** Says where an axis has its ticks, and what is written on it. */
public interface Ruler {
  /** A tick. A minor one has no text. */
  record Mark(double position, String text) {
    /** Whether it has a label. */
    public boolean isMajor() {
      return !text.isEmpty();
    }
  }

  /** The ticks in and around a range, with no more than about {@code room} labelled ones inside. */
  List<Mark> marks(Range range, double room);

  /** The axis's label while it shows a range. */
  String label(Range range);
}
