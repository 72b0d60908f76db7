package lidarj.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lidarj.core.Bins;
import lidarj.core.util.Reading;
import lidarj.core.util.WeightedLine;

/**
 * Finds clear air in a trace that is free of cloud. The ratio to the molecular signal is flat in
 * clear air, and particles can only raise it where they are and lower it beyond. So clear air is
 * the lowest flat window, provided that nothing beyond it lies lower still.
 */
final class ClearAirSearch {
  /** The lengths of the windows in m. */
  private static final double[] LENGTHS = {1000, 1500, 2000, 3000, 4500};

  /** In m. The window that was found grows outward to this length if it can. */
  private static final double GROWN_LENGTH = 6000;

  /** It grows only while a single profile's level keeps this relative error. */
  private static final double GROWN_ERROR = 0.005;

  /** A window's shape is judged on so many parts. */
  private static final int PARTS = 6;

  /** The largest standard error of a window's mean, as a share of it. */
  private static final double MAX_ERROR = 0.15;

  /** How far a part may stray without noise, since no sounding is perfect, as a share. */
  private static final double MODEL_ERROR = 0.004;

  /** The trend in 1/m that air of another temperature gives the ratio. */
  private static final double MODEL_TREND = 2e-5;

  /** The parts' variance about their line may be this many times what noise explains. */
  private static final double MAX_SCATTER = 3.5;

  /** A range beyond may be lower by this share, and by half of {@link #MODEL_TREND}. */
  private static final double LOWER_SHARE = 0.03;

  /** Among a hundred noisy windows one may well lie three errors low, so errors count heavily. */
  private static final double CAUTION = 8;

  /** A bonus for each metre of range: among equals, the farthest window retrieves the most. */
  private static final double REACH_BONUS = 2e-6;

  /** Aerosol of the troposphere ends below this altitude in m. */
  private static final double AEROSOL_ALTITUDE = 10e3;

  /** Evenly mixed aerosol seldom reaches this height above the lidar in m. */
  private static final double MIXED_HEIGHT = 5000;

  /** Air above that height confirms a window if it is known to this share of the window's level. */
  private static final double CONFIRMING_ERROR = 0.25;

  /** The integral of backscatter in 1/sr of a layer worth going beyond: a depth of about 0.004. */
  private static final double LEAST_LAYER = 8e-5;

  private final Trace trace;
  private final Beam beam;
  private final int end;
  private final int profiles;

  /** Every window whose mean is well measured, lowest first. */
  private final List<Candidate> candidates = new ArrayList<>();

  private final Map<Bins, Boolean> verdicts = new HashMap<>();

  /** Prepares to search a run of cells in the mean of so many profiles. */
  ClearAirSearch(Trace trace, Bins allowed, int profiles) {
    this.profiles = profiles;
    this.trace = trace;
    this.beam = trace.beam;
    this.end = trace.end();
    int limit = Math.min(allowed.last(), end - 1);
    for (int first = allowed.first(); first < limit; first++) {
      for (double length : LENGTHS) {
        Bins window = new Bins(first, Math.max(first + PARTS - 1, beam.ahead(first, length)));
        if (window.last() <= limit
            && beam.length(first, window.last()) > 0.9 * length
            && trace.over(window).relativeError() < MAX_ERROR) {
          candidates.add(
              new Candidate(
                  window, beam.altitude(first) > AEROSOL_ALTITUDE - LENGTHS[2], rating(window)));
        }
      }
    }
    candidates.sort(Comparator.comparing(Candidate::high).thenComparingDouble(Candidate::rating));
  }

  /**
   * A window.
   *
   * @param high whether it lies where nothing is gained, and any error of the baseline looms large
   */
  private record Candidate(Bins cells, boolean high, double rating) {}

  private double rating(Bins window) {
    Reading level = trace.over(window);
    return (level.value() + CAUTION * level.error())
        / (1 + REACH_BONUS * beam.range[window.last()]);
  }

  /** The clearest window below a cell, beyond the aerosol if there is one there, or none. */
  Bins find(int ceiling) {
    Bins best = clearest(new Bins(0, ceiling - 1));
    while (!best.isEmpty()) {
      Bins layer = layerBeyond(best, ceiling);
      Bins farther = layer.isEmpty() ? Bins.NONE : clearest(new Bins(layer.last(), ceiling - 1));
      if (farther.isEmpty()) {
        return grown(best, ceiling);
      }
      best = farther;
    }
    return best;
  }

  private Bins clearest(Bins within) {
    for (Candidate candidate : candidates) {
      Bins window = candidate.cells;
      if (window.first() >= within.first()
          && window.last() <= within.last()
          && verdicts.computeIfAbsent(window, this::isClear)) {
        return window;
      }
    }
    return Bins.NONE;
  }

  private boolean isClear(Bins window) {
    return isFlat(trace, window, 1) && !isUndercut(trace, window, end, 1);
  }

  /** A longer window averages the errors of the sounding, and lets the result reach farther. */
  private Bins grown(Bins window, int ceiling) {
    Bins best = window;
    double error = GROWN_ERROR / Math.sqrt(profiles);
    int limit = Math.min(Math.min(ceiling, end) - 1, beam.ahead(window.first(), GROWN_LENGTH));
    for (int last = window.last() + 1; last <= limit; last++) {
      Bins longer = new Bins(window.first(), last);
      if (beam.altitude(last) > AEROSOL_ALTITUDE
          || trace.over(longer).relativeError() > error
          || !isFlat(trace, longer, 1)) {
        break;
      }
      best = longer;
    }
    return best;
  }

  /** The farthest aerosol layer between a window and a cell, or none. */
  private Bins layerBeyond(Bins window, int ceiling) {
    Reading level = trace.over(window);
    int limit = Math.min(ceiling, end) - 1;
    for (int first = limit; first > window.first(); first--) {
      Bins layer = new Bins(first, Math.min(limit, beam.ahead(first, LENGTHS[0] / 2)));
      if (beam.altitude(layer.last()) > AEROSOL_ALTITUDE || layer.last() <= window.last()) {
        continue;
      }
      Reading here = trace.over(layer);
      double excess = (here.value() - Reading.SURE * here.error()) / level.upper() - 1;
      // A ratio that only goes on rising is the sounding's error, and no layer.
      boolean ends =
          layer.last() < limit
              && here.exceeds(
                  trace.over(
                      layer.last() + 1, Math.min(limit, beam.ahead(layer.last(), LENGTHS[1]))),
                  0);
      if (ends && excess * beam.backscatter[first] * LENGTHS[0] > LEAST_LAYER) {
        return layer;
      }
    }
    return Bins.NONE;
  }

  /** The integral of the particle backscatter in 1/sr that lies between a window and a cell. */
  double missed(Bins window, int ceiling) {
    double level = trace.over(window).value();
    double sum = 0;
    for (int cell = layerBeyond(window, ceiling).last(); cell > window.last(); cell--) {
      double excess = (trace.ratio(cell) / level - 1) * beam.backscatter[cell];
      sum += Double.isNaN(excess) ? 0 : excess * beam.length(cell, cell);
    }
    return sum;
  }

  /** Whether the air is seen high enough to rule out that a window is evenly mixed aerosol. */
  boolean isConfirmed(Bins window) {
    int high = beam.cellAt(beam.along(MIXED_HEIGHT));
    if (beam.height(window.last()) >= MIXED_HEIGHT) {
      return true;
    }
    return high < end
        && beam.height(high) > 0.9 * MIXED_HEIGHT
        && trace.from(high, LENGTHS[2]).error() < CONFIRMING_ERROR * trace.over(window).value();
  }

  /**
   * Whether a window follows the molecular signal.
   *
   * @param leniency widens the limits, for a test that is made on every profile
   */
  static boolean isFlat(Trace trace, Bins window, double leniency) {
    Beam beam = trace.beam;
    int parts = Math.min(PARTS, window.count());
    double mean = trace.over(window).value();
    WeightedLine line = new WeightedLine();
    for (int part = 0; part < parts; part++) {
      Bins cells = window.part(part, parts);
      Reading level = trace.over(cells);
      line.add(
          (beam.range[cells.first()] + beam.range[cells.last()]) / 2,
          level.value(),
          level.error() * level.error() + MODEL_ERROR * MODEL_ERROR * mean * mean);
    }
    Reading slope = line.slope();
    // A fall may be attenuation, so it is allowed less than a rise.
    double trend = Math.abs(mean) * MODEL_TREND * beam.upward() / (slope.value() < 0 ? 2 : 1);
    return parts < 3
        || (line.scatter() <= leniency * leniency * MAX_SCATTER
            && Math.abs(slope.value()) <= trend + leniency * Reading.LIKELY * slope.error());
  }

  /** Whether any range from a window up to a cell lies lower than noise and the sounding allow. */
  static boolean isUndercut(Trace trace, Bins window, int end, double leniency) {
    Beam beam = trace.beam;
    Reading level = trace.over(window);
    for (int first = window.last() + 1; first < end; first += 2) {
      if (beam.altitude(first) > AEROSOL_ALTITUDE) {
        break;
      }
      double distance = beam.range[first] - beam.range[window.last()];
      double allowed = level.value() * (LOWER_SHARE + MODEL_TREND / 2 * distance);
      for (double length = LENGTHS[0]; length <= LENGTHS[3]; length *= 3) {
        Reading beyond = trace.over(first, Math.min(end - 1, beam.ahead(first, length)));
        double error = Math.sqrt(level.error() * level.error() + beyond.error() * beyond.error());
        if (level.value() - beyond.value() > allowed + leniency * (Reading.LIKELY + 0.5) * error) {
          return true;
        }
      }
    }
    return false;
  }
}
