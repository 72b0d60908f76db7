package lidarj.inversion.raman;

import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.util.Reading;
import lidarj.scene.Reference;

/**
 * What clear air tells of two channels. With E and Q their ratios to clear air, total over
 * molecular backscatter is gain × E / Q^(1 + colour).
 *
 * @param reference the clear air, which may be a neighbouring profile's
 * @param error the gain's standard deviation as a share of it
 * @param own whether the profile itself shows that clear air
 */
public record Calibration(Bins reference, double gain, double error, boolean own, String status) {
  /** At 355 nm this share of the air's backscatter is about 1 % of a boundary layer's. */
  private static final double WANTED_ERROR = 0.003;

  /** In s. The gain is that of two detectors on one beam, and drifts only with their warmth. */
  private static final double STEADY_TIME = 2 * 3600;

  /** Gains that differ by more than this many standard errors belong to different states. */
  private static final double STEP = 4;

  /** From the ratios in a reference range, whose total over molecular backscatter is known. */
  static Calibration of(
      Bins reference, Reading elastic, Reading raman, double scatteringRatio, double colour) {
    if (reference.isEmpty()) {
      return failed(Reference.NOT_FOUND);
    }
    if (!(elastic.lower() > 0) || !(raman.lower() > 0)) {
      String channel = elastic.lower() > 0 ? "Raman" : "elastic";
      return failed("no " + channel + " signal above the noise in the reference range");
    }
    return new Calibration(
        reference,
        scatteringRatio * Math.pow(raman.value(), 1 + colour) / elastic.value(),
        Math.hypot(elastic.relativeError(), raman.relativeError()),
        true,
        Status.OK);
  }

  private static Calibration failed(String reason) {
    return new Calibration(Bins.NONE, Double.NaN, Double.NaN, false, reason);
  }

  /** Lets each profile draw on its neighbours in time, as far as its noise or a cloud needs. */
  static List<Calibration> pooled(List<Calibration> each, TimeAxis times) {
    return IntStream.range(0, each.size()).mapToObj(p -> pooled(each, times, p)).toList();
  }

  private static Calibration pooled(List<Calibration> each, TimeAxis times, int profile) {
    Calibration pool = each.get(profile);
    int[] ways = {-1, 1};
    for (int away = 1; (ways[0] != 0 || ways[1] != 0) && !(pool.error <= WANTED_ERROR); away++) {
      for (int side = 0; side < ways.length; side++) {
        int p = profile + ways[side] * away;
        if (ways[side] == 0
            || p < 0
            || p >= each.size()
            || Math.abs(times.seconds(p) - times.seconds(profile)) > STEADY_TIME
            || pool.differsFrom(each.get(p))) {
          ways[side] = 0;
        } else if (each.get(p).own) {
          pool = pool.with(each.get(p));
        }
      }
    }
    return pool;
  }

  private boolean differsFrom(Calibration other) {
    return Math.abs(other.gain / gain - 1) > STEP * Math.hypot(error, other.error);
  }

  private Calibration with(Calibration other) {
    if (!Status.isOk(status)) {
      return new Calibration(other.reference, other.gain, other.error, false, Status.OK);
    }
    if (error == 0) {
      return this;
    }
    double share = error * error / (error * error + other.error * other.error);
    return new Calibration(
        reference, gain + share * (other.gain - gain), error * Math.sqrt(1 - share), own, status);
  }
}
