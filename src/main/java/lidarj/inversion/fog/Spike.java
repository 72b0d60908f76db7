package lidarj.inversion.fog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lidarj.core.Bins;

/**
 * A peak of the range-corrected signal that stands well above what comes before it.
 *
 * @param base the bin of the lowest level on the way up
 * @param peak the bin of the highest level
 */
public record Spike(int base, int peak) {
  /** The least ratio of the peak to the base. */
  private static final double MIN_RISE = 2;

  /** A cloud brings the signal down from its peak by this factor within {@link #FALL_LENGTH}. */
  private static final double MIN_FALL = 10;

  /** In m. It takes an extinction of 1.4e-3 1/m. */
  private static final double FALL_LENGTH = 800;

  /** A peak that another outdoes by this factor before it has fallen is only a step toward it. */
  private static final double OUTDONE = 3;

  /** Behind a cloud the signal is weaker than at its base by this factor, or lost in noise. */
  private static final double MIN_SHADOW = 4;

  /** The peak exceeds the base by this many times the scatter of the bins before the base. */
  private static final double MIN_SCATTERS = 8;

  private static final int SCATTER_BINS = 16;

  /** Every spike from a bin on, nearest first. */
  public static List<Spike> all(Envelope envelope, int start) {
    List<Spike> spikes = new ArrayList<>();
    int last = envelope.bins().last();
    double low = Double.POSITIVE_INFINITY;
    int bin = start;
    while (bin <= last) {
      if (envelope.isNoise(bin) || envelope.level(bin) < MIN_RISE * low) {
        low = envelope.level(bin) < low ? envelope.level(bin) : low;
        bin++;
        continue;
      }
      int peak = bin;
      for (; continuesPeak(envelope, bin, peak); bin++) {
        peak = envelope.level(bin) > envelope.level(peak) ? bin : peak;
      }
      int base =
          envelope.lowest(new Bins(Math.max(start, peak - DenseLayer.edgeBins(envelope)), peak));
      Spike spike = new Spike(base, peak);
      if (spike.rise(envelope) >= MIN_RISE && spike.standsOut(envelope, start)) {
        spikes.add(spike);
      }
      low = Double.POSITIVE_INFINITY;
    }
    return spikes;
  }

  private static boolean continuesPeak(Envelope envelope, int bin, int peak) {
    return bin <= envelope.bins().last()
        && !envelope.isNoise(bin)
        && envelope.level(bin) * MIN_RISE > envelope.level(peak);
  }

  /** Whether this is more than a ripple of noise that is too weak to reach zero. */
  private boolean standsOut(Envelope envelope, int start) {
    double[] bends = new double[SCATTER_BINS];
    int count = 0;
    for (int bin = Math.max(start + 1, base - SCATTER_BINS); bin < base; bin++) {
      double bend = envelope.sample(bin - 1) - 2 * envelope.sample(bin) + envelope.sample(bin + 1);
      if (Double.isFinite(bend)) {
        bends[count++] = Math.abs(bend);
      }
    }
    if (count < SCATTER_BINS / 2) {
      return true;
    }
    Arrays.sort(bends, 0, count);
    // The median of these second differences is 1.65 standard deviations.
    double scatter = bends[count / 2] / 1.65;
    return envelope.level(peak) - envelope.level(base) >= MIN_SCATTERS * scatter;
  }

  /** The ratio of the peak to the base. */
  public double rise(Envelope envelope) {
    return envelope.level(peak) / envelope.level(base);
  }

  /** Whether the signal falls steeply behind the peak and stays down, unlike behind aerosol. */
  public boolean isCloud(Envelope envelope) {
    double top = envelope.level(peak);
    Bins flank = new Bins(peak, envelope.bins().last()).nearest(envelope.binsIn(FALL_LENGTH) + 1);
    for (int bin = peak; bin <= flank.last() && envelope.level(bin) < OUTDONE * top; bin++) {
      if (envelope.level(bin) * MIN_FALL <= top) {
        return shadow(envelope) >= MIN_SHADOW || envelope.isNoise(darkest(envelope));
      }
    }
    return false;
  }

  /** The least factor by which the signal behind the spike is weaker than at its base. */
  double shadow(Envelope envelope) {
    return envelope.level(base) / envelope.level(darkest(envelope));
  }

  private int darkest(Envelope envelope) {
    int reach = envelope.binsIn(FALL_LENGTH) + DenseLayer.edgeBins(envelope);
    return envelope.lowest(new Bins(peak, envelope.bins().last()).nearest(reach));
  }
}
