package lidarj.simulate;

import lidarj.core.Geometry;

/** See {@link Scene#OCEAN}. */
final class OceanMedium implements Medium {
  static final double HEIGHT = 100;
  static final double REFRACTIVE_INDEX = 1.33;
  private static final double SPREADING = 60;
  static final double ABSORPTION = 0.03;
  private static final double BINS_PER_METRE = 4;

  private final double reach;

  /** Water down to a depth in m. */
  OceanMedium(double reach) {
    this.reach = reach;
  }

  /** The beam's cross-section at a distance nH + r, after a widening of ∫ σ(ξ) (r − ξ)² dξ. */
  static double crossSection(double distance, double widening) {
    return Math.pow(distance, 2) + SPREADING * SPREADING * widening;
  }

  @Override
  public double depth() {
    return reach;
  }

  @Override
  public int usualBins() {
    return (int) (BINS_PER_METRE * reach);
  }

  @Override
  public double lidarConstant() {
    return 1e17;
  }

  @Override
  public double extinction(double range, double phase) {
    return ABSORPTION + 0.1 + 0.15 * Medium.layer(range, 12 + 2.5 * Math.sin(2 * phase), 1.5);
  }

  @Override
  public double backscatter(double extinction) {
    return extinction / 100;
  }

  @Override
  public double heightAboveWater() {
    return HEIGHT;
  }

  /** The beam's cross-section, widened by small-angle scattering on the way down. */
  @Override
  public double[] dilution(Geometry geometry, double[] extinction) {
    double width = geometry.binWidth();
    double[] dilution = new double[geometry.bins()];
    double total = 0;
    double moment = 0;
    double secondMoment = 0;
    for (int bin = 0; bin < dilution.length; bin++) {
      double depth = geometry.range(bin);
      double scattered = (extinction[bin] - ABSORPTION) * width;
      double widening =
          depth * depth * total
              - 2 * depth * moment
              + secondMoment
              + scattered * width * width / 24;
      dilution[bin] = crossSection(REFRACTIVE_INDEX * HEIGHT + depth, widening);
      total += scattered;
      moment += scattered * depth;
      secondMoment += scattered * (depth * depth + width * width / 12);
    }
    return dilution;
  }
}
