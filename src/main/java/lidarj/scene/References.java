package lidarj.scene;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import lidarj.core.Bins;
import lidarj.core.util.Progress;
import lidarj.core.util.Reading;
import lidarj.core.util.Statistics;

/**
 * Each profile's clear air. The pooled signal chooses the range, and the profile's own signal gives
 * the level there, with as many neighbours as its noise needs.
 */
final class References {
  /** Above any cirrus, and below the bulk of the stratosphere's aerosol and a sounding's end. */
  private static final double USUAL_CEILING = 20e3;

  /** A test that every profile must pass has wider limits than one made once. */
  private static final double LENIENCY = 1.5;

  /** The air under a cloud is clear if it is within this share of its neighbours' level. */
  private static final double GAP_SHARE = 0.05;

  /** In m. Shorter air than this under a cloud may be a chance of noise. */
  private static final double GAP_LENGTH = 150;

  /** Air behind a cloud is searched only if so many cells of it are known to this share. */
  private static final int PROBE_CELLS = 16;

  private static final double PROBE_ERROR = 0.1;

  private final Ratios ratios;
  private final Choice[] choices;
  private final Levels levels;
  private final IntFunction<Bins> aboveClouds;

  /**
   * A range of cells and what is known of it.
   *
   * @param missed see {@link Reference#missed}
   */
  private record Choice(Bins cells, boolean confirmed, double missed) {
    static final Choice NONE = new Choice(Bins.NONE, false, 0);
  }

  References(Sky sky, Bins allowed) {
    ratios = sky.ratios;
    choices = new Choice[ratios.profiles()];
    Pools pools = sky.pools();
    for (int g = 0; g < pools.groups.size(); g++) {
      Progress.current().stopIfCancelled();
      choose(sky, pools.groups.get(g), pools.traces.get(g), allowed);
    }
    levels = new Levels(sky, Arrays.stream(choices).map(Choice::cells).toArray(Bins[]::new));
    findGapsUnderClouds(sky, allowed, Pools.size(sky.times));
    Map<Integer, Bins> known = new ConcurrentHashMap<>();
    aboveClouds =
        profile ->
            known.computeIfAbsent(
                profile, p -> searchAboveClouds(sky.clouds().inCells(p), p, allowed));
  }

  /** The same ranges and neighbours in another copy of the signal. */
  References(References original, Ratios ratios) {
    this.ratios = ratios;
    this.choices = original.choices;

    this.aboveClouds = original.aboveClouds;
    this.levels = new Levels(original.levels, ratios);
  }

  /** The cells in which clear air is sought unless the user says otherwise. */
  static Bins usualCells(Beam beam, int start) {
    int last = beam.size - 1;
    while (last >= start && beam.altitude(last) > USUAL_CEILING) {
      last--;
    }
    return new Bins(start, last);
  }

  Optional<Reference> of(int profile) {
    Choice choice = choices[profile];
    Reading level = levels.of(profile);
    return level.value() > 0
        ? Optional.of(
            new Reference(ratios.beam.bins(choice.cells), level, choice.confirmed, choice.missed))
        : Optional.empty();
  }

  Bins aboveClouds(int profile) {
    return aboveClouds.apply(profile);
  }

  /** A cloud's transmittance changes from profile to profile, so nothing is pooled behind it. */
  private Bins searchAboveClouds(List<Cloud> clouds, int profile, Bins allowed) {
    if (clouds.isEmpty() || clouds.get(0).kind() == Cloud.Kind.FOG) {
      return Bins.NONE;
    }
    Bins beyond =
        new Bins(clouds.get(clouds.size() - 1).bins().last() + 2, allowed.last())
            .intersect(allowed);
    if (beyond.isEmpty()
        || !(ratios.over(profile, beyond.nearest(PROBE_CELLS)).relativeError() < PROBE_ERROR)) {
      return Bins.NONE;
    }
    Trace own = ratios.fill(new Trace(ratios.beam), profile);
    ClearAirSearch search = new ClearAirSearch(own, beyond, 1);
    Bins cells = search.find(beyond.last() + 1);
    return !cells.isEmpty() && search.isConfirmed(cells) ? cells : Bins.NONE;
  }

  private void choose(Sky sky, int[] group, Trace pool, Bins allowed) {
    ClearAirSearch search = new ClearAirSearch(pool, allowed, group.length);
    Map<Integer, Choice> byCeiling = new HashMap<>();
    Trace trace = new Trace(ratios.beam);
    for (int p : group) {
      int ceiling = Math.min(sky.clouds().ceiling(p), allowed.last() + 1);
      choices[p] = byCeiling.computeIfAbsent(ceiling, limit -> choice(search, limit));
      Bins cells = choices[p].cells;
      if (group.length > 1 && ratios.over(p, cells).exceeds(pool.over(cells), 0)) {
        ratios.fillLike(trace, p, pool);
        // A layer may pass through the range for a few profiles only, and brightens it.
        if (!ClearAirSearch.isFlat(trace, cells, LENIENCY)
            || ClearAirSearch.isUndercut(trace, cells, ceiling, LENIENCY)) {
          choices[p] =
              choice(
                  new ClearAirSearch(ratios.pool(new int[] {p}, each -> ceiling), allowed, 1),
                  ceiling);
        }
      }
    }
  }

  private static Choice choice(ClearAirSearch search, int ceiling) {
    Bins cells = search.find(ceiling);
    return cells.isEmpty()
        ? Choice.NONE
        : new Choice(cells, search.isConfirmed(cells), search.missed(cells, ceiling));
  }

  /**
   * Between the aerosol and a cloud there is often air as clear as the neighbours' is higher up.
   */
  private void findGapsUnderClouds(Sky sky, Bins allowed, int reach) {
    double[] known = new double[choices.length];
    Arrays.setAll(known, p -> choices[p].confirmed ? levels.of(p).value() : Double.NaN);
    Beam beam = ratios.beam;
    for (int p = 0; p < choices.length; p++) {
      int last = sky.clouds().ceiling(p) - 1;
      if (choices[p].confirmed || !allowed.contains(last) || last == beam.size - 1) {
        continue;
      }
      Bins period = Periods.around(sky.periods(), p);
      Reading clear = new Reading(Statistics.median(Periods.nearest(known, p, period, reach)), 0);
      int first = last + 1;
      while (first > allowed.first()
          && isLike(ratios.over(p, new Bins(first - 1, first - 1)), clear)) {
        first--;
      }
      // The lowest cell borders on the aerosol.
      Bins gap = new Bins(first + 1, last);
      Reading level = ratios.over(p, gap);
      if (!gap.isEmpty()
          && beam.length(gap.first(), last) >= GAP_LENGTH
          && level.relativeError() < GAP_SHARE / 2
          && Math.abs(level.value() / clear.value() - 1) < GAP_SHARE + level.relativeError()) {
        choices[p] = new Choice(gap, true, 0);
        levels.takeAlone(p, gap);
      }
    }
  }

  private static boolean isLike(Reading cell, Reading clear) {
    return clear.value() > 0 && cell.value() > 0 && !cell.exceeds(clear, GAP_SHARE);
  }
}
