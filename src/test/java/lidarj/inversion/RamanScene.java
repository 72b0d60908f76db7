package lidarj.inversion;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.Rayleigh;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.util.Poisson;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;

/** An elastic and a Raman signal of any particles in the standard atmosphere, by quadrature. */
record RamanScene(
    Geometry geometry,
    double laser,
    DoubleUnaryOperator particles,
    double lidarRatio,
    double angstrom) {
  double shifted() {
    return 1e7 / (1e7 / laser - 2331);
  }

  double[] truth() {
    return ForwardModel.binMeans(geometry, particles);
  }

  LidarImage elastic() {
    DoubleUnaryOperator air = air(laser);
    double airRatio = Rayleigh.lidarRatio(laser);
    double[] signal =
        ForwardModel.signal(
            geometry,
            r -> air.applyAsDouble(r) + particles.applyAsDouble(r),
            r -> air.applyAsDouble(r) / airRatio + particles.applyAsDouble(r) / lidarRatio);
    return LidarImage.ofProfiles(geometry, signal).withWavelength(laser);
  }

  LidarImage raman() {
    DoubleUnaryOperator air = air(laser);
    double airPasses = 1 + Rayleigh.crossSection(shifted()) / Rayleigh.crossSection(laser);
    double passes = 1 + Math.pow(laser / shifted(), angstrom);
    double[] signal =
        ForwardModel.signal(
            geometry,
            r -> (airPasses * air.applyAsDouble(r) + passes * particles.applyAsDouble(r)) / 2,
            air);
    return LidarImage.ofProfiles(geometry, signal).withWavelength(shifted());
  }

  /** A smooth layer of extinction. */
  static DoubleUnaryOperator layer(double peak, double centre, double width) {
    return r -> peak * Math.exp(-Math.pow((r - centre) / width, 2));
  }

  /** Photon counts of a one-profile signal, so many at a range, with the sky light subtracted. */
  static LidarImage counted(
      LidarImage signal, int profiles, double counts, double range, double sky) {
    double[] mean = signal.profile(0);
    double scale = counts / mean[(int) (range / signal.geometry().binWidth())];
    SplittableRandom random = new SplittableRandom(Math.round(signal.wavelength()));
    return withProfiles(
        signal,
        Stream.generate(
                () ->
                    Arrays.stream(mean)
                        .map(m -> Poisson.draw(m * scale + sky, random) - sky)
                        .toArray())
            .limit(profiles)
            .toArray(double[][]::new));
  }

  static LidarImage withProfiles(LidarImage like, double[]... profiles) {
    return LidarImage.ofProfiles(like.geometry(), profiles).withWavelength(like.wavelength());
  }

  /** The mean of all profiles between two ranges. */
  static double mean(LidarImage image, double from, double to) {
    return IntStream.range(0, image.profiles())
        .mapToDouble(p -> Errors.between(image, p, from, to).average().orElseThrow())
        .average()
        .orElseThrow();
  }

  private DoubleUnaryOperator air(double wavelength) {
    double crossSection = Rayleigh.crossSection(wavelength);
    double rise = Math.cos(Math.toRadians(geometry.zenith()));
    return r -> crossSection * Atmosphere.standard().numberDensity(geometry.altitude() + r * rise);
  }
}
