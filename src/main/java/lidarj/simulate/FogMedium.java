package lidarj.simulate;

/** See {@link Scene#FOG}. */
final class FogMedium implements Medium {
  @Override
  public double depth() {
    return 600;
  }

  @Override
  public int usualBins() {
    return 200;
  }

  @Override
  public double lidarConstant() {
    return 2e14;
  }

  @Override
  public double extinction(double range, double phase) {
    return 8e-3 * (1 + 0.3 * Math.sin(phase)) * (1 + 0.15 * Math.sin(range / 45 - 3 * phase));
  }

  @Override
  public double backscatter(double extinction) {
    return extinction / 18.8;
  }
}
