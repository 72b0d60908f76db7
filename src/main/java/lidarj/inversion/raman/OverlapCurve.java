package lidarj.inversion.raman;

import java.util.Arrays;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.util.Numbers;

/**
 * The overlap in one profile of two channels. Their ratio gives backscatter whatever the overlap,
 * and the lidar ratio turns that into the attenuation of the Raman signal. What remains of that
 * signal is the overlap. One pass toward the lidar gives what Wandinger and Ansmann iterate for.
 */
public final class OverlapCurve {
  /** The signals are smoothed over this share of the range, which bends no overlap. */
  private static final double WINDOW_SHARE = 0.1;

  /** The overlap is full where it lacks less than this. */
  private static final double LACK = 0.01;

  /** It is surely full at this many times the range where the signal has ceased to rise. */
  private static final double SURE_FACTOR = 2;

  /** But it is not taken for sure nearer than this range in m. */
  private static final double SURE_RANGE = 1000;

  /** There the curve may be this far from 1, or a given lidar ratio is wrong. */
  private static final double TOLERANCE = 0.05;

  /** In sr, for aerosol too thin to show its own. */
  static final double USUAL_LIDAR_RATIO = 50;

  /** An optical depth of at least this shows the lidar ratio to about a fifth. */
  private static final double LEAST_DEPTH = 0.03;

  /** In sr: the range of aerosol. */
  private static final double LOW_RATIO = 15;

  private static final double HIGH_RATIO = 120;

  /** The lidar ratio enters the backscatter by a few per cent, so each pass gains over a digit. */
  private static final int PASSES = 3;

  private final ChannelPair pair;
  private final Geometry geometry;
  private final Bins path;
  private final double[] elastic;
  private final double[] raman;
  private final double[] overlap;
  private final int sure;
  private final double lidarRatio;
  private final String status;

  /** Takes clear air, and a lidar ratio in sr or NaN to measure it beyond the overlap zone. */
  public OverlapCurve(ChannelPair pair, Bins reference, double given) {
    this.pair = pair;
    this.geometry = pair.raman().geometry();
    this.elastic = ratio(pair.elastic(), reference);
    this.raman = ratio(pair.raman(), reference);
    this.overlap = new double[geometry.bins()];
    Bins data = Channel.bridge(elastic, elastic).intersect(Channel.bridge(raman, raman));
    this.path = new Bins(data.first(), reference.first());
    if (reference.first() <= Math.max(data.first(), pair.raman().overlapped().first())) {
      throw new LidarException(
          "The reference range starts within the overlap zone. Give a farther 'reference_from'.");
    }
    smooth(data);
    double range = Math.max(SURE_RANGE, SURE_FACTOR * pair.raman().scene().fullOverlap());
    this.sure = Math.max(path.first(), path.intersect(geometry.inside(new Span(0, range))).last());
    boolean measures = Double.isNaN(given);
    double measured = measures ? measureLidarRatio() : given;
    this.lidarRatio = Double.isNaN(measured) ? USUAL_LIDAR_RATIO : measured;
    solve(lidarRatio);
    this.status = measures ? statusOfMeasured(measured) : statusOfGiven();
    finish(measures ? sure : path.last());
  }

  /** The overlap in each bin, NaN before the data. */
  public double[] values() {
    return overlap;
  }

  /** The bins up to the first of full overlap. */
  public Bins zone() {
    int bin = path.first();
    while (!(overlap[bin] >= 1 - LACK)) {
      bin++;
    }
    return new Bins(path.first(), bin);
  }

  /** In sr, as given, measured or assumed. */
  public double lidarRatio() {
    return lidarRatio;
  }

  /** "ok", with what speaks against the lidar ratio. */
  public String status() {
    return status;
  }

  /** A channel's ratio to clear air, which is 1 in the reference range. */
  private static double[] ratio(Channel channel, Bins reference) {
    double[] ratio = channel.signal().profile(0);
    ProfileRatio held = channel.toRatio(0, ratio);
    double level = held.level(reference).value();
    Arrays.setAll(ratio, bin -> ratio[bin] / level);
    return ratio;
  }

  private void smooth(Bins data) {
    int[] halves = new int[geometry.bins()];
    Arrays.setAll(halves, bin -> (int) (WINDOW_SHARE / 2 * (bin - data.first())));
    Bins smoothed = new Bins(data.first() + (int) Math.ceil(2 / WINDOW_SHARE), path.last());
    SlidingFit fit = new SlidingFit(geometry.bins());
    for (double[] ratio : List.of(elastic, raman)) {
      fit.run(ratio, data, smoothed, halves);
      for (int bin = smoothed.first(); bin <= smoothed.last(); bin++) {
        ratio[bin] = fit.level(bin);
      }
    }
  }

  /** The one with which the overlap is 1 where it is surely full, or NaN in too thin an aerosol. */
  private double measureLidarRatio() {
    double depth = Math.log(raman[sure]) / pair.passes();
    double ratio = USUAL_LIDAR_RATIO;
    for (int pass = 0; pass < PASSES; pass++) {
      solve(ratio);
      ratio *= depth * pair.passes() / Math.log(raman[sure] / overlap[sure]);
    }
    return depth > LEAST_DEPTH && ratio > LOW_RATIO && ratio < HIGH_RATIO ? ratio : Double.NaN;
  }

  private void solve(double ratio) {
    double depth = 0;
    for (int bin = path.last(); bin >= path.first(); bin--) {
      double total = elastic[bin] / raman[bin] * Math.exp((pair.passes() - 2) * depth);
      double step = ratio * pair.air().backscatter(bin) * (total - 1) * geometry.binWidth();
      // Where next to no light arrives, the ratio of the channels is noise.
      step = raman[bin] > LACK ? step : 0;
      overlap[bin] = Math.max(0, raman[bin] * Math.exp(-pair.passes() * (depth + step / 2)));
      depth += step;
    }
  }

  private String statusOfMeasured(double measured) {
    return Double.isNaN(measured)
        ? Status.remark(Status.OK, "the aerosol aloft shows no lidar ratio, so 50 sr is assumed")
        : Status.OK;
  }

  private String statusOfGiven() {
    if (Math.abs(overlap[sure] - 1) <= TOLERANCE) {
      return Status.OK;
    }
    return Status.doubt(
        Status.OK,
        "the overlap comes out as "
            + Numbers.brief(overlap[sure])
            + " at "
            + Numbers.brief(geometry.range(sure))
            + " m, where it should be full, so give a "
            + (overlap[sure] > 1 ? "higher" : "lower")
            + " lidar_ratio or none");
  }

  /** Scales the curve to meet 1 in a bin, and keeps it there. */
  private void finish(int full) {
    double scale = 1 / overlap[full];
    Arrays.setAll(
        overlap, bin -> bin < path.first() ? Double.NaN : bin < full ? overlap[bin] * scale : 1);
  }
}
