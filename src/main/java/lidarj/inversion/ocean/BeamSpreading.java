package lidarj.inversion.ocean;

/**
 * The factor by which small-angle scattering has widened a beam on its way into the water:
 *
 * <pre>F(r) = 1 + (v / (nH + r))² ∫ σ(ξ) (r − ξ)² dξ</pre>
 *
 * <p>The integral is twice the triple running integral of σ, so a step down costs the same at any
 * depth. It is exact for a σ that is constant within each step.
 */
public final class BeamSpreading {
  /** The two-point Gauss rule samples a bin this share of its width from the middle. */
  private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

  /** Under a low lidar, F can multiply within each of the first few bins. */
  private static final int STEEP_BINS = 4;

  private static final int STEEP_POINTS = 24;

  private final double spreading;
  private final double airPath;
  private double path;
  private double once;
  private double twice;
  private double thrice;

  /** Starts at the surface, with v and with nH in m. */
  public BeamSpreading(double spreading, double airPath) {
    this.spreading = spreading;
    this.airPath = airPath;
  }

  /** The length of beam in the water so far, in m. */
  public double path() {
    return path;
  }

  /** Goes on through a length of water with this scattering coefficient. */
  public void advance(double length, double scattering) {
    thrice = thriceAfter(length, scattering);
    twice += length * (once + length * scattering / 2);
    once += length * scattering;
    path += length;
  }

  /** F after a further length of water with this scattering coefficient. */
  double after(double length, double scattering) {
    return beamArea(length, scattering) / unspreadArea(length);
  }

  /**
   * What spreading divides the mean signal of the next bin by: the harmonic mean of F, weighted by
   * the light that each part of the bin sends back.
   */
  public double overBin(double width, double scattering, double extinction) {
    if (path < (STEEP_BINS - 0.5) * width) {
      return overSteepBin(width, scattering, extinction);
    }
    double offset = GAUSS_OFFSET * width;
    double near = width / 2 - offset;
    double far = width / 2 + offset;
    double nearArea = beamArea(near, scattering);
    double farArea = beamArea(far, scattering);
    // fall / norm is a bounded stand-in for tanh, which gives the two points' exponential weights.
    double fall = 2 * extinction * offset;
    double norm = Math.sqrt(1 + fall * fall);
    // All over one denominator, since divisions would take most of an inversion's time.
    double nearShare = (norm + fall) * unspreadArea(near) * farArea;
    double farShare = (norm - fall) * unspreadArea(far) * nearArea;
    return 2 * norm * nearArea * farArea / (nearShare + farShare);
  }

  /** The midpoint rule in the length's cube root, which crowds the points toward the near edge. */
  private double overSteepBin(double width, double scattering, double extinction) {
    double light = 0;
    double received = 0;
    for (int point = 0; point < STEEP_POINTS; point++) {
      double root = (point + 0.5) / STEEP_POINTS;
      double length = root * root * root * width;
      double weight = root * root * Math.exp(-2 * extinction * length);
      light += weight;
      received += weight / after(length, scattering);
    }
    return light / received;
  }

  /** (nH + r)² after a further length. */
  private double unspreadArea(double length) {
    return (airPath + path + length) * (airPath + path + length);
  }

  /** (nH + r)² F after a further length. */
  private double beamArea(double length, double scattering) {
    double spread = thriceAfter(length, scattering);
    // Noise can make a retrieved scattering negative, but no water narrows a beam.
    return unspreadArea(length) + (spread < 0 ? 0 : 2 * spreading * spreading * spread);
  }

  private double thriceAfter(double length, double scattering) {
    return thrice + length * (twice + length * (once / 2 + length * scattering * (1.0 / 6)));
  }
}
