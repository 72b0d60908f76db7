package lidarj.inversion.ocean;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.LineFit;

/**
 * Finds where the water ends. A bright bottom is a pulse and a dark one a sheer drop. Either
 * differs from a scattering layer in that no water is seen beneath it.
 */
final class BottomSearch {
  /** A pulse stands this many deviations of the noise above the dip before it. */
  private static final double SIGNIFICANCE = 6;

  /** It is also this many times as strong. */
  private static final double PROMINENCE = 1.3;

  /** A cell, or a mean, holds light if it is this many deviations above zero. */
  private static final double LIT = 4;

  /** The water above and beneath is judged over this many metres. */
  private static final double REACH = 3;

  /** A hard target's echo falls to a tenth within this many metres: 15 ns. */
  private static final double PULSE = 1.7;

  /** It rises through its upper half within this many metres, beside a cell's own width. */
  private static final double RISE = 0.55;

  /** Its trailing edge falls faster than the water's signal by at least this rate in 1/m. */
  private static final double TRAILING = 0.5;

  /** Beneath a layer, a drop takes water that should have shown this many times over. */
  private static final double SURE_DROP = 30;

  /** An echo begins where it adds this share to the water's signal. */
  private static final double ONSET = 0.02;

  /** No layer returns this many times the light that all the water from there on would. */
  private static final double TOO_BRIGHT = 3;

  /** Beneath a bottom, a detector may still give this share of the water's signal. */
  private static final double DARK = 0.2;

  /** A tail that was subtracted is known to this share. */
  private static final double TAIL_ERROR = 0.1;

  private final Echo echo;
  private final WaterBeam beam;

  /** The signal less its offset, times the gain. Even water can then only fall. */
  private final double[] signal;

  private final double[] gain;
  private final double[] offsetError;
  private final int reach;

  /**
   * An echo that does not come from the water.
   *
   * @param range the length of beam in the water up to it, in m
   * @param lastWater the last bin above it that holds the water's signal alone
   * @param isBottom false if there seems to be water beneath it
   */
  record Target(double range, int lastWater, boolean isBottom) {}

  /** The exponential fall of the water's signal, from a level in a cell at a rate for each cell. */
  private record Trend(int cell, double level, double rate) {
    double at(double other) {
      return level * Math.exp(-rate * (other - cell));
    }

    double mean(Bins cells) {
      double sum = 0;
      for (int other = cells.first(); other <= cells.last(); other++) {
        sum += at(other);
      }
      return sum / cells.count();
    }
  }

  /** Takes what the detector gives without light: its tail, or a level background. */
  BottomSearch(Echo echo, WaterBeam beam, DetectorTail offset) {
    this.echo = echo;
    this.beam = beam;
    signal = new double[echo.cells()];
    offsetError = new double[signal.length];
    gain = new double[signal.length];
    for (int cell = 0; cell < signal.length; cell++) {
      double level = offset.at(echo.range(cell));
      gain[cell] = beam.leastLoss(echo.range(cell));
      signal[cell] = (echo.level(cell) - level) * gain[cell];
      offsetError[cell] = TAIL_ERROR * level * gain[cell];
    }
    reach = Math.max(3, echo.cellsIn(REACH));
  }

  /** The bottom if there is one, and else any echo that is too bright for a layer. */
  Optional<Target> find() {
    int end = lastLit(signal.length - 1);
    Optional<Target> bright = Optional.empty();
    int lastPeak = -reach;
    for (int cell = end; cell > 0; cell--) {
      if (isPeak(cell)) {
        Optional<Target> target = judge(cell, lastPeak < 0 && cell < signal.length - 1);
        if (target.isPresent() && target.get().isBottom()) {
          return target;
        }
        bright = target.isPresent() ? target : bright;
        lastPeak = Math.max(lastPeak, cell);
      }
    }
    // The far side of a dense layer is steep too.
    Optional<Target> drop = end - lastPeak > reach ? drop(end) : Optional.empty();
    return drop.isPresent() ? drop : bright;
  }

  private int lastLit(int from) {
    int cell = from;
    while (cell >= 0 && !(signal[cell] > SIGNIFICANCE * noise(cell, 0) + offsetError[cell])) {
      cell--;
    }
    return cell;
  }

  private boolean isPeak(int cell) {
    if (!(signal[cell] > signal[cell - 1])) {
      return false;
    }
    Bins before = new Bins(0, cell - 1).farthest(reach);
    Bins around = new Bins(cell - reach / 3, cell + reach / 3).intersect(all());
    double dip = dip(cell);
    double water = Math.min(signal[cell], Echo.mean(signal, before));
    return signal[cell] > PROMINENCE * dip
        && signal[cell] - dip > SIGNIFICANCE * noise(cell, water) + offsetError[cell]
        && !echo.mayBeChance(signal[cell] / gain[cell])
        && Arrays.stream(signal, around.first(), around.last() + 1)
            .noneMatch(s -> s > signal[cell]);
  }

  private double dip(int peak) {
    double least = signal[peak];
    for (int cell = Math.max(0, peak - reach); cell < peak; cell++) {
      least = Math.min(least, signal[cell]);
    }
    return Math.max(0, least);
  }

  private Optional<Target> judge(int peak, boolean deepest) {
    int foot = foot(peak);
    Trend water = trend(foot);
    int end = pulseEnd(peak, foot, water);
    Bins beneath = new Bins(end + 1, signal.length - 1).nearest(reach);
    double seen = Echo.mean(signal, beneath);
    double attenuation = water.rate() + 2 * beam.absorption() * echo.width();
    double allWater = Math.max(water.at(foot), noise(foot, 0)) / attenuation;
    boolean tooBright =
        halfWidth(peak) * echo.width() < REACH / 2
            && new Bins(foot + 1, end).sum(signal) > TOO_BRIGHT * allWater;
    boolean dark = beneath.isEmpty() || !holdsLight(beneath);
    boolean bottom =
        dark ? (tooBright || isSharp(peak)) : (tooBright && seen < DARK * water.mean(beneath));
    if (!(bottom && deepest) && !tooBright) {
      return Optional.empty();
    }
    return Optional.of(
        new Target(echo.range(centre(peak)), echo.bins(foot).last(), bottom && deepest));
  }

  /** The number of cells in which a pulse rises through its upper half. */
  private double halfWidth(int peak) {
    double half = (signal[peak] + dip(peak)) / 2;
    int cell = peak;
    while (cell > 1 && signal[cell - 1] > half) {
      cell--;
    }
    return centre(peak) - cell + (signal[cell] - half) / (signal[cell] - signal[cell - 1]);
  }

  /** The last cell above a pulse, which is taken to rise like a bell. */
  private int foot(int peak) {
    double faintest = ONSET * Math.max(dip(peak), noise(peak, 0));
    double halvings = Math.log(signal[peak] / faintest) / Math.log(2);
    // A cell's own width widens a pulse, but does not carry it into the cell above.
    double width = Math.sqrt(Math.max(0, halfWidth(peak) * halfWidth(peak) - 0.25));
    double rise = Math.min(2 * reach, 0.5 + width * Math.sqrt(halvings));
    int foot = (int) Math.max(0, Math.min(peak - 1, Math.floor(centre(peak) - rise)));
    while (foot > 0 && signal[foot] > signal[foot - 1] + LIT * noise(foot, signal[foot])) {
      foot--;
    }
    return foot;
  }

  /** A pulse falls as it rose, and may trail on while it falls much faster than water does. */
  private int pulseEnd(int peak, int foot, Trend water) {
    double steep = Math.exp(-water.rate() - TRAILING * echo.width());
    int end = peak;
    while (end + 1 < signal.length
        && signal[end + 1] > noise(end + 1, 0)
        && (end < 2 * peak - foot || signal[end + 1] < steep * signal[end])) {
      end++;
    }
    return end;
  }

  private boolean isSharp(int peak) {
    Bins after = new Bins(peak + 1, signal.length - 1).nearest(Math.max(2, echo.cellsIn(PULSE)));
    return !after.isEmpty()
        && halfWidth(peak) < Math.hypot(RISE / echo.width(), 0.5)
        && signal[after.last()] < signal[peak] / 10 + 2 * noise(after.last(), 0);
  }

  /** The centroid of what stands above a third of a peak. */
  private double centre(int peak) {
    double base = dip(peak) + (signal[peak] - dip(peak)) / 3;
    double sum = signal[peak] - base;
    double moment = 0;
    for (int side = -1; side <= 1; side += 2) {
      for (int cell = peak + side; all().contains(cell) && signal[cell] > base; cell += side) {
        sum += signal[cell] - base;
        moment += (signal[cell] - base) * (cell - peak);
      }
    }
    return peak + moment / sum;
  }

  /** A drop from well above the noise to nothing, where the water should have gone on. */
  private Optional<Target> drop(int end) {
    int above = end - Math.max(2, echo.cellsIn(PULSE));
    Bins beneath = new Bins(end + 2, signal.length - 1).nearest(reach);
    if (above < 2 || beneath.isEmpty()) {
      return Optional.empty();
    }
    Trend water = trend(above);
    double expected = water.mean(beneath);
    boolean missed =
        expected > 2 * threshold(beneath)
            && !echo.mayBeChance(expected * beneath.count() / gain[beneath.last()]);
    if (!missed || Math.abs(Echo.mean(signal, beneath)) > threshold(beneath)) {
      return Optional.empty();
    }
    double edge = above + 0.5;
    int brightest = above;
    for (int cell = above + 1; cell < beneath.first(); cell++) {
      double share = signal[cell] / water.at(cell);
      edge += Math.max(0, Math.min(1, share));
      brightest = share > signal[brightest] / water.at(brightest) ? cell : brightest;
    }
    if (!isSheer(edge, water) || (expected < SURE_DROP * threshold(beneath) && rises(above))) {
      return Optional.empty();
    }
    double excess = signal[brightest] - PROMINENCE * water.at(brightest);
    double place = excess > noise(brightest, signal[brightest]) ? brightest : edge;
    int foot = (int) Math.floor(place - Math.max(1, PULSE / 2 / echo.width()));
    return Optional.of(new Target(echo.range(place), echo.bins(Math.max(0, foot)).last(), true));
  }

  /** Whether the signal is whole just above an edge, and down to a tenth just beneath. */
  private boolean isSheer(double edge, Trend water) {
    double half = Math.max(0.5, RISE / echo.width());
    int whole = (int) Math.max(0, Math.round(edge - half));
    int gone = (int) Math.min(signal.length - 1, Math.ceil(edge + half));
    return signal[whole] > water.at(whole) / PROMINENCE - noise(whole, signal[whole])
        && Math.max(0, signal[gone]) + noise(gone, 0) < water.at(gone) / 10;
  }

  /** Whether the water shortly above a cell is brighter than some before it, as in a layer. */
  private boolean rises(int last) {
    return IntStream.rangeClosed(Math.max(1, last - reach), last)
        .anyMatch(cell -> signal[cell] > dip(cell) + LIT * noise(cell, signal[cell]));
  }

  /** Fitted to the deeper half of the water that is seen above a cell, and level with its end. */
  private Trend trend(int cell) {
    int last = Math.max(0, lastLit(cell));
    LineFit line = new LineFit();
    for (int i = last / 2; i <= last; i++) {
      line.add(i, Math.log(signal[i]));
    }
    double rate = line.slope() < 0 ? -line.slope() : 0;
    Bins end = new Bins(0, last).farthest(reach / 3);
    return new Trend(last, Echo.mean(signal, end) / new Trend(last, 1, rate).mean(end), rate);
  }

  private boolean holdsLight(Bins cells) {
    return Echo.mean(signal, cells) > threshold(cells);
  }

  private double threshold(Bins cells) {
    return LIT * noise((cells.first() + cells.last()) / 2, 0) / Math.sqrt(cells.count())
        + offsetError[cells.first()];
  }

  private double noise(int cell, double level) {
    return gain[cell] * echo.noise(level / gain[cell]);
  }

  private Bins all() {
    return new Bins(0, signal.length - 1);
  }
}
