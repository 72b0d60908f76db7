package lidarj.plot.axis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.data.Range;

/** Ticks for positions that are common logarithms. */
record LogRuler(Caption caption) implements Ruler {
  /** An axis with fewer decades than this might have just one power of ten to label. */
  private static final double FEW_DECADES = 2;

  /** Over fewer decades than this, round numbers are spaced evenly enough. */
  private static final double NEARLY_LINEAR = 0.8;

  /** The positions whose numbers are short enough to be written out. */
  private static final Range PLAIN = new Range(-3, 4);

  @Override
  public List<Mark> marks(Range range, double room) {
    if (range.getLength() < NEARLY_LINEAR) {
      return new LinearRuler(caption)
          .marks(values(range), room / 1.5).stream()
              .map(mark -> new Mark(Math.log10(mark.position()), mark.text()))
              .toList();
    }
    int stride = (int) Math.ceil(range.getLength() / room);
    // Between the powers of ten stand 2 and 5 if there is room, or else 3.
    boolean few = range.getLength() < FEW_DECADES && room >= 1.5 * range.getLength();
    boolean roomy = room >= 3 * range.getLength();
    List<Mark> marks = new ArrayList<>();
    for (int decade = (int) Math.floor(range.getLowerBound());
        decade <= range.getUpperBound();
        decade++) {
      marks.add(new Mark(decade, decade % stride == 0 ? text(1, decade, range) : ""));
      for (int digit = 2; digit < 10 && stride == 1; digit++) {
        boolean labelled = few && (digit == 3 ? !roomy : roomy && (digit == 2 || digit == 5));
        marks.add(new Mark(decade + Math.log10(digit), labelled ? text(digit, decade, range) : ""));
      }
    }
    return marks;
  }

  @Override
  public String label(Range range) {
    return caption.label();
  }

  private static String text(int digit, int decade, Range range) {
    if (PLAIN.contains(range.getLowerBound()) && PLAIN.contains(range.getUpperBound())) {
      return BigDecimal.valueOf(digit).scaleByPowerOfTen(decade).toPlainString();
    }
    return (digit == 1 ? "" : digit + "×") + Caption.powerOfTen(decade);
  }

  private static Range values(Range positions) {
    return new Range(
        Math.pow(10, positions.getLowerBound()), Math.pow(10, positions.getUpperBound()));
  }
}
