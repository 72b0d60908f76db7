package lidarj.inversion.raman;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Reading;

/**
 * Finds where the overlap no longer bends a Raman signal's slope. Its last per cent is harmless to
 * the signal's level, but takes as much from the extinction as a clean sky has. So the apparent
 * extinction goes on rising beyond the scene's full overlap, and the path starts where it stops.
 */
final class SlopeStart {
  /**
   * The start is sought up to this many times the scene's range, so that no layer can move it far.
   */
  private static final double REACH = 1.6;

  /** The start moves by this share of the scene's range, and is judged over two such strides. */
  private static final double STRIDE = 0.1;

  /** It always moves this far, since noise hides a lack that would still matter. */
  private static final int LEAST_STRIDES = 2;

  /** The air beyond is judged over so many strides. */
  private static final int AIR_STRIDES = 6;

  /** The slope has stopped rising when it lacks less than this share of that beyond. */
  private static final double LACK = 0.1;

  /** Less would let noise move the start to where the extinction happens to read high. */
  private static final double DEVIATIONS = 1.5;

  /** The overlap belongs to the instrument, so these many profiles show it. */
  private static final int MOST_PROFILES = 31;

  private SlopeStart() {}

  /** The first bin for a slope. */
  static int of(Channel raman) {
    int first = raman.scene().fullOverlapBin();
    double bins = raman.scene().fullOverlap() / raman.geometry().binWidth();
    int stride = (int) Math.max(1, Math.round(STRIDE * bins));
    int last = first + (int) ((REACH - 1) * bins);
    // Where the data themselves start there, no overlap has been seen.
    boolean rises =
        first > 0
            && raman
                    .read(raman.signal().profiles() / 2)
                    .level(new Bins(first - 1, first - 1))
                    .value()
                > 0;
    int start = rises ? Math.max(first, Math.min(first + LEAST_STRIDES * stride, last)) : first;
    while (start + stride <= last) {
      Bins here = new Bins(start, start + 2 * stride - 1);
      Bins beyond = new Bins(here.last() + 1, here.last() + AIR_STRIDES * stride);
      if (beyond.last() >= raman.geometry().bins()
          || !lacks(fall(raman, here), fall(raman, beyond))) {
        break;
      }
      start += stride;
    }
    return start;
  }

  private static boolean lacks(Reading near, Reading far) {
    return far.value() - near.value()
        > LACK * Math.abs(far.value()) + DEVIATIONS * Math.hypot(near.error(), far.error());
  }

  /** The median fall of the signal's logarithm over some bins, which no cloud sways. */
  private static Reading fall(Channel raman, Bins bins) {
    int profiles = raman.signal().profiles();
    int count = Math.min(profiles, MOST_PROFILES);
    List<Reading> falls =
        IntStream.range(0, count)
            .mapToObj(i -> raman.read(i * profiles / count).fall(bins))
            .filter(fall -> Double.isFinite(fall.value()))
            .sorted(Comparator.comparingDouble(Reading::value))
            .toList();
    if (falls.isEmpty()) {
      return Reading.NONE;
    }
    Reading median = falls.get(falls.size() / 2);
    return new Reading(median.value(), median.error() / Math.sqrt(falls.size()));
  }
}
