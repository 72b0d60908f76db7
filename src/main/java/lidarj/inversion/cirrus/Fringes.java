package lidarj.inversion.cirrus;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Reading;
import lidarj.inversion.raman.ProfileRatio;

/**
 * Follows a cloud that the scene has found out into its faint fringes, which must not lie in a
 * gate. Each edge goes where the summed excess over the air beside it is greatest.
 */
public final class Fringes {
  /** In m: an edge moves this far at a time, and the air beside it starts there. */
  private static final double REACH = 300;

  private static final double AIR_LENGTH = 1000;

  /** An excess counts beyond the noise of a mean over this length in m. */
  private static final double NOISE_LENGTH = 240;

  /** And beyond this share of the air, or of the cloud's excess if that is less. */
  private static final double SHARE = 0.02;

  /** A cloud outshines the air on both sides by this factor, which no wrong sounding does. */
  private static final double CONTRAST = 1.3;

  private final ProfileRatio ratio;
  private final double binWidth;
  private final Bins measured;
  private final int reach;
  private final int airBins;

  /** Takes a profile's ratio to clear air. */
  public Fringes(ProfileRatio ratio) {
    this.ratio = ratio;
    this.binWidth = ratio.channel().geometry().binWidth();
    this.measured = ratio.channel().overlapped();
    this.reach = (int) Math.ceil(REACH / binWidth);
    this.airBins = (int) Math.ceil(AIR_LENGTH / binWidth);
  }

  /** The brightest layer in some bins, for a cloud that is too faint for the scene to call one. */
  public Bins faintCore(Bins sought) {
    List<Bins> blocks =
        IntStream.iterate(
                sought.first() - 2 * airBins,
                bin -> bin <= sought.last() + airBins,
                bin -> bin + reach)
            .mapToObj(bin -> new Bins(bin, bin + reach - 1).intersect(measured))
            .filter(block -> block.count() == reach)
            .toList();
    List<Reading> levels = blocks.stream().map(ratio::level).toList();
    int peak =
        IntStream.range(0, blocks.size())
            .filter(i -> !blocks.get(i).intersect(sought).isEmpty() && levels.get(i).lower() > 0)
            .boxed()
            .max(Comparator.comparingDouble(i -> levels.get(i).lower()))
            .orElse(0);
    double air =
        Math.max(darkest(levels.subList(0, peak)), darkest(levels.subList(peak, levels.size())));
    IntPredicate raised =
        i -> i >= 0 && i < levels.size() && levels.get(i).lower() > CONTRAST * air;
    Bins core = Bins.NONE;
    for (int step : new int[] {-1, 1}) {
      for (int i = peak; raised.test(i); i += step) {
        core = core.union(blocks.get(i));
      }
    }
    return core;
  }

  private static double darkest(List<Reading> levels) {
    return levels.stream()
        .mapToDouble(Reading::upper)
        .filter(upper -> upper > 0)
        .min()
        .orElse(Double.NaN);
  }

  /** The cloud with its fringes. */
  public Bins around(Bins found) {
    Bins core = new Bins(foot(found), found.last());
    double inside = ratio.level(core).value();
    int inset = Math.min(reach, (core.count() - 1) / 2);
    return new Bins(
        follow(core.first() + inset, -1, inside), follow(core.last() - inset, 1, inside));
  }

  /** Skips a slow rise, which comes from an overlap, a saturated counter or a wrong sounding. */
  private int foot(Bins cloud) {
    for (int bin = cloud.first(); bin <= cloud.last(); bin += reach) {
      Reading beneath =
          ratio.level(new Bins(bin - reach - airBins, bin - reach).intersect(measured));
      Reading here = ratio.level(new Bins(bin, cloud.last()).nearest(reach));
      if (!(here.value() < (1 + CONTRAST) / 2 * beneath.value())) {
        return bin;
      }
    }
    return cloud.first();
  }

  private int follow(int start, int outward, double inside) {
    int edge = start;
    for (int next = step(edge, outward, inside); next != edge; next = step(edge, outward, inside)) {
      edge = next;
    }
    return edge;
  }

  private int step(int edge, int outward, double inside) {
    int near = edge + outward * (reach + 1);
    int far = near + outward * airBins;
    Bins beside = new Bins(Math.min(near, far), Math.max(near, far)).intersect(measured);
    Reading air = ratio.level(beside);
    double length = beside.count() * binWidth;
    double floor =
        air.value()
            + SHARE * Math.min(Math.abs(air.value()), Math.abs(inside - air.value()))
            + air.error() * Math.sqrt(length / NOISE_LENGTH);
    int best = edge;
    double excess = 0;
    double most = 0;
    for (int bin = edge + outward; bin != near && !beside.isEmpty(); bin += outward) {
      // A missing sample may be cloud, so it goes with the cloud beside it.
      excess += Double.isFinite(ratio.at(bin)) ? ratio.at(bin) - floor : 0;
      if (excess >= most) {
        most = excess;
        best = bin;
      }
    }
    double noise = air.error() * Math.sqrt((double) beside.count() * Math.abs(best - edge));
    return most >= noise ? best : edge;
  }
}
