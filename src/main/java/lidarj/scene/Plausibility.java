package lidarj.scene;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Reading;
import lidarj.core.util.Tolerance;

/** Judges optical depths by their noise, their sign and their neighbours in time. */
final class Plausibility {
  /** Profiles on each side that a result is compared with. */
  private static final int NEIGHBOURS = 3;

  /** A sky has not changed if its signal and its cloud base agree within this share. */
  private static final double SAME_SKY = 0.1;

  /** Skies are compared over this length in m. */
  private static final double SKY_LENGTH = 3000;

  private final Sky sky;
  private final double[] depths;
  private final IntToDoubleFunction errors;

  Plausibility(Sky sky, IntToDoubleFunction depths, IntToDoubleFunction errors) {
    this.sky = sky;
    this.depths = IntStream.range(0, sky.ratios.profiles()).mapToDouble(depths).toArray();
    this.errors = errors;
  }

  List<String> against(int profile) {
    double depth = depths[profile];
    double error = errors.applyAsDouble(profile);
    if (Double.isNaN(depth)) {
      return List.of();
    }
    if (depth < -(Columns.NEGATIVE_DEPTH + Reading.LIKELY * error)) {
      return List.of(Scene.NEGATIVE);
    }
    if (!Tolerance.allowsNoise(depth, error)) {
      return List.of("the optical depth is uncertain by more than 15 %, so average more profiles");
    }
    return standsOut(profile, error)
        ? List.of(
            "it is unlike its neighbours in a sky that has not changed, so average it with them")
        : List.of();
  }

  private boolean standsOut(int profile, double error) {
    Bins around =
        new Bins(profile - NEIGHBOURS, profile + NEIGHBOURS)
            .intersect(Periods.around(sky.periods(), profile));
    int like = 0;
    int unlike = 0;
    for (int other = around.first(); other <= around.last(); other++) {
      // Two results that are each within the margin may differ by twice as much.
      double allowed = 2 * Tolerance.of(depths[other]) + Reading.LIKELY * error;
      if (Math.abs(depths[profile] - depths[other]) <= allowed) {
        like += other == profile ? 0 : 1;
      } else if (!Double.isNaN(depths[other]) && isSameSky(profile, other)) {
        unlike++;
      }
    }
    return unlike > 0 && unlike >= like;
  }

  private boolean isSameSky(int profile, int other) {
    Beam beam = sky.ratios.beam;
    int ceiling = sky.clouds().ceiling(profile);
    if (sky.start() >= ceiling || Math.abs(ceiling - sky.clouds().ceiling(other)) > 1) {
      return false;
    }
    for (int first = sky.start(); first < ceiling; first = beam.ahead(first, SKY_LENGTH) + 1) {
      Bins cells = new Bins(first, Math.min(ceiling - 1, beam.ahead(first, SKY_LENGTH)));
      Reading own = sky.ratios.over(profile, cells);
      Reading theirs = sky.ratios.over(other, cells);
      if (own.exceeds(theirs, SAME_SKY) || theirs.exceeds(own, SAME_SKY)) {
        return false;
      }
    }
    return true;
  }
}
