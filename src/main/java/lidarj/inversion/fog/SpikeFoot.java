package lidarj.inversion.fog;

import lidarj.core.Bins;
import lidarj.core.util.LineFit;

/**
 * Finds the last bin of haze before a cloud, where two straight lines through ln X meet. Two bins
 * too far cost the two-layer method a quarter of its result, so no threshold would do.
 */
final class SpikeFoot {
  /** The line through the haze has at least this many bins. */
  private static final int MIN_HAZE_BINS = 12;

  /** It is also this many times as long as the upper half of the rise. */
  private static final int HAZE_LENGTHS = 2;

  /** The steepest place is sought in steps of this share of the upper half of the rise. */
  private static final int STEP_DIVISOR = 4;

  private SpikeFoot() {}

  /** The foot of a spike that rises from its lowest bin to its peak. */
  static int of(Envelope envelope, int lowest, int peak) {
    int start = envelope.bins().first();
    double base = envelope.level(lowest);
    double middle = Math.sqrt(base) * Math.sqrt(envelope.level(peak));
    int halfway = peak;
    while (halfway > lowest + 1 && envelope.level(halfway - 1) >= middle) {
      halfway--;
    }
    int upper = peak - halfway + 1;
    // Beyond its steepest place the rise bends over, and no longer fits a line.
    int top = steepest(envelope, new Bins(halfway, peak), upper / STEP_DIVISOR + 1, start);
    int first = Math.max(start, top - hazeBins(upper));
    double[] logs = new double[top - first + 1];
    for (int i = 0; i < logs.length; i++) {
      double sample = envelope.sample(first + i);
      double value = Double.isFinite(sample) ? sample : neighbours(envelope, first + i, start);
      logs[i] = Math.log(Math.max(value / base, 0.5));
    }
    return first + knee(logs);
  }

  /** The bins of haze that the line needs before a rise of so many. */
  static int hazeBins(int rise) {
    return Math.max(MIN_HAZE_BINS, HAZE_LENGTHS * rise);
  }

  private static double neighbours(Envelope envelope, int bin, int start) {
    return Math.sqrt(envelope.level(Math.max(start, bin - 1))) * Math.sqrt(envelope.level(bin));
  }

  private static int steepest(Envelope envelope, Bins rise, int step, int start) {
    int best = rise.first();
    double bestGain = 0;
    for (int bin = rise.first(); bin <= rise.last(); bin++) {
      double gain = envelope.level(bin) / envelope.level(Math.max(start, bin - step));
      if (gain > bestGain) {
        bestGain = gain;
        best = bin;
      }
    }
    return best;
  }

  /** The index, not the last, that a line before it and a line after it share at least misfit. */
  private static int knee(double[] values) {
    double[] before = misfits(values, 0, 1);
    double[] after = misfits(values, values.length - 1, -1);
    int best = 0;
    for (int i = 1; i < values.length - 1; i++) {
      best = before[i] + after[i] < before[best] + after[best] ? i : best;
    }
    return best;
  }

  /** For each index, the squared residuals of a line through the values from one end up to it. */
  private static double[] misfits(double[] values, int end, int direction) {
    double[] misfits = new double[values.length];
    LineFit fit = new LineFit();
    double misfit = 0;
    for (int n = 0, i = end; n < values.length; n++, i += direction) {
      if (n >= 2) {
        // A new point adds its miss of the old line, less what the line gives way to it.
        double miss = values[i] - fit.at(i);
        misfit += miss * miss * n * (n - 1.0) / ((n + 1.0) * (n + 2.0));
      }
      fit.add(i, values[i]);
      misfits[i] = misfit;
    }
    return misfits;
  }
}
