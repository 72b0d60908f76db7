package lidarj.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Reading;

/** Finds the clouds aloft in a trace. Its results count cells, not bins. */
final class CloudFinder {
  /** A layer is at least this many times the air beneath it. */
  private static final double LAYER_RISE = 1.5;

  /** A cloud's peak is this many times the air at its foot, and a weak cloud's twice that. */
  private static final double CLOUD_RISE = 2;

  /** The height in m in which a cloud of droplets reaches its peak. */
  private static final double EDGE_HEIGHT = 300;

  /** The most height in m for which a cloud of droplets stays above half its peak. */
  private static final double SPIKE_HEIGHT = 500;

  /** The length in m over which weak signal is pooled. */
  private static final double POOL_LENGTH = 500;

  /** In 1/(m sr): aerosol of 1e-3 1/m, which is more than is found aloft. */
  private static final double LOW_BACKSCATTER = 2e-5;

  /** In 1/(m sr): more than aerosol has at the height of cirrus. */
  private static final double HIGH_BACKSCATTER = 7e-7;

  /** In 1/(m sr): a sharp spike of this much is a cloud that was there for part of the time. */
  private static final double SPIKE_BACKSCATTER = 4e-6;

  /** The altitudes in m up to which aerosol may be dense, and from which it is always thin. */
  private static final double LOW_ALTITUDE = 4000;

  private static final double HIGH_ALTITUDE = 7000;

  /** From this altitude in m a cloud is taken for ice. */
  private static final double CIRRUS_ALTITUDE = 6000;

  /** Above this altitude in m there is no cloud, and a baseline's faults loom large. */
  private static final double MAX_ALTITUDE = 20e3;

  /** A cloud that peaks below this height in m is fog. */
  private static final double FOG_HEIGHT = 50;

  /** The height in m that cirrus may go on beyond its brightest part. */
  private static final double ICE_HEIGHT = 4000;

  /** A cloud's fringe is brighter than what follows by this share. */
  private static final double FRINGE = 0.05;

  /** Behind a cloud the signal is weaker than at its foot by this factor. */
  private static final double SHADOW = 4;

  /** What is left behind an opaque cloud is weaker than its peak by this factor, or noise. */
  private static final double OPAQUE = 5000;

  private final Beam beam;
  private final boolean calibrated;
  private final int overlap;
  private final int last;

  /** For each cell, the first of those beneath it that are pooled, and the last of those beyond. */
  private final int[] behind;

  private final int[] ahead;

  /**
   * For each cell, the rise that starts a layer. Where molecules are bright, cirrus adds little.
   */
  private final double[] leastRise;

  /** Prepares for traces whose overlap is complete from a cell on. */
  CloudFinder(Beam beam, boolean calibrated, int overlap) {
    this.beam = beam;
    this.calibrated = calibrated;
    this.overlap = overlap;
    this.last =
        (int) IntStream.range(0, beam.size).filter(c -> beam.altitude(c) < MAX_ALTITUDE).count()
            - 1;
    this.behind = IntStream.range(0, beam.size).map(c -> beam.ahead(c, -2 * POOL_LENGTH)).toArray();
    this.leastRise = new double[beam.size];
    Arrays.setAll(
        leastRise,
        c ->
            beam.altitude(c) > CIRRUS_ALTITUDE
                ? Math.min(LAYER_RISE, 1 + HIGH_BACKSCATTER / 2 / beam.backscatter[c])
                : LAYER_RISE);
    this.ahead = IntStream.range(0, beam.size).map(c -> beam.ahead(c, POOL_LENGTH)).toArray();
  }

  /** The clouds from a cell on, nearest first. */
  List<Cloud> find(Trace trace, int start) {
    List<Cloud> clouds = new ArrayList<>();
    // The most that the air may have been at its faintest: since the last layer, and at all.
    double low = Double.POSITIVE_INFINITY;
    double floor = Double.POSITIVE_INFINITY;
    for (int cell = start, since = start; cell <= last; cell++) {
      double air = airUnderLayer(trace, cell, low, since);
      if (Double.isNaN(air)) {
        double bar = cell >= overlap && floor > low ? floor : low;
        double upper =
            trace.isBelow(Math.max(since, behind[cell]), cell, bar)
                ? upper(trace, cell, since)
                : bar;
        low = upper < low ? upper : low;
        floor = cell >= overlap && upper < floor ? upper : floor;
        continue;
      }
      Layer layer = follow(trace, cell, air, since);
      if (isCloud(trace, layer, floor)) {
        Cloud cloud = describe(trace, layer, since);
        add(clouds, cloud);
        if (cloud.opaque()) {
          break;
        }
        cell = cloud.bins().last();
        since = cell + 1;
        low = upper(trace, cell, cell);
        low = Double.isNaN(low) ? Double.POSITIVE_INFINITY : low;
      } else {
        cell = layer.cells.last();
        low = Double.POSITIVE_INFINITY;
      }
    }
    return clouds;
  }

  private double upper(Trace trace, int cell, int since) {
    // A cell that is dark by chance is no surer than its neighbours.
    double around =
        Math.min(trace.error(Math.max(0, cell - 1)), trace.error(Math.min(last, cell + 1)));
    double own =
        trace.ratio(cell)
            + Reading.LIKELY * (around > trace.error(cell) ? around : trace.error(cell));
    double pooled = trace.over(Math.max(since, behind[cell]), cell).upper();
    // A baseline below zero says nothing of the air.
    return Math.max(pooled < own ? pooled : own, trace.error(cell) / 2);
  }

  /** The most that the air beneath may be, if a layer starts at a cell, and else NaN. */
  private double airUnderLayer(Trace trace, int cell, double low, int since) {
    if (trace.ratio(cell) > LAYER_RISE * low) {
      return standsAbove(trace, cell, low) ? low : Double.NaN;
    }
    // A faint rise is judged by the air just beneath, since a sounding's error also makes a slow
    // one.
    int last = cell - (cell - behind[cell]) / 3;
    if (leastRise[cell] < LAYER_RISE
        && trace.ratio(cell) > leastRise[cell] * low
        && behind[last] >= since) {
      double air = trace.over(behind[last], last).upper();
      return trace.ratio(cell) > leastRise[cell] * air && standsAbove(trace, cell, air)
          ? air
          : Double.NaN;
    }
    return Double.NaN;
  }

  private boolean standsAbove(Trace trace, int cell, double air) {
    Reading pooled = trace.over(cell, ahead[cell]);
    return trace.isAbove(cell, air) || pooled.value() - Reading.SURE * pooled.error() > air;
  }

  /** Follows a layer until it has lost half of what it gained. */
  private Layer follow(Trace trace, int first, double low, int since) {
    int peak = first;
    int end = first;
    while (end < last
        && !(trace.ratio(end + 1) + trace.error(end + 1) < (trace.ratio(peak) + low) / 2)) {
      end++;
      peak = trace.ratio(end) > trace.ratio(peak) ? end : peak;
    }
    int half = peak;
    while (half > first && trace.ratio(half - 1) > trace.ratio(peak) / 2) {
      half--;
    }
    double base = Double.POSITIVE_INFINITY;
    int edge = Math.max(since, Math.min(half - 2, beam.ahead(half, -beam.along(EDGE_HEIGHT))));
    for (int cell = edge; cell < half; cell++) {
      double own = Math.max(trace.ratio(cell), 0) + trace.error(cell);
      base = Math.min(base, Double.isNaN(own) ? base : Math.min(own, upper(trace, cell, since)));
    }
    double strength = Math.max(trace.at(peak).lower(), trace.over(peak, ahead[peak]).lower());
    boolean narrow = beam.length(half, end) < beam.along(SPIKE_HEIGHT);
    return new Layer(
        new Bins(first, end), peak, strength, Double.isFinite(base) ? base : low, narrow);
  }

  private boolean isCloud(Trace trace, Layer layer, double floor) {
    // The faintest air beneath is at least as bright as molecules, which bounds the backscatter.
    double backscatter =
        calibrated
            ? layer.strength * beam.molecular[layer.peak] - beam.backscatter[layer.peak]
            : (layer.strength / floor - 1) * beam.backscatter[layer.peak];
    double altitude = beam.altitude(layer.cells.first());
    if (altitude > LOW_ALTITUDE && backscatter > leastBackscatter(altitude)) {
      return true;
    }
    double rise = (trace.ratio(layer.peak) - trace.error(layer.peak)) / layer.base;
    if (!(rise > CLOUD_RISE)) {
      return false;
    }
    // Near the ground a weak rise is as likely the instrument's own.
    boolean spike = layer.narrow && rise > 2 * CLOUD_RISE && beam.height(layer.peak) > EDGE_HEIGHT;
    return backscatter > (spike ? SPIKE_BACKSCATTER : LOW_BACKSCATTER)
        || (!calibrated && layer.narrow && castsShadow(trace, layer));
  }

  private static double leastBackscatter(double altitude) {
    double share = Math.min(1, (altitude - LOW_ALTITUDE) / (HIGH_ALTITUDE - LOW_ALTITUDE));
    return LOW_BACKSCATTER * Math.pow(HIGH_BACKSCATTER / LOW_BACKSCATTER, share);
  }

  /** Clear air beyond is darker than aerosol too, but only by as much as aerosol can be bright. */
  private boolean castsShadow(Trace trace, Layer layer) {
    Reading darkest = trace.at(layer.peak);
    for (int cell = layer.peak + 1; cell <= ahead[ahead[layer.peak]]; cell++) {
      Reading pooled = trace.over(cell, ahead[cell]);
      darkest = pooled.upper() < darkest.upper() ? pooled : darkest;
    }
    return SHADOW * darkest.value() + darkest.error() < layer.base
        && layer.strength * beam.backscatter[layer.peak]
            > LOW_BACKSCATTER * (Math.max(0, darkest.value()) + darkest.error());
  }

  private Cloud describe(Trace trace, Layer layer, int since) {
    boolean high = beam.altitude(layer.cells.first()) > CIRRUS_ALTITUDE;
    boolean gradual = high || !(layer.strength > CLOUD_RISE * layer.base);
    int foot = gradual ? layer.cells.first() : layer.peak;
    Reading beneath = trace.over(Math.max(since, behind[foot]), Math.max(since, foot - 1));
    double air =
        gradual
            ? beneath.upper()
            : Math.max(LAYER_RISE * layer.base, Cloud.EDGE_SHARE * layer.strength);
    while (foot > since && trace.ratio(foot - 1) > air) {
      foot--;
    }
    int top = high ? topOfIce(trace, layer) : topOfDroplets(trace, layer);
    Cloud.Kind aloft = high ? Cloud.Kind.CIRRUS : Cloud.Kind.WATER;
    return new Cloud(
        beam.height(layer.peak) < FOG_HEIGHT ? Cloud.Kind.FOG : aloft,
        new Bins(foot, top),
        layer.peak,
        !isSeenBeyond(trace, top, layer.strength / OPAQUE));
  }

  /** Droplets end within a cell or two, and a slow fall behind them is aerosol. */
  private int topOfDroplets(Trace trace, Layer layer) {
    int top = layer.cells.last();
    while (top < last && trace.ratio(top + 1) > layer.strength / OPAQUE) {
      Reading next = trace.at(top + 1);
      if (!next.exceeds(trace.at(Math.min(last, top + 2)), FRINGE)
          && !(next.lower() > LAYER_RISE * layer.base)) {
        break;
      }
      top++;
    }
    return top;
  }

  /** Ice fades slowly into the air beyond, which the cloud itself has dimmed. */
  private int topOfIce(Trace trace, Layer layer) {
    int top = layer.cells.last();
    Reading air = new Reading(Double.POSITIVE_INFINITY, 0);
    for (int cell = top + 1;
        cell <= Math.min(last, beam.ahead(top, beam.along(ICE_HEIGHT)));
        cell++) {
      Reading pooled = trace.over(cell, ahead[ahead[cell]]);
      air = pooled.upper() < air.upper() ? pooled : air;
    }
    air = new Reading(Math.max(0, air.value()), air.error());
    for (int cell = top + 1; cell <= Math.min(last, ahead[top]); cell++) {
      if (trace.over(cell, Math.min(last, cell + 1)).exceeds(air, 2 * FRINGE)
          && trace.ratio(cell) > air.upper()) {
        top = cell;
      }
    }
    return top;
  }

  /** Whether there is signal above a ratio anywhere beyond a cell and its afterglow. */
  boolean isSeenBeyond(Trace trace, int top, double least) {
    for (int cell = Math.min(top + 2, last + 1); cell <= last; cell++) {
      if (trace.isAbove(cell, least)) {
        return true;
      }
    }
    Reading pooled = top + 2 > last ? Reading.NONE : trace.from(top + 2, 4 * POOL_LENGTH);
    return pooled.lower() > least;
  }

  /** Adds a cloud, or joins it to the last one if they touch or are parts of one cirrus. */
  private void add(List<Cloud> clouds, Cloud cloud) {
    if (!clouds.isEmpty() && cloud.kind() == Cloud.Kind.CIRRUS) {
      Cloud below = clouds.get(clouds.size() - 1);
      if (below.kind() == cloud.kind() && cloud.bins().first() <= ahead[below.bins().last()]) {
        clouds.set(
            clouds.size() - 1,
            new Cloud(
                below.kind(), below.bins().union(cloud.bins()), below.peak(), cloud.opaque()));
        return;
      }
    }
    clouds.add(cloud);
  }

  /**
   * A rise of the signal.
   *
   * @param strength the least that its peak may be
   * @param base the most that the air just beneath the peak may be
   * @param narrow whether it is a spike
   */
  private record Layer(Bins cells, int peak, double strength, double base, boolean narrow) {}
}
