package lidarj.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.util.LineFit;
import lidarj.core.util.Numbers;

/**
 * Joins an analog channel, which is right where the light is strong, to the photon channel of the
 * same detector, which is right where it is weak.
 *
 * <pre>{@code
 * LidarImage glued = Glue.join(analog, photon, Glue.Parameters.DEFAULTS).image();
 * }</pre>
 */
public final class Glue {
  /** The fit takes means of this many bins, since noise in the analog values would flatten it. */
  private static final int BLOCK = 8;

  private static final int MIN_BLOCKS = 4;

  /** The rates in the fit must span this factor to fix a slope. */
  private static final double MIN_RATE_RATIO = 1.5;

  /** Two channels of one detector share nearly all their variance, and noise shares none. */
  private static final double MIN_EXPLAINED = 0.5;

  private Glue() {}

  /**
   * The count rates, background included, at which both channels are linear.
   *
   * @param rateFrom in MHz
   * @param rateTo in MHz
   */
  public record Parameters(double rateFrom, double rateTo) {
    /** 0.5 to 10 MHz. */
    public static final Parameters DEFAULTS = new Parameters(0.5, 10);

    /** Checks each value. */
    public Parameters {
      Require.positive("rate_from", rateFrom);
      Require.that(rateTo > rateFrom, "rate_to", "a rate above 'rate_from'", rateTo);
    }
  }

  /**
   * Fits photon = gain × analog + offset in each profile. The result, in MHz, is the scaled analog
   * signal above {@code rateTo} and the photon signal below the middle of the window, and blends
   * between. The table has {@code gain} and {@code offset}.
   */
  public static Retrieval join(LidarImage analog, LidarImage counter, Parameters parameters) {
    LidarImage photon = inMegahertz(counter);
    requirePair(analog, photon);
    double[] background =
        photon.series(LidarImage.BACKGROUND).orElse(new double[photon.profiles()]);
    LineFit[] fits = new LineFit[photon.profiles()];
    Raster raster =
        Profiles.map(
            photon,
            (p, counted, result) -> {
              double[] measured = analog.profile(p);
              fits[p] = fit(measured, counted, background[p], parameters);
              if (fits[p].slope() > 0) {
                blend(measured, counted, fits[p], background[p], parameters, result);
              }
            });
    String noWindow =
        "the channels do not rise together over rates from "
            + Numbers.brief(parameters.rateFrom())
            + " to "
            + Numbers.brief(parameters.rateTo())
            + " MHz: change rate_from and rate_to";
    ProfileTable table =
        ProfileTable.of(
                Arrays.stream(fits).map(fit -> fit.slope() > 0 ? Status.OK : noWindow).toList())
            .with("gain", p -> fits[p].slope() > 0 ? fits[p].slope() : Double.NaN)
            .with("offset", p -> fits[p].slope() > 0 ? fits[p].at(0) : Double.NaN);
    return new Retrieval(PhotonCounts.forget(photon).withPixels(raster), table);
  }

  /** Counts that come with their shots, as a rate. Anything else stays as it is. */
  private static LidarImage inMegahertz(LidarImage photon) {
    double[] perMegahertz = PhotonCounts.perMegahertz(photon).orElse(null);
    if (perMegahertz == null || !photon.unit().equals(PhotonCounts.COUNTS)) {
      return photon;
    }
    LidarImage rate =
        photon
            .withPixels(
                Profiles.map(
                    photon,
                    (p, counts, result) ->
                        Arrays.setAll(result, bin -> counts[bin] / perMegahertz[p])))
            .withQuantity(Quantity.SIGNAL, PhotonCounts.MEGAHERTZ);
    return photon
        .series(LidarImage.BACKGROUND)
        .map(
            sky ->
                rate.withSeries(
                    LidarImage.BACKGROUND,
                    IntStream.range(0, sky.length)
                        .mapToDouble(p -> sky[p] / perMegahertz[p])
                        .toArray()))
        .orElse(rate);
  }

  /** An empty fit where the window holds too little. */
  private static LineFit fit(
      double[] analog, double[] photon, double background, Parameters parameters) {
    // Before the peak the rate passes through the window too, but too steeply to compare.
    int peak = 0;
    for (int bin = 0; bin < analog.length; bin++) {
      peak = analog[bin] > analog[peak] || Double.isNaN(analog[peak]) ? bin : peak;
    }
    LineFit fit = new LineFit();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (int first = peak; first + BLOCK <= analog.length; first += BLOCK) {
      Bins block = new Bins(first, first + BLOCK - 1);
      double net = block.sum(photon) / BLOCK;
      double rate = net + background;
      if (rate >= parameters.rateFrom() && rate <= parameters.rateTo()) {
        fit.add(block.sum(analog) / BLOCK, net);
        lowest = Math.min(lowest, rate);
        highest = Math.max(highest, rate);
      }
    }
    return fit.count() >= MIN_BLOCKS
            && highest >= MIN_RATE_RATIO * lowest
            && fit.explainedShare() > MIN_EXPLAINED
        ? fit
        : new LineFit();
  }

  private static void blend(
      double[] analog,
      double[] photon,
      LineFit fit,
      double background,
      Parameters parameters,
      double[] result) {
    double middle = (parameters.rateFrom() + parameters.rateTo()) / 2;
    for (int bin = 0; bin < result.length; bin++) {
      double scaled = fit.at(analog[bin]);
      // The analog value tells the rate, since a saturated counter reads low or nothing.
      double rate = (Double.isNaN(scaled) ? photon[bin] : scaled) + background;
      double share = (rate - middle) / (parameters.rateTo() - middle);
      if (share >= 1 || Double.isNaN(photon[bin])) {
        result[bin] = scaled;
      } else {
        result[bin] =
            share <= 0 || Double.isNaN(scaled)
                ? photon[bin]
                : photon[bin] + share * (scaled - photon[bin]);
      }
    }
  }

  private static void requirePair(LidarImage analog, LidarImage photon) {
    if (analog.quantity() != Quantity.SIGNAL || photon.quantity() != Quantity.SIGNAL) {
      throw new LidarException("'analog' and 'photon' take raw signals, without range correction.");
    }
    if (!photon.unit().isEmpty() && !photon.unit().equals(PhotonCounts.MEGAHERTZ)) {
      throw new LidarException(
          "'photon' takes a count rate in MHz, or counts with their shots, but this image is in "
              + photon.unit()
              + ". Check that the two are not swapped.");
    }
    if (analog.unit().equals(PhotonCounts.MEGAHERTZ)) {
      throw new LidarException("'analog' takes an analog channel, but this image is a count rate.");
    }
    ImagePair pair = new ImagePair("the analog image", analog, "the photon image", photon);
    pair.requireSameAxes();
    pair.requireSameWavelength();
  }
}
