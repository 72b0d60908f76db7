package lidarj.plot.axis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.data.Range;

/** Ticks at round numbers. Each has its own power of ten, so that it reads as a user types it. */
public record LinearRuler(Caption caption) implements Ruler {
  private static final int[] ROUND_STEPS = {1, 2, 5, 10};

  @Override
  public List<Mark> marks(Range range, double room) {
    int exponent = exponent(range);
    return roundMarks(range, room, exponent).stream()
        .map(
            mark ->
                exponent == 0 || !mark.isMajor() || mark.text().equals("0")
                    ? mark
                    : new Mark(mark.position(), mark.text() + "×" + Caption.powerOfTen(exponent)))
        .toList();
  }

  @Override
  public String label(Range range) {
    return caption.label();
  }

  /** Ticks that are labelled in units of ten to the given power. */
  static List<Mark> roundMarks(Range range, double room, int exponent) {
    double least = range.getLength() / room;
    int decade = (int) Math.floor(Math.log10(least));
    int digit =
        Arrays.stream(ROUND_STEPS)
            .filter(round -> round * Math.pow(10, decade) >= least)
            .findFirst()
            .orElse(10);
    int parts = digit == 5 ? 5 : 2;
    double minorStep = digit * Math.pow(10, decade) / parts;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(decade - exponent);
    List<Mark> marks = new ArrayList<>();
    long first = (long) Math.floor(range.getLowerBound() / minorStep);
    for (int n = 0; n <= (room + 2) * parts; n++) {
      long i = first + n;
      BigDecimal value = step.stripTrailingZeros().multiply(BigDecimal.valueOf(i / parts));
      String text = i == 0 ? "0" : value.toPlainString().replace('-', '−');
      marks.add(new Mark(i * minorStep, i % parts == 0 ? text : ""));
    }
    return marks;
  }

  private static int exponent(Range range) {
    double largest = Math.max(Math.abs(range.getLowerBound()), Math.abs(range.getUpperBound()));
    int decade = (int) Math.floor(Math.log10(largest));
    return decade >= -2 && decade <= 3 ? 0 : decade;
  }
}
