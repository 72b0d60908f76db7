package lidarj.inversion.raman;

import java.util.List;
import lidarj.core.Bins;
import lidarj.core.sweep.SignedPower;
import lidarj.core.util.Reading;
import lidarj.core.util.Tolerance;

/**
 * Backscatter and the lidar ratio of one profile after the other, from the elastic samples and the
 * fit that gave the extinction. Each thread needs its own.
 */
public final class BackscatterProfile {
  /**
   * Particles only make the Raman ratio rise toward the lidar. Where it falls below this share of
   * its peak, that is incomplete overlap, and is kept out of the transmittance.
   */
  private static final double OVERLAP_ONSET = 0.85;

  /** The share of the air's backscatter by which a sounding and a calibration may be off. */
  private static final double AIR_ERROR = 0.03;

  /** In sr: a higher one is noise that has cleared its limit by chance. */
  private static final double MAX_LIDAR_RATIO = 300;

  /** In sr: hardly any particles have more. */
  private static final double HIGH_LIDAR_RATIO = 100;

  /** In m: the depth of the air that usually holds the aerosol. */
  private static final double AEROSOL_LENGTH = 4000;

  private final ChannelPair pair;
  private final RamanProfile raman;
  private final SlidingFit fit;
  private final double[] bridged;
  private final SignedPower perColour;

  /** What turns the elastic ratio into total backscatter. */
  private final double[] gains;

  private double[] ratio;
  private Bins path;
  private Bins solved;

  /** Takes the Raman profile that the same thread solves. */
  public BackscatterProfile(ChannelPair pair, RamanProfile raman) {
    int bins = pair.elastic().geometry().bins();
    this.pair = pair;
    this.raman = raman;
    this.fit = new SlidingFit(bins);
    this.bridged = new double[bins];
    this.perColour = SignedPower.to(-pair.colour());
    this.gains = new double[bins];
  }

  /**
   * Takes the elastic samples, which it uses up, once the Raman profile is solved on a path.
   *
   * @param first the first bin of the backscatter, which may lie before that path
   */
  public void load(double[] samples, int first, Bins solved, Calibration calibration) {
    if (first < solved.first()) {
      raman.smoothFrom(first, solved);
    }
    pair.elastic().toRatio(raman.number(), samples);
    ratio = samples;
    this.solved = solved;
    Bins data = Channel.bridge(samples, bridged);
    path = new Bins(first, solved.last()).intersect(data);
    fit.run(bridged, data, path, raman.halves());
    findGains(calibration);
  }

  /** Fills in the particles' backscatter, at the resolution of the window or of the bins. */
  public void backscatter(boolean smooth, double[] backscatter) {
    for (int bin = path.first(); bin <= path.last(); bin++) {
      // Zero times a missing sample is NaN.
      double elastic = smooth ? fit.level(bin) + 0 * ratio[bin] : ratio[bin];
      backscatter[bin] = gains[bin] * elastic - pair.air().backscatter(bin);
    }
  }

  /**
   * Fills in the lidar ratio where both of its parts clear their noise, and a least backscatter.
   */
  public void lidarRatio(
      double[] extinction, Calibration calibration, double least, double[] lidarRatio) {
    for (int bin = path.first(); bin <= path.last(); bin++) {
      double total = gains[bin] * fit.level(bin) + 0 * ratio[bin];
      double particles = total - pair.air().backscatter(bin);
      // One test for both limits, since noise makes either alone hard to predict.
      double middle = MAX_LIDAR_RATIO / 2 * particles;
      if (Math.abs(extinction[bin] - middle) < middle
          && particles > least
          && raman.clearsNoise(bin, extinction[bin])
          && particles > Reading.LIKELY * total * relativeNoise(bin, calibration)) {
        lidarRatio[bin] = extinction[bin] / particles;
      }
    }
  }

  /**
   * What speaks against the calibration.
   *
   * @param remaining the particles' backscatter in 1/(m sr) that it allowed for
   * @param depth the optical depth of the particles, beside which its noise must be small
   */
  public List<String> doubts(Calibration calibration, double remaining, double depth) {
    if (!Tolerance.allowsNoise(depth, calibration.error() * airDepth())) {
      return List.of("the reference range is noisy, so average more profiles or give a longer one");
    }
    // Evenly mixed aerosol looks like clear air in the elastic signal, but dims the Raman one.
    if (calibration.own()
        && raman.isDimmed(calibration.reference(), HIGH_LIDAR_RATIO * remaining)) {
      return List.of(
          "the Raman signal shows particles in the reference range, so give a clear one, or"
              + " reference_backscatter");
    }
    return isNegative(calibration)
        ? List.of(
            "the backscatter is negative beyond its noise, so check the reference range and both"
                + " channels' dead time and background")
        : List.of();
  }

  /** The optical depth of usual particles that scatter back as much as the air where they are. */
  private double airDepth() {
    double integral = AEROSOL_LENGTH * pair.air().backscatter(path.first());
    return OverlapCurve.USUAL_LIDAR_RATIO * integral;
  }

  private boolean isNegative(Calibration calibration) {
    Bins judged = path.intersect(solved);
    for (int bin = judged.first(); bin <= judged.last(); bin += raman.window().usual()) {
      double lack = 1 - gains[bin] * fit.level(bin) / pair.air().backscatter(bin);
      if (lack > AIR_ERROR && lack > AIR_ERROR + Reading.SURE * relativeNoise(bin, calibration)) {
        return true;
      }
    }
    return false;
  }

  private double relativeNoise(int bin, Calibration calibration) {
    double level = fit.level(bin);
    double elastic = pair.elastic().variance(raman.number(), bin, level);
    return Math.sqrt(
        elastic * FitWindow.edgeVariance(raman.halves()[bin]) / (level * level)
            + raman.levelVariance(bin)
            + calibration.error() * calibration.error());
  }

  private void findGains(Calibration calibration) {
    double peak = 0;
    for (int bin = path.last(); bin >= path.first(); bin--) {
      double level = raman.level(bin);
      if (bin < calibration.reference().first() && level > peak) {
        peak = level;
      }
      if (!(level > 0) || raman.isMissing(bin)) {
        gains[bin] = Double.NaN;
        continue;
      }
      double transmitted = level > OVERLAP_ONSET * peak ? level : OVERLAP_ONSET * peak;
      double gain = calibration.gain() * perColour.of(transmitted);
      gains[bin] = gain * pair.air().backscatter(bin) / level;
    }
  }
}
