package lidarj.scene;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.util.LineFit;
import lidarj.core.util.Reading;
import lidarj.core.util.Statistics;

/**
 * Finds the first cell that can be trusted: past gates that ring or are clipped, and past the rise
 * of the overlap. That belongs to the instrument, so it is read from the image's median profile.
 */
final class FullOverlap {
  private static final int MOST_PROFILES = 63;

  /** The receiver has recovered from the shot by this range in m. */
  static final double RINGING_RANGE = 60;

  /** Light of the shot itself has died away by this range in m. */
  private static final double FLASH_RANGE = 150;

  /** An overlap rises over at least this factor in range, and a cloud's edge does not. */
  private static final double LONG_RISE = 3;

  /** No receiver is blind beyond this range in m. */
  private static final double BLIND_RANGE = 500;

  /** No overlap is incomplete beyond this range in m. */
  private static final double MAX_RANGE = 4000;

  /** In 1/sr. No fog returns this much, even to a poorly calibrated instrument. */
  private static final double IMPOSSIBLE_RETURN = 2 * Cloud.OPAQUE_RETURN;

  /** In 1/(m sr). So much right behind a return that should have stopped the beam is air. */
  private static final double PLAIN_AIR = 1e-6;

  /** Slopes are taken over this factor in range. */
  private static final double STRIDE = 1.25;

  /** An overlap grows at least as this power of the range, and aerosol hardly ever does. */
  private static final double LEAST_POWER = 0.25;

  /** Below this power, the rise of an overlap is nearly over. */
  private static final double EASED_POWER = 1;

  /** The overlap raises the signal by at least this factor. */
  private static final double LEAST_RISE = 1.5;

  /** Stray light near the lidar is below this share of the air's signal farther out. */
  private static final double STRAY_SHARE = 0.7;

  /** The overlap is complete when it gains less than this share in the next stride. */
  private static final double LACK = 0.005;

  private final Beam beam;
  private final Trace median;

  /** For each cell, the error of a single profile. */
  private final double[] single;

  private FullOverlap(Ratios ratios) {
    beam = ratios.beam;
    double[] ratio = new double[beam.size];
    double[] ofMedian = new double[beam.size];
    single = new double[beam.size];
    int[] profiles = Statistics.spread(ratios.profiles(), MOST_PROFILES);
    double[] values = new double[profiles.length];
    for (int cell = 0; cell < beam.size; cell++) {
      int at = cell;
      Arrays.setAll(values, i -> ratios.variance(profiles[i], at));
      double variance = Statistics.median(values);
      Arrays.setAll(values, i -> ratios.at(profiles[i], at));
      ratio[cell] = Statistics.median(values);
      ofMedian[cell] = variance / profiles.length;
      single[cell] = Math.sqrt(variance);
    }
    median = new Trace(beam).load(ratio, ofMedian);
  }

  /**
   * The first cell to use. Attenuated backscatter counts as corrected unless it starts below clean
   * air.
   */
  static int find(Ratios ratios, boolean calibrated) {
    if (ratios.beam.size == 0) {
      return 0;
    }
    FullOverlap finder = new FullOverlap(ratios);
    int first = finder.afterRinging(calibrated);
    return finder.afterFlash(calibrated ? first : finder.afterNoise(first), calibrated);
  }

  private int afterRinging(boolean calibrated) {
    int first = 0;
    while (first < beam.size - 1 && Double.isNaN(median.ratio(first))) {
      first++;
    }
    if (beam.range[first] > RINGING_RANGE) {
      return first;
    }
    int recovered = Math.min(beam.size - 1, beam.cellAt(RINGING_RANGE) + 1);
    Reading beyond = median.from(recovered, 2 * RINGING_RANGE);
    if (calibrated && isClipped(first, recovered)) {
      return recovered;
    }
    // Behind a fog that stops the beam, a signal below zero is only noise.
    for (int cell = recovered - 1; cell >= first && beyond.lower() > 0; cell--) {
      if (median.ratio(cell) <= 0) {
        return cell + 1;
      }
    }
    return first;
  }

  private boolean isClipped(int first, int recovered) {
    double returned = median.integral(first, recovered);
    double behind = median.signal(beam.ahead(recovered, 2 * RINGING_RANGE));
    return returned > IMPOSSIBLE_RETURN || (returned > Cloud.OPAQUE_RETURN && behind > PLAIN_AIR);
  }

  /** A corrected overlap leaves noise where little light came, and only then clear signal. */
  private int afterNoise(int first) {
    int last = beam.cellAt(BLIND_RANGE);
    int start = first;
    int clear = 0;
    for (int cell = first; cell <= last; cell++) {
      if (Double.isNaN(median.ratio(cell))) {
        continue;
      }
      clear = median.ratio(cell) > Reading.SURE * single[cell] ? clear + 1 : 0;
      if (clear == 0) {
        start = cell + 1;
      } else if (clear > 2 || cell == beam.size - 1) {
        return start;
      }
    }
    return first;
  }

  /** The shot's own flash falls off like a fog, but the long rise of the overlap follows it. */
  private int afterFlash(int first, boolean calibrated) {
    int darkest = first;
    for (int cell = first; cell <= beam.cellAt(FLASH_RANGE); cell++) {
      darkest = median.signal(cell) < median.signal(darkest) ? cell : darkest;
    }
    darkest = median.signal(first) > LEAST_RISE * median.signal(darkest) ? darkest : first;
    int full = afterRise(darkest);
    boolean risen = beam.range[full] > LONG_RISE * beam.range[darkest];
    if (calibrated) {
      return risen
              && median.at(darkest).upper() < STRAY_SHARE
              && median.at(full).lower() > STRAY_SHARE
          ? full
          : first;
    }
    return risen ? full : afterRise(first);
  }

  private int afterRise(int first) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int cell = first; cell < beam.size - 1 && beam.range[cell] < MAX_RANGE; cell++) {
      Reading here = median.over(cell, Math.max(cell, beam.cellAt(beam.range[cell] * 1.1)));
      lowest = Math.min(lowest, Math.max(median.at(cell).upper(), 0) * beam.molecular[cell]);
      if (here.lower() > 0 && !isRising(cell) && !isStray(cell, here)) {
        return median.signal(cell) > LEAST_RISE * lowest ? completed(cell) : first;
      }
    }
    return first;
  }

  /** Whether the rise goes on, unless it has eased and it is a layer that makes it steep again. */
  private boolean isRising(int cell) {
    double power = power(cell);
    return power > LEAST_POWER && !(power < EASED_POWER && power(stride(cell)) > 2 * EASED_POWER);
  }

  /** The power of the range with which the signal grows beyond a cell. */
  private double power(int cell) {
    int last = stride(cell);
    return line(cell, last).slope() * (beam.range[cell] + beam.range[last]) / 2;
  }

  /** Whether a near cell is darker than any air farther out can be. */
  private boolean isStray(int cell, Reading here) {
    if (beam.range[cell] > BLIND_RANGE) {
      return false;
    }
    double faintest =
        IntStream.rangeClosed(beam.cellAt(2 * BLIND_RANGE), beam.cellAt(MAX_RANGE))
            .mapToObj(far -> median.from(far, BLIND_RANGE))
            .mapToDouble(air -> Math.abs(air.value()) + air.error())
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    return here.upper() < STRAY_SHARE * faintest;
  }

  /**
   * Attenuation turns the signal down before the overlap is complete. So go on while the signal
   * lies below the line that it follows farther out, unless a layer is what bends it.
   */
  private int completed(int knee) {
    double atKnee = lack(knee, 2);
    int cell = knee;
    while (stride(stride(cell)) < beam.size - 1 && beam.range[cell + 1] <= 2 * beam.range[knee]) {
      // A long line shows a slow tail, but may reach a layer's top. Then its lack grows.
      double slow = lack(cell, 2);
      double quick = (lack(cell, 1) + lack(cell + 1, 1)) / 2;
      boolean bent = slow > atKnee;
      if (!(bent ? quick > LACK && quick < atKnee : Math.max(quick, slow / 2) > LACK)) {
        break;
      }
      cell++;
    }
    return cell;
  }

  /** The share by which a cell lies below the line of so many strides beyond the next. */
  private double lack(int cell, int strides) {
    int from = stride(cell);
    int last = strides == 1 ? stride(from) : stride(stride(from));
    return line(from, last).at(beam.range[cell]) - line(cell, from).at(beam.range[cell]);
  }

  private int stride(int cell) {
    return Math.min(beam.size - 1, Math.max(cell + 1, beam.cellAt(STRIDE * beam.range[cell])));
  }

  /** The logarithm of the ratio over range. */
  private LineFit line(int first, int last) {
    LineFit fit = new LineFit();
    for (int cell = first; cell <= last; cell++) {
      fit.add(beam.range[cell], Math.log(median.ratio(cell)));
    }
    return fit;
  }
}
