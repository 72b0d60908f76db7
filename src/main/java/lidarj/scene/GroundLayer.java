package lidarj.scene;

import lidarj.core.Bins;
import lidarj.core.util.LineFit;
import lidarj.core.util.Reading;
import lidarj.core.util.Statistics;

/**
 * The signal's fall from the first usable cell, which is how fog and dense haze show. A fall counts
 * only if it is steady and deep: the top of an aerosol layer is one step, and noise is not deep.
 *
 * @param cells down to where the signal has fallen by 13 dB, sinks into noise or meets a cloud
 * @param slope the extinction in 1/m that the fall implies, or 0 where it is not borne out
 * @param returned the integral of the signal over those cells
 */
record GroundLayer(Bins cells, double slope, double returned) {
  /** 13 dB, an optical depth of 1.5. */
  private static final double DEEP = 20;

  /** A fall that noise or a cloud cuts short must be at least this factor. */
  private static final double LEAST_FALL = 1.5;

  /** Aerosol is hardly ever this many times as bright as the clear air above it. */
  private static final double BRIGHTEST_AEROSOL = 200;

  /** In haze, the fall begins with a slope that is within this factor of its usual one. */
  private static final double UNEVEN = 4;

  /** In 1/m, a visibility of 1 km. */
  private static final double FOG_SLOPE = 3e-3;

  /** In 1/m, a visibility of 5 km. Aerosol that thins out with height can mimic less. */
  private static final double MIST_SLOPE = 6e-4;

  /** The share of that which is left for a level beam, which sees no change with height. */
  private static final double LEVEL_SHARE = 1.0 / 3;

  /** In 1/(m sr): droplets of 1e-3 1/m, and more than aerosol. */
  private static final double FOG_BACKSCATTER = 5e-5;

  /** In 1/sr. Haze of 50 sr that returns less is thin enough for its calibration to serve. */
  private static final double TURBID_RETURN = 0.008;

  /** In 1/sr. More than aerosol can return. */
  private static final double DROPLET_RETURN = 0.015;

  /** Follows a trace from its first cell up to a last one. */
  static GroundLayer of(Trace trace, int start, int limit) {
    // Beyond this, even the thinnest mist would have taken the signal down that far.
    double reach =
        start > limit ? 0 : trace.beam.range[start] + Math.log(DEEP) / leastSlope(trace.beam);
    double top = 0;
    int end = start - 1;
    boolean deep = false;
    for (int cell = start; cell <= limit && !deep && trace.beam.range[cell] < reach; cell++) {
      if (!Double.isNaN(trace.ratio(cell))) {
        if (!trace.isAbove(cell, 0)) {
          break;
        }
        end = cell;
        top = Math.max(top, trace.signal(cell));
        deep = DEEP * trace.signal(cell) <= top;
      }
    }
    Bins cells = new Bins(start, end);
    if (cells.count() < 2) {
      return new GroundLayer(cells, 0, 0);
    }
    boolean borneOut =
        end == limit
            || (deep
                ? !levelsOff(trace, cells, limit, top)
                : !trace.isAbove(end + 1, 0) && isDarkBeyond(trace, end, top));
    return new GroundLayer(
        cells, borneOut ? steadySlope(trace, cells) : 0, trace.integral(start, end));
  }

  private static double leastSlope(Beam beam) {
    return MIST_SLOPE * Math.max(LEVEL_SHARE, beam.upward());
  }

  /**
   * Whether the signal stays about where the fall ended, as clear air above an aerosol layer does.
   */
  private static boolean levelsOff(Trace trace, Bins fall, int limit, double top) {
    Beam beam = trace.beam;
    double length = beam.length(fall.first(), fall.last());
    Bins beyond =
        new Bins(
            beam.ahead(fall.last(), length / 2),
            Math.min(limit, beam.ahead(fall.last(), 2 * length)));
    return beyond.count() > 1
        && beyond.first() < limit
        && trace.over(beyond.farthest(beyond.count() / 2)).lower() * beam.molecular[beyond.last()]
            > Math.max(top / BRIGHTEST_AEROSOL, trace.signal(fall.last()) / LEAST_FALL / 2)
        && beam.ahead(fall.last(), length) <= limit;
  }

  /** Whether the signal goes on falling where single cells no longer show it. */
  private static boolean isDarkBeyond(Trace trace, int end, double top) {
    Beam beam = trace.beam;
    int first = Math.min(beam.size - 1, end + 1);
    Reading beyond = trace.from(first, beam.range[end]);
    return DEEP / 2 * beyond.value() * beam.molecular[first] < top;
  }

  /** The median of the slopes in three parts of the run, since attenuation acts all along it. */
  private static double steadySlope(Trace trace, Bins cells) {
    Beam beam = trace.beam;
    if (trace.signal(cells.first()) < LEAST_FALL * trace.signal(cells.last())) {
      return 0;
    }
    double near = beam.range[cells.first()];
    double third = (beam.range[cells.last()] - near) / 3;
    double[] slopes = new double[3];
    for (int part = 0; part < slopes.length; part++) {
      int first = Math.min(cells.last() - 1, beam.cellAt(near + part * third));
      int last = Math.max(first + 1, beam.cellAt(near + (part + 1) * third));
      LineFit fit = new LineFit();
      for (int cell = first; cell <= last; cell++) {
        fit.add(beam.range[cell], Math.log(trace.signal(cell)));
      }
      slopes[part] = -fit.slope() / 2;
    }
    double median = Statistics.median(slopes);
    // A level signal that only then falls shows the soft top of a layer.
    return median < FOG_SLOPE && slopes[0] < median / UNEVEN ? 0 : median;
  }

  /** With a calibration, fog is what returns as much light as droplets do. */
  boolean isFog(Trace trace, boolean calibrated) {
    if (!calibrated || cells.isEmpty()) {
      return slope >= FOG_SLOPE;
    }
    return trace.signal(cells.first()) >= FOG_BACKSCATTER
        || (slope >= FOG_SLOPE && returned >= TURBID_RETURN);
  }

  /** Whether the fall is that of dense haze. It counts only where no clear air is seen. */
  boolean isMist(Beam beam, boolean calibrated) {
    boolean steep = slope >= leastSlope(beam);
    return calibrated ? slope > 0 && returned >= (steep ? TURBID_RETURN : DROPLET_RETURN) : steep;
  }
}
