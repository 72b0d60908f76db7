package lidarj.simulate;

import lidarj.core.Geometry;

/** See {@link Scene#OCEAN}. */
final class OceanMedium implements Medium {
  private static final double HEIGHT = 100;
  private static final double REFRACTIVE_INDEX = 1.33;
  private static final double SPREADING = 60;
  private static final double ABSORPTION = 0.03;

  @Override
  public double depth() {
    return 30;
  }

  @Override
  public int usualBins() {
    return 120;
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
      dilution[bin] =
          Math.pow(REFRACTIVE_INDEX * HEIGHT + depth, 2) + SPREADING * SPREADING * widening;
      total += scattered;
      moment += scattered * depth;
      secondMoment += scattered * (depth * depth + width * width / 12);
    }
    return dilution;
  }
}
