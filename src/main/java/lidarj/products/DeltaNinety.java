package lidarj.products;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.util.Reading;
import lidarj.products.Depolarisation.Run;
import lidarj.scene.noise.Noise;

/** See {@link Depolarisation#calibrate}. */
final class DeltaNinety {
  /** In m beyond full overlap: the signal is strong there, and clouds are few. */
  private static final double USUAL_LENGTH = 2000;

  /** The gain is wanted to this share, from noise and from range to range. */
  private static final double TOLERANCE = 0.05;

  /** The two ratios differ by this factor if the calibrator's angle is about 10° off. */
  private static final double MOST_ASYMMETRY = 4;

  /** With the calibrator at rest the ratio holds to this share, whatever the sky does. */
  private static final double STEADY = 0.2;

  private final LidarImage reflected;
  private final LidarImage transmitted;
  private final Run plus;
  private final Run minus;
  private final Channels channels;
  private final Noise reflectedNoise;
  private final Noise transmittedNoise;
  private final Slabs above;
  private final Slabs below;

  DeltaNinety(LidarImage reflected, LidarImage transmitted, Run plus, Run minus) {
    requireInside("plus", plus, reflected);
    requireInside("minus", minus, reflected);
    if (plus.first() <= minus.last() && minus.first() <= plus.last()) {
      throw new LidarException(
          "'plus' and 'minus' share profiles. Give those taken at +45° and those at -45°.");
    }
    this.reflected = reflected;
    this.transmitted = transmitted;
    this.plus = plus;
    this.minus = minus;
    channels = Channels.elastic(reflected, transmitted);
    reflectedNoise = channels.dividend().noise();
    transmittedNoise = channels.divisor().noise();
    above = new Slabs(reflected, reflectedNoise.correlation().bins());
    below = new Slabs(transmitted, transmittedNoise.correlation().bins());
  }

  ProfileTable run(Span range) {
    Bins bins = channels.range(reflected.geometry(), range, USUAL_LENGTH);
    sum(bins);
    Reading gain = gain(slab -> true);
    if (!(gain.lower() > 0)) {
      throw new LidarException(
          "The profiles of 'plus' and 'minus' have no signal above the noise in this range. Give"
              + " 'from' and 'to' nearer to the lidar.");
    }
    List<String> doubts = doubts(gain, bins);
    return ProfileTable.of(Collections.nCopies(reflected.profiles(), Status.OK))
        .with("gain", p -> gain.value())
        .with("gain_uncertainty", p -> gain.error())
        .with("ratio", p -> ratio(new Run(p, p), slab -> true).value())
        .doubting(p -> doubts);
  }

  private void sum(Bins bins) {
    RowPass.run(
        List.of(reflected, transmitted),
        0,
        (bin, first, in, out) -> {
          for (int j = 0, p = first; bins.contains(bin) && j < in[0].length; j++, p++) {
            if (Float.isFinite(in[0][j] + in[1][j])) {
              above.add(p, above.of(bin), in[0][j], reflectedNoise.variance(p, bin, in[0][j]));
              below.add(p, below.of(bin), in[1][j], transmittedNoise.variance(p, bin, in[1][j]));
            }
          }
        });
  }

  private List<String> doubts(Reading gain, Bins bins) {
    List<String> doubts = new ArrayList<>();
    if (gain.relativeError() > TOLERANCE) {
      doubts.add("noise leaves the gain uncertain, so take more profiles or a nearer range");
    }
    int middle = above.of((bins.first() + bins.last()) / 2);
    if (differ(gain(slab -> slab <= middle), gain(slab -> slab > middle), TOLERANCE)) {
      doubts.add("the gain changes with range, so check background, dead time and overlap");
    }
    double asymmetry = ratio(plus, slab -> true).value() / ratio(minus, slab -> true).value();
    if (Math.abs(Math.log(asymmetry)) > Math.log(MOST_ASYMMETRY) || strays(plus) || strays(minus)) {
      doubts.add("some profiles were not taken at ±45°, so check 'plus' and 'minus'");
    }
    IntStream.concat(profiles(plus), profiles(minus))
        .forEach(p -> doubts.addAll(channels.doubts(p, bins)));
    return doubts.stream().distinct().toList();
  }

  private boolean strays(Run run) {
    Reading whole = ratio(run, slab -> true);
    return profiles(run).anyMatch(p -> differ(ratio(new Run(p, p), slab -> true), whole, STEADY));
  }

  /** The geometric mean cancels an error of the angle. */
  private Reading gain(IntPredicate slabs) {
    Reading one = ratio(plus, slabs);
    Reading other = ratio(minus, slabs);
    double gain = Math.sqrt(one.value() * other.value());
    return new Reading(gain, gain * Math.hypot(one.relativeError(), other.relativeError()) / 2);
  }

  private Reading ratio(Run run, IntPredicate slabs) {
    return Slabs.ratio(
        above.pooled(run.first(), run.last(), slabs), below.pooled(run.first(), run.last(), slabs));
  }

  private static boolean differ(Reading one, Reading other, double share) {
    return one.exceeds(other, share) || other.exceeds(one, share);
  }

  private static IntStream profiles(Run run) {
    return IntStream.rangeClosed(run.first(), run.last());
  }

  private static void requireInside(String key, Run run, LidarImage image) {
    if (run.first() < 0 || run.last() < run.first() || run.last() >= image.profiles()) {
      throw new LidarException(
          String.format(
              "'%s' takes profiles from 1 to %s, the earlier first, not %s-%s.",
              key, image.profiles(), run.first() + 1, run.last() + 1));
    }
  }
}
