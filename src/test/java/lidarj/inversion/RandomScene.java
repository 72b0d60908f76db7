package lidarj.inversion;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.util.Poisson;
import lidarj.inversion.fog.Situation;
import lidarj.testing.ForwardModel;

/**
 * A seeded scene of one situation, seen by a random lidar with photon noise and sky light.
 *
 * @param signal raw, with the background subtracted
 * @param truth the extinction of the particles
 */
record RandomScene(LidarImage signal, LidarImage truth) {
  private static final double[] WAVELENGTHS = {355, 532, 910, 1064};

  static RandomScene of(Situation situation, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 8 + situation.ordinal());
    boolean clear = situation == Situation.CLEAR;
    double zenith = random.nextBoolean() ? 0 : random.nextDouble(clear ? 30 : 70);
    double upward = Math.cos(Math.toRadians(zenith));
    double binWidth = clear ? random.nextDouble(15, 60) : random.nextDouble(3, 15);
    double base =
        switch (situation) {
          case HAZE_CLOUD -> random.nextDouble(200, 1500);
          case ELEVATED_FOG -> random.nextDouble(70, 130);
          default -> Double.NaN;
        };
    double reach = clear ? 12000 : 1500 + (Double.isNaN(base) ? 0 : base / upward);
    Geometry geometry = Geometry.vertical(binWidth, (int) (reach / binWidth)).withBeam(zenith, 0);
    double wavelength = WAVELENGTHS[random.nextInt(WAVELENGTHS.length)];
    ClearAir air = ClearAir.along(geometry, Atmosphere.standard(), wavelength);
    DoubleUnaryOperator byHeight = medium(situation, base, random);
    DoubleUnaryOperator particles = range -> byHeight.applyAsDouble(range * upward);
    double[] signal =
        ForwardModel.signal(
            geometry,
            range -> particles.applyAsDouble(range) + air.extinction((int) (range / binWidth)),
            range ->
                backscatter(situation, particles.applyAsDouble(range))
                    + air.backscatter((int) (range / binWidth)));
    // Set the lidar's strength by the photons from molecules at 6 km, or from haze at 1 km.
    double gain =
        clear
            ? logUniform(random, 100, 1e4) / signal[(int) (6000 / binWidth)]
            : logUniform(random, 300, 3e4) * 1e6 / 1e-5;
    observe(signal, geometry, situation == Situation.NO_SIGNAL ? 0 : gain, clear, random);
    return new RandomScene(
        LidarImage.ofProfiles(geometry, signal).withWavelength(wavelength),
        LidarImage.ofProfiles(geometry, ForwardModel.binMeans(geometry, particles))
            .withQuantity(Quantity.EXTINCTION, "1/m"));
  }

  private static void observe(
      double[] signal, Geometry geometry, double gain, boolean clear, SplittableRandom random) {
    double sky = random.nextInt(4) == 0 ? 0 : logUniform(random, 0.1, 300);
    double overlap = random.nextBoolean() ? 0 : random.nextDouble(clear ? 400 : 20);
    for (int bin = 0; bin < signal.length; bin++) {
      double seen = -Math.expm1(-Math.pow(geometry.range(bin) / overlap, 2));
      double speckle = 1 + 0.02 * random.nextGaussian();
      signal[bin] = Poisson.draw(gain * signal[bin] * seen * speckle + sky, random) - sky;
    }
  }

  private static DoubleUnaryOperator medium(
      Situation situation, double base, SplittableRandom random) {
    double period = random.nextDouble(60, 200);
    double phase = random.nextDouble(2 * Math.PI);
    if (situation == Situation.CLEAR) {
      double aerosol = logUniform(random, 2e-5, 3e-4);
      double top = random.nextDouble(600, 2500);
      double lofted = random.nextDouble(1.5e-4);
      double middle = random.nextDouble(3000, 5000);
      return height ->
          aerosol / (1 + Math.exp((height - top) / period))
              + lofted * Math.exp(-Math.pow((height - middle) / (3 * period), 2));
    }
    if (Double.isNaN(base)) {
      double fog = logUniform(random, 1.5e-3, 4e-2);
      double ripple = random.nextDouble(0.3);
      return height -> fog * (1 + ripple * Math.sin(height / period + phase));
    }
    double haze = logUniform(random, 1e-4, 8e-4);
    double growth = random.nextDouble(1.5);
    double cloud = random.nextDouble(0.01, 0.05);
    double edge = random.nextDouble(5, 40);
    return height ->
        haze * (1 + growth * Math.pow(Math.min(1, height / base), 3))
            - cloud * Math.expm1(-Math.max(0, height - base) / edge);
  }

  private static double backscatter(Situation situation, double extinction) {
    return switch (situation) {
      case CLEAR -> extinction / 50;
      case FOG -> extinction / 19;
      default -> 5e-5 * Math.pow(extinction / 2.5e-3, extinction < 2.5e-3 ? 0.7 : 1.4);
    };
  }

  private static double logUniform(SplittableRandom random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
