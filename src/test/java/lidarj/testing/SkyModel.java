package lidarj.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.util.Poisson;

/**
 * An hour of a random sky seen by a random instrument, with its truth. It shares nothing with the
 * product but the standard atmosphere.
 */
public final class SkyModel {
  /** What the sky holds besides a boundary layer. */
  public enum Kind {
    CLEAN,
    DUST,
    CIRRUS,
    BROKEN_CLOUD,
    OVERCAST,
    SHORT_RECORD,
    LASER_STEP,
    SAGGING_BASELINE,
    SATURATED,
    CEILOMETER_CLOUD,
    CEILOMETER_CIRRUS,
    CEILOMETER_FOG;

    public boolean isCeilometer() {
      return name().startsWith("CEILOMETER");
    }

    public boolean isRetrievable() {
      return this != OVERCAST && this != SAGGING_BASELINE && this != SATURATED;
    }
  }

  private static final int STEPS = 3;
  private static final double COUNTS_PER_MEGAHERTZ = 1200;

  public final Kind kind;
  public final LidarImage signal;
  public final double fullOverlap;
  public final double[][] aerosol;
  public final double[] cloudBase;
  public final double[] column;

  private final SplittableRandom random;
  private final Geometry geometry;
  private final ClearAir air;
  private final DoubleUnaryOperator overlap;

  public SkyModel(Kind kind, long seed) {
    this.kind = kind;
    random = new SplittableRandom(seed * 100 + kind.ordinal());
    int profiles = pick(24, 40, 60);
    double binWidth = kind.isCeilometer() ? pick(10, 20, 30, 60) / 2.0 : pick(15, 30, 60) / 2.0;
    double reach =
        kind.isCeilometer() || kind == Kind.SHORT_RECORD
            ? between(12e3, 16e3)
            : between(30e3, 40e3);
    geometry = Geometry.vertical(binWidth, (int) (reach / binWidth)).withBeam(0, pick(0, 0, 800));
    double wavelength = kind.isCeilometer() ? pick(910, 1064) : pick(355, 532, 1064);
    air = ClearAir.along(geometry, Atmosphere.standard(), wavelength);
    fullOverlap = kind.isCeilometer() ? 0 : between(200, 850);
    overlap = overlapShape();
    aerosol = new double[profiles][];
    cloudBase = new double[profiles];
    column = new double[profiles];
    double[][] returns = skies(profiles);
    LidarImage image =
        LidarImage.ofProfiles(
            geometry, kind.isCeilometer() ? byCeilometer(returns) : byLidar(returns));
    signal =
        image
            .withWavelength(wavelength)
            .withTimes(TimeAxis.regular(profiles, 60))
            .withQuantity(
                kind.isCeilometer() ? Quantity.ATTENUATED_BACKSCATTER : Quantity.SIGNAL,
                kind.isCeilometer() ? "1/(m sr)" : "MHz");
  }

  /** The range in m over which a profile's result is judged. */
  public Span band(int profile) {
    if (kind == Kind.CEILOMETER_FOG) {
      return new Span(0, 600);
    }
    double top = kind.isCeilometer() ? 2500 : 6500;
    return new Span(
        kind.isCeilometer() ? 150 : 900,
        cloudBase[profile] < top + 150 ? cloudBase[profile] - 150 : top);
  }

  private DoubleUnaryOperator overlapShape() {
    double power = between(1.5, 4);
    return switch (random.nextInt(3)) {
      case 0 -> range -> -Math.expm1(-4.6 * Math.pow(range / fullOverlap, power));
      case 1 -> range -> Math.pow(Math.sin(Math.PI / 2 * Math.min(1, range / fullOverlap)), power);
      default -> range -> Math.tanh(2.65 * Math.pow(range / fullOverlap, power / 1.5));
    };
  }

  private double[][] skies(int profiles) {
    double haze =
        Math.exp(between(Math.log(3e-5), Math.log(kind.isCeilometer() ? 1.5e-4 : 2.5e-4)));
    double top = between(1200, 2300);
    double edge = between(20, 90);
    double jitter = between(0, 0.05);
    double lofted = kind == Kind.DUST ? between(5e-5, 1.5e-4) : pick(0, 1) * between(1e-5, 6e-5);
    double middle = between(3300, 4300);
    double half = kind == Kind.DUST ? between(900, 1900) : between(150, 500);
    double[] cloud = {top + between(150, 900), between(0.01, 0.04), between(100, 400)};
    double[] cirrus = {between(7200, 10000), between(3e-5, 4e-4), between(600, 2000)};
    double[] fog = {between(0.2, 0.65), between(30, 150)};
    double[][] returns = new double[profiles][];
    double phase = between(0, 6);
    for (int p = 0; p < profiles; p++) {
      double slow = Math.sin(phase + p / 9.0);
      double amount = haze * (1 + 0.15 * slow + jitter * random.nextGaussian());
      double height = top * (1 + 0.06 * Math.cos(phase + p / 7.0));
      DoubleUnaryOperator particles =
          r ->
              amount * step(height - r, edge)
                  + lofted * (1 - 0.1 * slow) * step(half - Math.abs(r - middle), 80);
      boolean covered = isCovered(Math.sin(phase + p / 2.5) > 0, cloud[1] > 0.02);
      boolean icy = kind == Kind.CIRRUS || kind == Kind.CEILOMETER_CIRRUS;
      double[] layer = icy ? cirrus : cloud;
      cloudBase[p] = covered || icy ? layer[0] + 60 * slow : Double.NaN;
      double base = cloudBase[p];
      double strength = layer[1] * between(0.6, 1.4);
      DoubleUnaryOperator aloft =
          r ->
              Double.isNaN(base)
                  ? 0
                  : strength * step(r - base, icy ? 40 : 8) * step(base + layer[2] - r, 30);
      DoubleUnaryOperator ground =
          r -> kind == Kind.CEILOMETER_FOG ? fog[0] / fog[1] * step(fog[1] - r, 4) : 0;
      returns[p] = returnOf(p, particles, ground, aloft, icy ? 25 : 18.8);
    }
    return returns;
  }

  private boolean isCovered(boolean passing, boolean aboveFog) {
    return switch (kind) {
      case OVERCAST -> true;
      case CEILOMETER_FOG -> aboveFog;
      case BROKEN_CLOUD, CEILOMETER_CLOUD -> passing;
      default -> false;
    };
  }

  /** Attenuated backscatter as the mean of each bin. */
  private double[] returnOf(
      int p,
      DoubleUnaryOperator particles,
      DoubleUnaryOperator fog,
      DoubleUnaryOperator cloud,
      double cloudRatio) {
    double[] attenuated = new double[geometry.bins()];
    aerosol[p] = new double[attenuated.length];
    double length = geometry.binWidth() / STEPS;
    double transmittance = 1;
    for (int bin = 0; bin < attenuated.length && transmittance > 1e-12; bin++) {
      boolean empty = geometry.range(bin) > 13e3;
      for (int i = 0; i < STEPS; i++) {
        double range = (bin * STEPS + i + 0.5) * length;
        double haze = empty ? 0 : particles.applyAsDouble(range);
        double droplets = range < 400 ? fog.applyAsDouble(range) : 0;
        double aloft = empty ? 0 : cloud.applyAsDouble(range);
        double depth = 2 * length * (haze + droplets + aloft + air.extinction(bin));
        double lost = -transmittance * Math.expm1(-depth);
        double backscatter =
            haze / 50 + droplets / 18.8 + aloft / cloudRatio + air.backscatter(bin);
        attenuated[bin] += backscatter * lost / depth / STEPS;
        aerosol[p][bin] += (haze + droplets) / STEPS;
        transmittance -= lost;
      }
    }
    column[p] =
        Double.isNaN(cloudBase[p]) && !kind.isCeilometer()
            ? Arrays.stream(aerosol[p]).sum() * geometry.binWidth()
            : Double.NaN;
    return attenuated;
  }

  private double[][] byLidar(double[][] returns) {
    double[][] rates = new double[returns.length][geometry.bins()];
    for (int p = 0; p < rates.length; p++) {
      for (int bin = 0; bin < geometry.bins(); bin++) {
        double range = geometry.range(bin);
        rates[p][bin] = returns[p][bin] * overlap.applyAsDouble(range) / (range * range);
      }
    }
    double peak =
        Arrays.stream(
                rates[0],
                (int) (fullOverlap / 2 / geometry.binWidth()),
                (int) (1000 / geometry.binWidth()))
            .max()
            .orElseThrow();
    double gain = (kind == Kind.SATURATED ? between(200, 600) : between(5, 15)) / peak;
    double perMegahertz =
        COUNTS_PER_MEGAHERTZ * geometry.binWidth() / 15 * Math.exp(between(0, 2.5));
    double sky = Math.exp(between(Math.log(3e-4), Math.log(1e-2)));
    double flicker = pick(0, 1) * between(0, 0.015);
    double sag =
        kind == Kind.SAGGING_BASELINE
            ? gain * rates[0][(int) (between(6e3, 8e3) / geometry.binWidth())]
            : 0;
    for (int p = 0; p < rates.length; p++) {
      double laser =
          (kind == Kind.LASER_STEP && 2 * p > rates.length ? 0.7 : 1)
              * (1 + flicker * random.nextGaussian());
      for (int bin = 0; bin < geometry.bins(); bin++) {
        double rate = gain * laser * rates[p][bin] + sky;
        rate /= kind == Kind.SATURATED ? 1 + rate * 4e-3 : 1;
        rates[p][bin] =
            Poisson.draw(rate * perMegahertz, random) / perMegahertz
                - 2 * sag * Math.exp(-geometry.range(bin) / 10e3);
      }
    }
    return rates;
  }

  private double[][] byCeilometer(double[][] returns) {
    double noise = Math.exp(between(Math.log(3e-15), Math.log(3e-14)));
    double kept = Math.exp(-geometry.binWidth() / between(5, 70));
    for (double[] profile : returns) {
      double normal = random.nextGaussian();
      for (int bin = 0; bin < profile.length; bin++) {
        normal = kept * normal + Math.sqrt(1 - kept * kept) * random.nextGaussian();
        profile[bin] += noise * normal * Math.pow(geometry.range(bin), 2);
      }
    }
    return returns;
  }

  private static double step(double inside, double width) {
    double x = inside / width;
    return Math.abs(x) > 30 ? (x > 0 ? 1 : 0) : 1 / (1 + Math.exp(-x));
  }

  private double between(double low, double high) {
    return random.nextDouble(low, high);
  }

  private int pick(int... values) {
    return values[random.nextInt(values.length)];
  }
}
