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

/** Inverts one profile whose power law changes between haze and cloud. */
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
  private final SignedPower hazeRoot;
  private final SignedPower cloudRoot;

  HazeCloudSweep(Geometry geometry, HazeCloud.Parameters parameters) {
    this.geometry = geometry;
    this.parameters = parameters;
    this.hazeRoot = SignedPower.to(1 / parameters.kHaze());
    this.cloudRoot = SignedPower.to(1 / parameters.kCloud());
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
    double twoWay = 2 * geometry.binWidth();
    double breakDepth = parameters.breakExtinction() * twoWay;
    double signalAtBreak = Math.expm1(breakDepth) / breakDepth;
    boolean inCloud = true;
    double k = parameters.kCloud();
    // The gain and the break are kept to the power 1/k, which makes a step a sum.
    SignedPower root = cloudRoot;
    double integral = root.of(gain);
    double limit = root.of(signalAtBreak);
    double toStep = breakDepth / k;
    double toExtinction = k / twoWay;
    for (int bin = path.last(); bin >= path.first(); bin--) {
      double signal = root.of(values[bin]);
      if ((signal >= limit * integral) != inCloud) {
        inCloud = !inCloud;
        double other = inCloud ? parameters.kCloud() : parameters.kHaze();
        integral = Math.pow(integral, k / other);
        k = other;
        toStep = breakDepth / k;
        toExtinction = k / twoWay;
        root = inCloud ? cloudRoot : hazeRoot;
        limit = root.of(signalAtBreak);
        signal = root.of(values[bin]);
      }
      double step = signal * toStep;
      values[bin] = toExtinction * ProfileSweep.logGrowth(integral, step);
      if (!Double.isFinite(values[bin])) {
        return "diverged at " + Numbers.brief(geometry.range(bin)) + " m: the signal is negative";
      }
      integral += step;
    }
    return Status.OK;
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
}
