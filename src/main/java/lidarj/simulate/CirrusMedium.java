package lidarj.simulate;

/** See {@link Scene#CIRRUS}. */
final class CirrusMedium implements Medium {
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
    return 4e17;
  }

  @Override
  public double extinction(double range, double phase) {
    double base = 9000 + 300 * Math.sin(phase);
    double share = (range - base) / (11000 + 150 * Math.cos(2 * phase) - base);
    if (share <= 0 || share >= 1) {
      return 0;
    }
    double streaks = 1 + 0.45 * Math.sin(9 * share - 6 * phase);
    return 3e-4 * (1 + 0.4 * Math.sin(2 * phase)) * Math.sin(Math.PI * share) * streaks;
  }

  @Override
  public double backscatter(double extinction) {
    return extinction / 25;
  }

  @Override
  public double angstrom() {
    return 0;
  }
}
