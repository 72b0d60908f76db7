package lidarj.scene;

import java.util.ArrayList;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.util.Reading;

/** Checks a range that a user gives as clear air. It stays as given. */
final class GivenReference {
  /** The range may be brighter by this share than clear air beyond it, and than any before it. */
  private static final double NEAR_SHARE = 0.03;

  private static final double FAR_SHARE = 0.1;

  /** A range that nobody picked from many gets wider limits. */
  private static final double LENIENCY = 1.5;

  private final Scene scene;
  private final Sky sky;
  private final Bins bins;
  private final Bins cells;

  /** For each pool, whether the range looks like clear air in it. */
  private final boolean[] clear;

  GivenReference(Scene scene, Sky sky, Bins bins) {
    this.scene = scene;
    this.sky = sky;
    this.bins = bins;
    this.cells = sky.ratios.beam.cells(bins);
    Pools pools = sky.pools();
    this.clear = new boolean[pools.groups.size()];
    for (int g = 0; g < clear.length; g++) {
      clear[g] = cells.isEmpty() || isClear(pools.groups.get(g), pools.traces.get(g));
    }
  }

  List<String> against(int profile) {
    List<String> doubts = new ArrayList<>(scene.doubts(profile, bins));
    for (Cloud cloud : scene.cloudLayers(profile)) {
      boolean hides =
          cloud.opaque() && cloud.kind() != Cloud.Kind.CIRRUS && cloud.peak() < bins.first();
      if (hides || !cloud.bins().intersect(bins).isEmpty()) {
        doubts.add(
            "a cloud lies in the reference range or hides it, so choose one below the cloud");
        return doubts;
      }
    }
    if (!clear[sky.pools().indexOf(profile)]) {
      doubts.add(
          "the reference range does not follow the molecular signal, so omit it to have one found");
    }
    return doubts;
  }

  private boolean isClear(int[] group, Trace cloudless) {
    // Above a cloud the range has only its own shape to go by.
    boolean underCloud = cloudless.end() <= cells.last();
    Trace trace = underCloud ? sky.ratios.pool(group, p -> cells.last() + 1) : cloudless;
    Reading level = trace.over(cells);
    if (!(level.lower() > 0)) {
      return true;
    }
    return ClearAirSearch.isFlat(trace, cells, LENIENCY)
        && !ClearAirSearch.isUndercut(trace, cells, trace.end(), LENIENCY)
        && (underCloud || !isBrighterThanFound(trace, level));
  }

  private boolean isBrighterThanFound(Trace trace, Reading level) {
    Bins searched = References.usualCells(trace.beam, sky.overlap());
    Bins found = new ClearAirSearch(trace, searched, 1).find(searched.last() + 1);
    // A sounding's error may brighten the far air, but nothing but aerosol brightens the near air.
    return level.exceeds(trace.over(found), found.last() > cells.last() ? NEAR_SHARE : FAR_SHARE);
  }
}
