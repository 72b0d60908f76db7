package lidarj.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.raster.Strip;
import lidarj.core.util.Reading;

/** The fog and the clouds of every profile. */
final class Clouds {
  /** Profiles in a mean that shows cirrus too faint for one. */
  private static final int GROUP = 12;

  /** Cells below a cloud that its soft edge may reach into. */
  private static final int MARGIN = 1;

  /** Air behind a fog is measured over this length in m. */
  private static final double AIR_LENGTH = 200;

  /** In 1/(m sr): aerosol of 1.5e-5 1/m. Less behind a fog may be the receiver's afterglow. */
  private static final double AEROSOL_BACKSCATTER = 3e-7;

  /** Without a calibration, aerosol behind a fog is at least this share of its peak. */
  private static final double AIR_SHARE = 5e-4;

  /** A fog goes on while the signal falls over this length in m as by this extinction in 1/m. */
  private static final double FALL_LENGTH = 30;

  private static final double FOG_EXTINCTION = 1e-3;

  /** Fog that reached the ground would have stopped the beam before this optical depth. */
  private static final double HIDDEN_DEPTH = 3;

  private final Ratios ratios;
  private final Beam beam;
  private final boolean calibrated;
  private final int start;
  private final CloudFinder finder;

  /** For each profile, its clouds in cells. */
  private final List<List<Cloud>> found;

  private final GroundLayer[] ground;

  Clouds(Ratios ratios, boolean calibrated, int overlap, int start, int[] stretches) {
    this.ratios = ratios;
    this.beam = ratios.beam;
    this.calibrated = calibrated;
    this.start = start;
    this.finder = new CloudFinder(beam, calibrated, overlap);
    this.found = new ArrayList<>(Collections.nCopies(ratios.profiles(), List.of()));
    this.ground = new GroundLayer[ratios.profiles()];
    Strip.forEach(
        ratios.profiles(),
        strip -> {
          Trace trace = new Trace(beam);
          for (int p = strip.first(); p < strip.end(); p++) {
            found.set(p, inProfile(p, ratios.fill(trace, p)));
          }
        });
    for (int[] group : Periods.groups(stretches, GROUP)) {
      if (group.length > 1) {
        addFaintCirrus(group);
      }
    }
  }

  private List<Cloud> inProfile(int profile, Trace trace) {
    List<Cloud> clouds = finder.find(trace, start);
    int limit = clouds.isEmpty() ? trace.end() - 1 : clouds.get(0).bins().first() - 1;
    ground[profile] = GroundLayer.of(trace, start, limit);
    boolean foggy = ground[profile].isFog(trace, calibrated);
    boolean joined =
        !clouds.isEmpty()
            && (foggy
                ? ground[profile].cells().last() == limit
                : clouds.get(0).kind() == Cloud.Kind.FOG);
    if (!foggy && !joined) {
      return clouds;
    }
    Cloud fog = joined ? clouds.remove(0) : falling(trace, ground[profile], limit);
    if (!calibrated && beam.range[fog.bins().last()] < FullOverlap.RINGING_RANGE) {
      // A receiver rings like this with its telescope covered.
      ground[profile] = new GroundLayer(Bins.NONE, 0, 0);
      return clouds;
    }
    boolean opaque = clouds.isEmpty() && !showsAir(trace, fog.peak(), fog.bins().last());
    boolean aloft = ground[profile].slope() * beam.range[start] > HIDDEN_DEPTH;
    clouds.add(
        0,
        new Cloud(
            aloft ? Cloud.Kind.WATER : Cloud.Kind.FOG,
            new Bins(start, fog.bins().last()),
            fog.peak(),
            opaque));
    return clouds;
  }

  /** The fog of a fall from the ground, as far as that goes on steeply. */
  private static Cloud falling(Trace trace, GroundLayer fall, int limit) {
    Bins cells = fall.cells();
    int peak = cells.first();
    for (int cell = peak; cell <= cells.last(); cell++) {
      peak = trace.ratio(cell) > trace.ratio(peak) ? cell : peak;
    }
    int top = cells.last();
    while (top + 1 < limit && falls(trace, top + 1)) {
      top++;
    }
    return new Cloud(Cloud.Kind.FOG, new Bins(cells.first(), top), peak, true);
  }

  /** Whether the signal falls beyond a cell as steeply as in fog. */
  private static boolean falls(Trace trace, int cell) {
    int next = Math.max(cell + 1, trace.beam.ahead(cell, FALL_LENGTH));
    double length = trace.beam.range[next] - trace.beam.range[cell];
    return trace.at(cell).exceeds(trace.at(next), 2 * FOG_EXTINCTION * length);
  }

  /** Whether aerosol is seen right behind a fog, so that its signal ends at a top. */
  private boolean showsAir(Trace trace, int peak, int top) {
    if (top + 2 >= beam.size) {
      return false;
    }
    int last = beam.ahead(top + 2, AIR_LENGTH);
    double air = trace.over((top + 2 + last) / 2, last).lower();
    if (falls(trace, Math.min(last - 1, (top + 2 + last) / 2))) {
      return false;
    }
    if (!calibrated) {
      return air > AIR_SHARE * trace.ratio(peak);
    }
    double transmitted = 1 - trace.integral(start, top) / Cloud.OPAQUE_RETURN;
    return transmitted > 0 && air > transmitted * (1 + AEROSOL_BACKSCATTER / beam.molecular[last]);
  }

  /** Cirrus in the mean belongs to each profile that cannot be shown to lack it. */
  private void addFaintCirrus(int[] group) {
    Trace mean = ratios.pool(group, this::belowWater);
    for (Cloud cloud : finder.find(mean, start)) {
      if (cloud.kind() != Cloud.Kind.CIRRUS) {
        continue;
      }
      Reading pooled = mean.over(cloud.bins());
      for (int p : group) {
        List<Cloud> own = found.get(p);
        if (own.stream().allMatch(other -> liesBelow(other, cloud))
            && !pooled.exceeds(ratios.over(p, cloud.bins()), 0)) {
          found.set(p, Stream.concat(own.stream(), Stream.of(cloud)).toList());
        }
      }
    }
  }

  private static boolean liesBelow(Cloud other, Cloud cloud) {
    return !other.opaque() && other.bins().last() < cloud.bins().first();
  }

  /** The first cell behind droplets, whose echo may make a receiver undershoot. */
  int belowWater(int profile) {
    List<Cloud> clouds = found.get(profile);
    return clouds.isEmpty() || clouds.get(0).kind() == Cloud.Kind.CIRRUS
        ? beam.size
        : ceiling(profile);
  }

  /** The first cell that is no longer free of cloud. */
  int ceiling(int profile) {
    List<Cloud> clouds = found.get(profile);
    return clouds.isEmpty() ? beam.size : Math.max(0, clouds.get(0).bins().first() - MARGIN);
  }

  List<Cloud> inCells(int profile) {
    return found.get(profile);
  }

  GroundLayer ground(int profile) {
    return ground[profile];
  }

  /**
   * A profile's clouds with their edges found to the bin.
   *
   * @param corrected the profile's range-corrected samples
   */
  List<Cloud> inBins(int profile, IntToDoubleFunction corrected) {
    return found.get(profile).stream().map(cloud -> refine(profile, cloud, corrected)).toList();
  }

  private Cloud refine(int profile, Cloud cloud, IntToDoubleFunction corrected) {
    Bins cells = cloud.bins();
    int peak = strongest(corrected, beam.bins(cloud.peak(), cloud.peak()));
    double top = corrected.applyAsDouble(peak);
    int foot =
        cloud.kind() == Cloud.Kind.FOG
            ? beam.bins(start, start).first()
            : edge(profile, corrected, cells.first(), -1, top);
    int end = edge(profile, corrected, cells.last(), 1, top);
    return new Cloud(
        cloud.kind(), new Bins(Math.min(foot, peak), Math.max(end, peak)), peak, cloud.opaque());
  }

  /** Walks out of a cloud from its outermost cell while the samples stand above the air. */
  private int edge(int profile, IntToDoubleFunction corrected, int cell, int step, double peak) {
    int next = Math.max(start, Math.min(beam.size - 1, cell + step));
    int outside = Math.max(start, Math.min(beam.size - 1, next + step));
    double air = Math.min(ratios.at(profile, next), ratios.at(profile, outside));
    air = air > 0 ? air * beam.molecular[cell] : 0;
    double level = air + Math.max(Cloud.EDGE_SHARE * (peak - air), air / 4);
    Bins own = beam.bins(cell, cell);
    Bins open = own.union(beam.bins(next, next));
    int bin = strongest(corrected, own);
    while (open.contains(bin + step) && !(corrected.applyAsDouble(bin + step) <= level)) {
      bin += step;
    }
    return bin;
  }

  private static int strongest(IntToDoubleFunction corrected, Bins bins) {
    int best = bins.first();
    double most = Double.NEGATIVE_INFINITY;
    for (int bin = best; bin <= bins.last(); bin++) {
      double value = corrected.applyAsDouble(bin);
      if (value > most && Double.isFinite(value)) {
        most = value;
        best = bin;
      }
    }
    return best;
  }
}
