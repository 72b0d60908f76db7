package lidarj.simulate;

/** See {@link Scene#AEROSOL}. */
final class AerosolMedium implements Medium {
  @Override
  public double depth() {
    return 15000;
  }

  @Override
  public int usualBins() {
    return 1000;
  }

  @Override
  public double lidarConstant() {
    return 4e16;
  }

  @Override
  public double extinction(double range, double phase) {
    double mixed =
        1 - Medium.above(range, 1400 - 350 * Math.cos(phase) + 50 * Math.sin(7 * phase), 90);
    double lofted = Medium.layer(range, 3900 + 350 * Math.sin(phase), 330);
    return 1.6e-4 * mixed + 9e-5 * (1 + 0.4 * Math.sin(3 * phase)) * lofted;
  }

  @Override
  public double backscatter(double extinction) {
    return extinction / 50;
  }

  @Override
  public double angstrom() {
    return 1;
  }
}
