package lidarj.scene;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Reading;

/**
 * Each profile's level in its clear air, averaged with as many neighbours as its noise needs and as
 * the sky's own changes allow.
 */
final class Levels {
  /** A level with this relative error leaves less than 0.005 in the optical depth. */
  private static final double WANTED_ERROR = 0.01;

  /** The level changes by at most this many times the share by which the signal below it does. */
  private static final double SKY_GAIN = 4;

  private final Ratios ratios;
  private final Bins[] cells;
  private final Reading[] own;

  /** Each profile's neighbours whose levels are averaged. */
  private final Bins[] shared;

  /** For each profile, the relative variance that the sky's changes add to that average. */
  private final double[] drift;

  /** For each profile, how many times its known variance its level really has. */
  private final double[] inflation;

  Levels(Sky sky, Bins[] cells) {
    this.ratios = sky.ratios;
    this.cells = cells;
    this.own = measure();
    this.shared = new Bins[cells.length];
    this.drift = new double[cells.length];
    this.inflation = DoubleStream.generate(() -> 1).limit(cells.length).toArray();
    for (int[] group : sky.pools().groups) {
      smooth(group, Periods.around(sky.periods(), group[0]), Pools.size(sky.times), sky.start());
    }
  }

  /** The same ranges and neighbours in another copy of the signal. */
  Levels(Levels original, Ratios ratios) {
    this.ratios = ratios;
    this.cells = original.cells;
    this.shared = original.shared;
    this.drift = original.drift;
    this.inflation = original.inflation;
    this.own = measure();
  }

  Reading of(int profile) {
    Reading mean = mean(profile, shared[profile]);
    double variance =
        inflation[profile] * mean.error() * mean.error()
            + drift[profile] * mean.value() * mean.value();
    return new Reading(mean.value(), Math.sqrt(variance));
  }

  /** Gives a profile other cells, whose level it shares with no neighbour. */
  void takeAlone(int profile, Bins clear) {
    cells[profile] = clear;
    own[profile] = ratios.over(profile, clear);
    shared[profile] = new Bins(profile, profile);
    drift[profile] = 0;
    inflation[profile] = 1;
  }

  private Reading[] measure() {
    Reading[] levels = new Reading[cells.length];
    Arrays.setAll(levels, p -> ratios.over(p, cells[p]));
    return levels;
  }

  /**
   * Widens the averages of a group while that lowers their error. The profiles scatter about a mean
   * by their noise and by what the mean has smoothed away. The sky can only have changed the level
   * if it changed the signal below too, and any further scatter is noise of the baseline.
   */
  private void smooth(int[] group, Bins period, int most, int start) {
    IntStream.of(group).forEach(p -> shared[p] = new Bins(p, p));
    int[] present = IntStream.of(group).filter(p -> Double.isFinite(own[p].value())).toArray();
    double scale = IntStream.of(present).mapToDouble(p -> square(own[p].value())).sum();
    double known = IntStream.of(present).mapToDouble(p -> square(own[p].error())).sum() / scale;
    if (present.length < 2) {
      return;
    }
    Bins below =
        new Bins(start, IntStream.of(present).map(p -> cells[p].first()).min().orElseThrow());
    double possible =
        square(SKY_GAIN) * relativeVariance(present, p -> ratios.over(p, below).value());
    double noise = Math.max(known, relativeVariance(present, p -> own[p].value()) / 2 - possible);
    IntStream.of(group).forEach(p -> inflation[p] = noise / known);
    double best = noise;
    for (int half = 1; half <= most && best > square(WANTED_ERROR); half *= 2) {
      double scatter = 0;
      double left = 0;
      for (int p : present) {
        Reading mean = mean(p, new Bins(p - half, p + half).intersect(period));
        scatter += square(own[p].value() - mean.value()) / scale;
        left += inflation[p] * square(mean.error()) / scale;
      }
      // The scatter is itself uncertain, and only what exceeds twice its error counts.
      double excess = scatter - (noise - left) * (1 + 2 * Math.sqrt(2.0 / present.length));
      double lost = Math.max(0, Math.min(possible, excess));
      if (left + lost < best) {
        best = left + lost;
        widen(present, half, period, lost);
      }
    }
  }

  private void widen(int[] profiles, int half, Bins period, double lost) {
    for (int p : profiles) {
      Bins wider = new Bins(p - half, p + half).intersect(period);
      Reading mean = mean(p, wider);
      double error = Math.sqrt(inflation[p]) * Math.max(own[p].error(), mean.error());
      if (Math.abs(own[p].value() - mean.value()) <= Reading.SURE * error) {
        shared[p] = wider;
        drift[p] = lost;
      }
    }
  }

  private static double relativeVariance(int[] profiles, IntToDoubleFunction value) {
    double[] values = IntStream.of(profiles).mapToDouble(value).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(each -> square(each / mean - 1)).sum() / (values.length - 1);
  }

  /** The mean level of those profiles whose clear air overlaps this one's. */
  private Reading mean(int profile, Bins profiles) {
    Bins mine = cells[profile];
    double sum = 0;
    double variance = 0;
    int count = 0;
    for (int p = profiles.first(); p <= profiles.last(); p++) {
      if (Math.max(mine.first(), cells[p].first()) <= Math.min(mine.last(), cells[p].last())
          && !Double.isNaN(own[p].value())) {
        sum += own[p].value();
        variance += square(own[p].error());
        count++;
      }
    }
    return new Reading(sum / count, Math.sqrt(variance) / count);
  }

  private static double square(double value) {
    return value * value;
  }
}
