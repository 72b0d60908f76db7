package lidarj.products;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.atmosphere.Saturation;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.util.Numbers;
import lidarj.core.util.Reading;
import lidarj.scene.Scene;
import lidarj.scene.noise.Noise;

/**
 * The mixing ratio of water vapour from the Raman signals of vapour and nitrogen. After Whiteman,
 * "Examination of the traditional Raman lidar technique. II. Evaluating the ratios for water vapor
 * and aerosols", 2003.
 *
 * <pre>{@code
 * Retrieval humidity = WaterVapour.calibrated(at408, at387, sounding, new Span(1000, 3000));
 * }</pre>
 */
public final class WaterVapour {
  /** The Raman shifts of nitrogen and of water vapour in 1/nm. */
  private static final double NITROGEN_SHIFT = 2331e-7;

  private static final double VAPOUR_SHIFT = 3652e-7;

  /** Wavelengths rounded to whole nm miss the difference of the shifts by less than this share. */
  private static final double SHIFT_TOLERANCE = 0.15;

  /** In m beyond full overlap: where most of the vapour is. */
  private static final double USUAL_LENGTH = 3000;

  /** The relative error of a radiosonde's humidity. */
  private static final double SONDE_ERROR = 0.05;

  /** The share by which lidar and sounding may disagree in a layer, or noise blur the constant. */
  private static final double TOLERANCE = 0.15;

  /** In K: how much warmer than a sounding, and than the standard atmosphere, the air may be. */
  private static final double WARMER = 5;

  private static final double WARMER_THAN_STANDARD = 25;

  /** In g/kg: a layer may fall this far below 0 through an error of the background. */
  private static final double SLACK = 0.1;

  private final LidarImage vapour;
  private final LidarImage nitrogen;
  private final Atmosphere atmosphere;
  private final Noise vapourNoise;
  private final Noise nitrogenNoise;
  private final Channels channels;

  /** For each bin, the air's transmission of the nitrogen line over that of the vapour's. */
  private final double[] transmission;

  private WaterVapour(LidarImage vapour, LidarImage nitrogen, Atmosphere atmosphere) {
    requireLines(Inputs.channels("vapour", vapour, "nitrogen", nitrogen));
    this.vapour = vapour;
    this.nitrogen = nitrogen;
    this.atmosphere = atmosphere;
    double laser = 1 / (1 / nitrogen.wavelength() + NITROGEN_SHIFT);
    channels =
        new Channels(
            Scene.ofRaman(vapour, laser, atmosphere), Scene.ofRaman(nitrogen, laser, atmosphere));
    vapourNoise = channels.dividend().noise();
    nitrogenNoise = channels.divisor().noise();
    ClearAir shorter = ClearAir.along(nitrogen, atmosphere);
    ClearAir longer = shorter.at(vapour.wavelength());
    transmission = new double[vapour.bins()];
    Arrays.setAll(
        transmission,
        bin ->
            vapour.geometry().afterShot().contains(bin)
                ? Math.exp(longer.opticalDepth(bin) - shorter.opticalDepth(bin))
                : Double.NaN);
  }

  /**
   * Gives the mixing ratio in g/kg from two signals that are free of background, and a known
   * constant in g/kg. The table has that {@code constant}, and the height {@code to_m} up to which
   * vapour is seen.
   */
  public static Retrieval withConstant(
      LidarImage vapour, LidarImage nitrogen, double constant, Atmosphere atmosphere) {
    Require.positive("constant", constant);
    return new WaterVapour(vapour, nitrogen, atmosphere).run(new Reading(constant, 0), List.of());
  }

  /**
   * As {@link #withConstant}, with the constant that matches a sounding's humidity.
   *
   * @param range where they are to match, or {@link Span#AUTOMATIC} for 3 km from full overlap
   */
  public static Retrieval calibrated(
      LidarImage vapour, LidarImage nitrogen, Atmosphere sounding, Span range) {
    return new WaterVapour(vapour, nitrogen, sounding).calibrate(range);
  }

  /** Whether two wavelengths in nm are the Raman lines of vapour and nitrogen for one laser. */
  @Internal
  public static boolean areLines(double vapour, double nitrogen) {
    double gap = 1 / nitrogen - 1 / vapour;
    return Math.abs(gap / (VAPOUR_SHIFT - NITROGEN_SHIFT) - 1) <= SHIFT_TOLERANCE;
  }

  private Retrieval calibrate(Span range) {
    Geometry geometry = vapour.geometry();
    Bins bins = channels.range(geometry, range, USUAL_LENGTH);
    double[] humidity = new double[vapour.bins()];
    Arrays.setAll(
        humidity,
        bin -> bins.contains(bin) ? atmosphere.mixingRatio(geometry.altitudeOf(bin)) : Double.NaN);
    if (Arrays.stream(humidity).noneMatch(ratio -> ratio > 0)) {
      throw new LidarException(
          "The sounding has no humidity in the range to calibrate over. Give a 'sounding' that has,"
              + " another 'from' and 'to', or a known 'constant'.");
    }
    Sums sums = sum(humidity);
    int last = vapour.profiles() - 1;
    Reading constant =
        Slabs.ratio(
            sums.nitrogen().pooled(0, last, s -> true), sums.vapour().pooled(0, last, s -> true));
    if (!(constant.lower() > 0)) {
      throw new LidarException(
          "No vapour signal stands above the noise in the range to calibrate over. Use data of the"
              + " night, or a nearer 'from' and 'to'.");
    }
    double mismatch = mismatch(sums, constant.value());
    List<String> doubts = new ArrayList<>();
    if (constant.relativeError() > TOLERANCE / 2) {
      doubts.add("noise leaves the constant uncertain, so calibrate on more profiles of the night");
    }
    if (mismatch > TOLERANCE) {
      doubts.add(
          "lidar and sounding differ in shape, so check the dead time, the background and the"
              + " sounding's time");
    }
    double error = Math.hypot(constant.relativeError(), Math.hypot(SONDE_ERROR, mismatch));
    return run(new Reading(constant.value(), error * constant.value()), doubts);
  }

  /** The weighted root mean square by which the slabs' own constants stray beyond their noise. */
  private double mismatch(Sums sums, double constant) {
    double squares = 0;
    double weights = 0;
    for (int slab : sums.vapour().all().toArray()) {
      Reading expected = sums.nitrogen().pooled(0, vapour.profiles() - 1, s -> s == slab);
      Reading own =
          Slabs.ratio(sums.vapour().pooled(0, vapour.profiles() - 1, s -> s == slab), expected);
      if (Double.isFinite(own.value())) {
        // Weights of the range-corrected signal let the far slabs count too.
        double weight =
            expected.value() * Signals.rangeCorrection(vapour)[sums.vapour().bins(slab).last()];
        squares +=
            weight
                * (Math.pow(own.value() * constant - 1, 2) - Math.pow(own.error() * constant, 2));
        weights += weight;
      }
    }
    return squares > 0 ? Math.sqrt(squares / weights) : 0;
  }

  private record Sums(Slabs vapour, Slabs nitrogen) {}

  /** Sums vapour, and nitrogen times a weight for each bin, wherever that weight is a number. */
  private Sums sum(double[] weights) {
    Sums sums = emptySums();
    RowPass.run(
        List.of(vapour, nitrogen),
        0,
        (bin, first, in, out) -> {
          double weight = weights[bin];
          int slab = sums.vapour().of(bin);
          for (int j = 0, p = first; !Double.isNaN(weight) && j < in[0].length; j++, p++) {
            if (Float.isFinite(in[0][j] + in[1][j])) {
              double variance = nitrogenNoise.variance(p, bin, in[1][j]);
              sums.vapour()
                  .add(p, slab, in[0][j] * transmission[bin], vapourVariance(p, bin, in[0][j]));
              sums.nitrogen().add(p, slab, in[1][j] * weight, variance * weight * weight);
            }
          }
        });
    return sums;
  }

  private Sums emptySums() {
    return new Sums(
        new Slabs(vapour, vapourNoise.correlation().bins()),
        new Slabs(nitrogen, nitrogenNoise.correlation().bins()));
  }

  private double vapourVariance(int profile, int bin, double sample) {
    return vapourNoise.variance(profile, bin, sample) * transmission[bin] * transmission[bin];
  }

  private Retrieval run(Reading constant, List<String> calibrationDoubts) {
    Sums sums = emptySums();
    Extents extents = new Extents(vapour);
    List<Raster> rasters =
        RowPass.run(
            List.of(vapour, nitrogen),
            2,
            (bin, first, in, out) -> {
              row(bin, first, in, out, constant, sums);
              extents.note(bin, first, out[0]);
            });
    Bins[] seen =
        IntStream.range(0, vapour.profiles())
            .mapToObj(
                p ->
                    sums.vapour()
                        .span(s -> Slabs.isSure(sums.vapour().reading(p, s)))
                        .intersect(extents.of(p)))
            .toArray(Bins[]::new);
    Extents.blankBeyond(p -> seen[p], vapour, rasters);
    double[] highest =
        sums.vapour().all().mapToDouble(s -> saturation(sums.vapour().bins(s))).toArray();
    ProfileTable table =
        ProfileTable.of(
                Arrays.stream(seen)
                    .map(
                        bins ->
                            bins.isEmpty()
                                ? "no vapour signal above the noise, so average more profiles or wait for the night"
                                : Status.OK)
                    .toList())
            .with("constant", p -> constant.value())
            .with("constant_uncertainty", p -> constant.error() > 0 ? constant.error() : Double.NaN)
            .with(
                "to_m",
                p -> seen[p].isEmpty() ? Double.NaN : vapour.geometry().height(seen[p].last()))
            .doubting(p -> calibrationDoubts)
            .doubting(p -> impossibilities(sums, p, constant.value(), highest))
            .doubting(p -> channels.doubts(p, seen[p]));
    LidarImage ratio =
        Channels.joinFlags(vapour, nitrogen).derive(rasters.get(0), Quantity.MIXING_RATIO);
    return new Retrieval(Inputs.withDeviation(ratio, rasters.get(1)), table);
  }

  private void row(int bin, int first, float[][] in, float[][] out, Reading constant, Sums sums) {
    int slab = sums.vapour().of(bin);
    double common = constant.relativeError();
    for (int j = 0, p = first; j < in[0].length; j++, p++) {
      double wet = in[0][j] * transmission[bin];
      double dry = in[1][j];
      double dryVariance = nitrogenNoise.variance(p, bin, dry);
      if (Double.isFinite(wet + dry)
          && dry > 0
          && dry * dry > Reading.LIKELY * Reading.LIKELY * dryVariance) {
        double wetVariance = vapourVariance(p, bin, in[0][j]);
        double per = 1 / dry;
        double ratio = wet * per;
        double variance = wetVariance + ratio * ratio * dryVariance + wet * wet * common * common;
        out[0][j] = (float) (constant.value() * ratio);
        out[1][j] = (float) (constant.value() * per * Math.sqrt(variance));
        sums.vapour().add(p, slab, wet, wetVariance);
        sums.nitrogen().add(p, slab, dry, dryVariance);
      }
    }
  }

  private static List<String> impossibilities(
      Sums sums, int profile, double constant, double[] highest) {
    List<String> doubts = new ArrayList<>();
    for (int slab = 0; slab < highest.length; slab++) {
      Reading ratio = ratio(sums, profile, slab);
      double noise = Reading.SURE * ratio.error();
      if (constant * (ratio.value() - noise) > highest[slab]) {
        doubts.add("a layer is wetter than air can be, so check the constant and the background");
      }
      if (constant * (ratio.value() + noise) < -SLACK) {
        doubts.add("a layer is negative beyond its noise, so check the background");
      }
    }
    return doubts;
  }

  private static Reading ratio(Sums sums, int profile, int slab) {
    return Slabs.ratio(
        sums.vapour().reading(profile, slab), sums.nitrogen().reading(profile, slab));
  }

  /** In g/kg: the most that the air can hold at the foot of some bins. */
  private double saturation(Bins bins) {
    double altitude = vapour.geometry().altitudeOf(bins.first());
    double allowance = atmosphere.equals(Atmosphere.standard()) ? WARMER_THAN_STANDARD : WARMER;
    return Saturation.mixingRatio(
        atmosphere.temperature(altitude) + allowance, atmosphere.pressure(altitude));
  }

  private static void requireLines(ImagePair pair) {
    if (!areLines(
        Signals.requireWavelength(pair.first()), Signals.requireWavelength(pair.second()))) {
      throw new LidarException(
          "'vapour' at "
              + Numbers.brief(pair.first().wavelength())
              + " nm and 'nitrogen' at "
              + Numbers.brief(pair.second().wavelength())
              + " nm are not these Raman lines of one laser, such as 408 and 387 nm or 660 and 607"
              + " nm. Choose other channels, or correct a wavelength with Set Lidar Geometry...");
    }
  }
}
