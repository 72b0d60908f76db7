package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Status;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.ProfileSweep;
import lidarj.core.sweep.SignedPower;
import lidarj.core.util.LineFit;
import lidarj.core.util.Numbers;
import lidarj.inversion.fog.CloudPath;

/** Inverts a profile whose power law changes between haze and cloud. Threads may share it. */
final class HazeCloudSweep {
  /** The signal at the interface is read off a line through this many bins of haze. */
  private static final int FOOT_BINS = 8;

  /** A given cloud extinction holds for at most this many bins at the far end. */
  private static final int MAX_ANCHOR_BINS = 8;

  /** Through less optical depth than this, an error of the cloud's slope reaches the haze. */
  private static final double ENOUGH_DEPTH = 1.5;

  private static final String THIN_CLOUD =
      "the cloud's optical depth is below 1.5, too little for a sure boundary";

  private final Geometry geometry;
  private final HazeCloud.Parameters parameters;
  private final Law hazeLaw;
  private final Law cloudLaw;

  HazeCloudSweep(Geometry geometry, HazeCloud.Parameters parameters) {
    this.geometry = geometry;
    this.parameters = parameters;
    this.hazeLaw = new Law(parameters.kHaze(), false);
    this.cloudLaw = new Law(parameters.kCloud(), true);
  }

  /** Fills the path in {@code extinction} from a range-corrected profile. */
  Outcome run(double[] corrected, CloudPath path, double[] extinction) {
    if (!isCloudGiven() && !(path.slopeExtinction() > 0)) {
      return Outcome.failed(
          "the signal does not fall in the cloud: give cloud_extinction to Haze-Cloud Inversion...");
    }
    // Both methods turn the bridged signal into extinction in place.
    Bins bins = path.bins();
    int bridged = ProfileSweep.bridgeInto(corrected, bins, extinction);
    String status =
        parameters.method() == HazeCloud.Method.TWO_LAYER
            ? twoLayer(extinction, path)
            : continuous(extinction, path);
    if (!Status.isOk(status)) {
      Arrays.fill(extinction, bins.first(), bins.last() + 1, Double.NaN);
      return Outcome.failed(status);
    }
    Bins cloud = new Bins(Math.max(bins.first(), path.foot() + 1), bins.last());
    if (!isCloudGiven() && cloud.sum(extinction) * geometry.binWidth() < ENOUGH_DEPTH) {
      status = Status.remark(status, THIN_CLOUD);
    }
    double depth = bins.sum(extinction) * geometry.binWidth();
    for (int bin = bins.first(); bridged > 0 && bin <= bins.last(); bin++) {
      extinction[bin] = Double.isFinite(corrected[bin]) ? extinction[bin] : Double.NaN;
    }
    return Outcome.finished(status, depth, bridged);
  }

  /** What speaks against a result with this status. */
  static List<String> doubts(String status) {
    return status.contains(THIN_CLOUD)
        ? List.of(
            "the error of that boundary reaches the haze, so give cloud_extinction to Haze-Cloud Inversion...")
        : List.of();
  }

  /** The cloud's sweep reaches the last bin of the haze, and gives the haze's its boundary. */
  private String twoLayer(double[] values, CloudPath path) {
    int foot = path.foot();
    Bins haze = new Bins(path.bins().first(), foot);
    Bins cloud = new Bins(foot, path.bins().last());
    double atFoot = smoothedEnd(values, haze.farthest(FOOT_BINS));
    if (!(atFoot > 0)) {
      return "the haze at the interface is lost in noise: average more profiles";
    }
    int anchorBins = isCloudGiven() ? cloud.count() - 1 : path.flank().count();
    Course throughCloud =
        Course.of(cloud, anchorBins, anchorBins * cloudExtinction(path) * geometry.binWidth());
    values[foot] = atFoot;
    String status =
        ProfileSweep.run(values, geometry, parameters.kCloud(), throughCloud, values).status();
    if (!Status.isOk(status)) {
      return status;
    }
    Course throughHaze = Course.of(haze, 1, values[foot] * geometry.binWidth());
    values[foot] = atFoot;
    return ProfileSweep.run(values, geometry, parameters.kHaze(), throughHaze, values).status();
  }

  /**
   * Marches back with backscatter (α / break)^k. Each step is the usual sweep's, with the k of the
   * side of the break on which the bin's signal lies.
   */
  private String continuous(double[] values, CloudPath path) {
    double twoWay = 2 * geometry.binWidth();
    double atBreak = parameters.breakExtinction();
    Bins anchor = isCloudGiven() ? path.flank().farthest(MAX_ANCHOR_BINS) : path.flank();
    double cloud = cloudExtinction(path);
    double backscatter =
        Math.pow(cloud / atBreak, cloud < atBreak ? parameters.kHaze() : parameters.kCloud());
    // The signal of unit backscatter at the far edge of the bin in hand.
    double gain =
        anchor.sum(values)
            * (cloud * twoWay)
            / (backscatter * Math.expm1(cloud * twoWay * anchor.count()));
    if (!(gain > 0)) {
      return "the signal at the far end is too weak for this cloud extinction";
    }
    return march(values, path.bins(), gain);
  }

  private String march(double[] values, Bins path, double gain) {
    Law law = cloudLaw;
    Front front = law.march(values, new Front(path.last(), law.root.of(gain)), path.first(), false);
    while (front.bin() >= path.first() && front.lasts()) {
      Law other = law == cloudLaw ? hazeLaw : cloudLaw;
      Front across = new Front(front.bin(), Math.pow(front.integral(), law.k / other.k));
      law = other;
      front = law.march(values, across, path.first(), true);
    }
    return front.lasts()
        ? Status.OK
        : "diverged at "
            + Numbers.brief(geometry.range(front.bin() + 1))
            + " m: the signal is negative";
  }

  private boolean isCloudGiven() {
    return !Double.isNaN(parameters.cloudExtinction());
  }

  private double cloudExtinction(CloudPath path) {
    return isCloudGiven() ? parameters.cloudExtinction() : path.slopeExtinction();
  }

  private static double smoothedEnd(double[] values, Bins bins) {
    LineFit fit = new LineFit();
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      fit.add(bin, values[bin]);
    }
    double end = fit.at(bins.last());
    return end > 0 ? end : bins.sum(values) / bins.count();
  }

  /** The next bin of a march, and the integral at its far edge. */
  private record Front(int bin, double integral) {
    boolean lasts() {
      return integral > 0 && Double.isFinite(integral);
    }
  }

  /** One side of the break. It keeps the gain to the power 1/k, which makes a step a sum. */
  private final class Law {
    private final double k;
    private final boolean dense;
    private final SignedPower root;
    private final double limit;
    private final double toStep;

    Law(double k, boolean dense) {
      double breakDepth = parameters.breakExtinction() * 2 * geometry.binWidth();
      this.k = k;
      this.dense = dense;
      root = SignedPower.to(1 / k);
      limit = root.of(Math.expm1(breakDepth) / breakDepth);
      toStep = breakDepth / k;
    }

    /**
     * Turns the signal into extinction while it stays on this side and the integral lasts.
     *
     * @param entering whether the first bin is known to belong here
     */
    Front march(double[] values, Front start, int to, boolean entering) {
      double toExtinction = k / (2 * geometry.binWidth());
      double sum = start.integral();
      int known = entering ? start.bin() : -1;
      int bin = start.bin();
      for (; bin >= to && sum > 0; bin--) {
        double signal = root.of(values[bin]);
        if ((signal >= limit * sum) != dense && bin != known) {
          break;
        }
        double step = signal * toStep;
        values[bin] = toExtinction * ProfileSweep.logGrowth(sum, step);
        sum += step;
      }
      return new Front(bin, sum);
    }
  }
}
