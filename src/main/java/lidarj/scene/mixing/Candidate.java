package lidarj.scene.mixing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import lidarj.core.util.Reading;
import lidarj.scene.mixing.Wavelet.Drop;

/**
 * A drop of the signal that may be the top of the mixing layer.
 *
 * @param edge where it lies, with its error, in cells
 * @param merit from 0 to 1, which is that of the column's likeliest drop
 * @param significance the drop in units of its noise
 * @param aloft whether the signal rises below it, as into a layer that is not mixed from the ground
 * @param share of the signal that is lost there
 * @param floor the share of the signal that the cleanest air above still gives
 */
record Candidate(
    Reading edge, double merit, double significance, boolean aloft, double share, double floor) {
  /** The merit of a drop that lies above stronger ones, as a share of its size. */
  private static final double OUTRANKED = 0.05;

  /**
   * A column's candidates. Mixed air has no drop inside, so each drop counts against those above
   * it, and whatever lies beyond a drop and a new rise is a layer aloft.
   *
   * @param wide the transform that is used wherever it has room
   * @param narrow the one for the ends: near the ground, and under a cloud
   */
  static List<Candidate> in(Wavelet wide, Wavelet narrow, int apart) {
    List<Drop> found = wide.drops();
    List<Drop> drops =
        Stream.concat(
                found.stream(),
                narrow.drops().stream()
                    .filter(drop -> !wide.covers(cell(drop)))
                    .filter(
                        drop ->
                            found.stream()
                                .allMatch(other -> Math.abs(cell(other) - cell(drop)) > apart)))
            .sorted(Comparator.comparingInt(Candidate::cell))
            .toList();
    List<Candidate> candidates = new ArrayList<>();
    double passed = 0;
    for (Drop drop : drops) {
      if (wide.rises(cell(drops.get(0)), cell(drop))) {
        break;
      }
      double merit = Math.max(OUTRANKED * drop.share(), drop.share() - passed);
      candidates.add(
          new Candidate(
              drop.edge(),
              merit,
              drop.significance(),
              wide.rises(0, cell(drop)),
              drop.share(),
              wide.floor(cell(drop))));
      passed += drop.share();
    }
    double best = candidates.stream().mapToDouble(Candidate::merit).max().orElse(1);
    return candidates.stream()
        .map(
            each ->
                new Candidate(
                    each.edge,
                    each.merit / best,
                    each.significance,
                    each.aloft,
                    each.share,
                    each.floor))
        .toList();
  }

  private static int cell(Drop drop) {
    return (int) Math.round(drop.edge().value());
  }
}
