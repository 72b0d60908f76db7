package lidarj.products;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.Rayleigh;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.TimeAxis;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;

/** Signals from the lidar equation by quadrature, which shares no formula with the products. */
final class Made {
  static final Geometry BEAM = Geometry.vertical(15, 1000);
  static final Atmosphere AIR = Atmosphere.standard();

  private Made() {}

  static DoubleUnaryOperator airExtinction(double wavelength) {
    double crossSection = Rayleigh.crossSection(wavelength);
    return range -> AIR.numberDensity(range) * crossSection;
  }

  static DoubleUnaryOperator airBackscatter(double wavelength) {
    return airExtinction(wavelength).andThen(alpha -> alpha / 8.4966);
  }

  /** 1 below a height and 0 above it, with an edge of about 100 m. */
  static double below(double range, double top) {
    return (1 - Math.tanh((range - top) / 50)) / 2;
  }

  /** The raw signal of air and aerosol of 50 sr, for a lidar constant of 1. */
  static double[] elastic(double wavelength, DoubleUnaryOperator aerosol) {
    DoubleUnaryOperator alpha = airExtinction(wavelength);
    DoubleUnaryOperator beta = airBackscatter(wavelength);
    return ForwardModel.signal(
        BEAM,
        r -> alpha.applyAsDouble(r) + aerosol.applyAsDouble(r),
        r -> beta.applyAsDouble(r) + aerosol.applyAsDouble(r) / 50);
  }

  /** A profile every minute. */
  static LidarImage image(double wavelength, int profiles, IntFunction<double[]> profile) {
    return LidarImage.ofProfiles(
            BEAM, IntStream.range(0, profiles).mapToObj(profile).toArray(double[][]::new))
        .withTimes(TimeAxis.regular(profiles, 60))
        .withWavelength(wavelength);
  }

  /** One profile at 532 nm that holds a quantity. */
  static LidarImage holding(Quantity quantity, DoubleUnaryOperator value) {
    return image(532, 1, p -> values(value)).withQuantity(quantity, quantity.unit());
  }

  static double[] values(DoubleUnaryOperator value) {
    return IntStream.range(0, BEAM.bins()).mapToDouble(BEAM::range).map(value).toArray();
  }

  static double[] times(double[] profile, DoubleUnaryOperator factor) {
    double[] product = values(factor);
    Arrays.setAll(product, bin -> product[bin] * profile[bin]);
    return product;
  }

  /** Counts with their own noise, and that of a background of 100 that has been subtracted. */
  static double[] noisy(double[] counts, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Arrays.stream(counts).map(n -> n + Math.sqrt(n + 100) * random.nextGaussian()).toArray();
  }

  static double mean(LidarImage image, int profile, double from, double to) {
    return Errors.between(image, profile, from, to).average().orElseThrow();
  }

  static List<Quality> qualities(Retrieval result) {
    return IntStream.range(0, result.table().size()).mapToObj(result.table()::quality).toList();
  }

  /** The root mean square of a result's errors in units of its stated uncertainty. */
  static double pull(LidarImage result, double[] truth, int firstBin, int endBin) {
    double squares = 0;
    for (int p = 0; p < result.profiles(); p++) {
      double[] values = result.profile(p);
      double[] stated = result.uncertainty().orElseThrow().profile(p);
      for (int bin = firstBin; bin < endBin; bin++) {
        squares += Math.pow((values[bin] - truth[bin]) / stated[bin], 2);
      }
    }
    return Math.sqrt(squares / result.profiles() / (endBin - firstBin));
  }
}
