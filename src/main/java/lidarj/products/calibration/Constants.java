package lidarj.products.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Profiles;
import lidarj.core.util.Reading;
import lidarj.products.calibration.Target.Estimate;

/**
 * The lidar constant over time. Each profile takes the median of the nearest profiles that show the
 * target, and of only as many as their noise needs, so that a drift or a step is followed.
 */
public final class Constants {
  /** The column of the constant that is applied. */
  public static final String CONSTANT = "lidar_constant";

  /** The column of its standard deviation. */
  public static final String UNCERTAINTY = "lidar_constant_uncertainty";

  /** The share to which noise is to be averaged down, and the share that is too much. */
  private static final double AIM = 0.01;

  private static final double TOO_NOISY = 0.075;

  /** With more noise than this share there is no constant. */
  private static final double USELESS = 0.15;

  /** A profile's own constant may stray from its neighbours' by this share. */
  private static final double STEADY = 0.15;

  private static final int MOST_POOLED = 255;

  /** In s: a lidar's constant is trusted to hold this long. */
  private static final double LIFETIME = 3 * 3600;

  /** The error of a median over that of a mean, and a deviation over the median one. */
  private static final double MEDIAN_LOSS = 1.2533;

  private static final double MEDIAN_DEVIATION = 1.4826;

  private final TimeAxis times;
  private final Target target;
  private final Estimate[] estimates;

  /** The profiles to draw on, in order: those without a doubt, if there are any. */
  private final int[] usable;

  private final int wanted;

  /** For each profile, the number of its unbroken stretch of time. */
  private final int[] stretch;

  private record Pooled(Reading constant, double assumed, List<String> doubts) {}

  private Constants(TimeAxis times, Target target, Estimate[] estimates) {
    this.times = times;
    this.target = target;
    this.estimates = estimates;
    int[] measured =
        IntStream.range(0, estimates.length)
            .filter(p -> estimates[p].refusal().isEmpty())
            .toArray();
    int[] sound = Arrays.stream(measured).filter(p -> estimates[p].doubts().isEmpty()).toArray();
    usable = sound.length > 0 ? sound : measured;
    if (usable.length == 0) {
      throw nothingToCalibrateOn(refusals());
    }
    double level = median(usable, p -> estimates[p].constant().value());
    double noise = median(usable, p -> estimates[p].constant().error());

    double needed = Math.pow(Math.hypot(noise / level, target.scatter()) / AIM, 2);
    wanted = needed <= 1 ? 1 : (int) Math.min(MOST_POOLED, needed * MEDIAN_LOSS * MEDIAN_LOSS) | 1;
    int[] starts = times.stretches();
    stretch = new int[estimates.length];
    for (int i = 1; i < starts.length; i++) {
      Arrays.fill(stretch, starts[i - 1], starts[i], i);
    }
  }

  /**
   * The table of a calibration.
   *
   * @throws LidarException if no profile shows the target
   */
  public static ProfileTable find(LidarImage signal, Target target) {
    Estimate[] estimates = new Estimate[signal.profiles()];
    Profiles.forEach(signal, (p, samples) -> estimates[p] = target.measure(p, samples));
    return new Constants(signal.times(), target, estimates).table();
  }

  private ProfileTable table() {
    List<Pooled> pooled = IntStream.range(0, estimates.length).mapToObj(this::pool).toList();
    if (pooled.stream().allMatch(each -> Double.isNaN(each.constant().value()))) {
      throw nothingToCalibrateOn("the constant is lost in the noise");
    }
    ProfileTable table =
        ProfileTable.of(
                IntStream.range(0, estimates.length)
                    .mapToObj(p -> status(p, pooled.get(p)))
                    .toList())
            .with(CONSTANT, p -> pooled.get(p).constant().value())
            .with(
                UNCERTAINTY,
                p ->
                    pooled.get(p).constant().value()
                        * Math.hypot(
                            pooled.get(p).constant().relativeError(), pooled.get(p).assumed()))
            .with("lidar_constant_own", p -> estimates[p].constant().value());
    for (String column : target.columns()) {
      table = table.with(column, p -> estimates[p].columns().getOrDefault(column, Double.NaN));
    }
    return table.doubting(p -> pooled.get(p).doubts());
  }

  private String status(int profile, Pooled pooled) {
    if (Double.isNaN(pooled.constant().value())) {
      return "the constant is lost in the noise at this time";
    }
    if (isUsable(profile)) {
      return Status.OK;
    }
    Estimate own = estimates[profile];
    String reason = own.refusal().isEmpty() ? "its own is not to be trusted" : own.refusal();
    return Status.remark(Status.OK, "the constant is that of other profiles, since " + reason);
  }

  private boolean isUsable(int profile) {
    return Arrays.binarySearch(usable, profile) >= 0;
  }

  private Pooled pool(int profile) {
    int[] near = nearest(profile, true);
    List<String> doubts = new ArrayList<>();
    if (near.length == 0) {
      near = nearest(profile, false);
      doubts.add("the constant comes from hours away or across a gap, so check that it holds");
    }
    doubts.addAll(estimates[near[0]].doubts());
    double level = median(near, p -> estimates[p].constant().value());
    double noise = median(near, p -> estimates[p].constant().error());
    double scatter =
        MEDIAN_DEVIATION * median(near, p -> Math.abs(estimates[p].constant().value() - level));
    double each = Math.max(scatter, Math.hypot(noise, target.scatter() * level));
    Reading constant =
        new Reading(level, near.length == 1 ? each : MEDIAN_LOSS * each / Math.sqrt(near.length));
    // Noise and a fault together leave nothing to go by.
    double limit = estimates[near[0]].doubts().isEmpty() ? USELESS : TOO_NOISY;
    if (!(constant.relativeError() <= limit)) {
      return new Pooled(Reading.NONE, Double.NaN, List.of());
    }
    if (constant.relativeError() > TOO_NOISY) {
      doubts.add("noise leaves the constant uncertain, so calibrate on a longer series");
    }
    Reading own = estimates[profile].constant();
    double allowed = STEADY + target.scatter();
    if (isUsable(profile) && (own.exceeds(constant, allowed) || constant.exceeds(own, allowed))) {
      doubts.add("this profile's own constant is unlike its neighbours', so check the instrument");
    }
    return new Pooled(constant, median(near, p -> estimates[p].assumed()), doubts);
  }

  /** The usable profiles around one, the nearest first. */
  private int[] nearest(int profile, boolean withinLifetime) {
    int found = Arrays.binarySearch(usable, profile);
    int later = found >= 0 ? found : -found - 1;
    int earlier = later - 1;
    IntStream.Builder near = IntStream.builder();
    for (int count = 0; count < wanted; count++) {
      boolean back = earlier >= 0 && (!withinLifetime || holds(profile, usable[earlier]));
      boolean on = later < usable.length && (!withinLifetime || holds(profile, usable[later]));
      if (back && (!on || profile - usable[earlier] < usable[later] - profile)) {
        near.add(usable[earlier--]);
      } else if (on) {
        near.add(usable[later++]);
      }
    }
    return near.build().toArray();
  }

  private boolean holds(int profile, int source) {
    return stretch[profile] == stretch[source]
        && Math.abs(profile - source) * times.step() <= LIFETIME;
  }

  private String refusals() {
    return Arrays.stream(estimates)
        .collect(Collectors.groupingBy(Estimate::refusal, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(each -> each.getKey() + " (" + each.getValue() + " of " + estimates.length + ")")
        .collect(Collectors.joining("; "));
  }

  private LidarException nothingToCalibrateOn(String reason) {
    return new LidarException(
        "There is nothing to calibrate on: " + reason + ". " + target.remedy());
  }

  private static double median(int[] profiles, IntToDoubleFunction value) {
    double[] sorted = Arrays.stream(profiles).mapToDouble(value).toArray();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
